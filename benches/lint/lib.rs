//! The benchmark builds its lexers only when it runs. This crate lets CI check our grammars and
//! drivers without that, and without building any rival.

include!("../prelude/kit.rs");

macro_rules! programs {
    ($($name:ident: $($file:literal)*;)*) => {$(
        pub mod $name {
            use super::*;

            $(include!(concat!("../", $file, ".rs"));)*
        }
    )*};
}

include!("../prelude/timed.rs");

programs! {
    c: "grammars/c" "drivers/parse_c";
    json: "grammars/json" "drivers/parse_json";
    stream: "grammars/json" "drivers/paths/stream";
    located: "grammars/json" "drivers/paths/located";
    buffered: "grammars/json" "drivers/paths/buffered";
    feed: "grammars/records" "drivers/paths/feed";
    json_bytes: "grammars/json_bytes" "drivers/scan";
    json_values: "grammars/json_values" "drivers/scan";
    rust: "grammars/rust" "drivers/scan";
    sql: "grammars/sql" "drivers/scan";
    unicode_bytes: "grammars/unicode_bytes" "drivers/scan";
    words: "grammars/words" "drivers/scan";
    comment: "grammars/rollback/comment" "drivers/scan";
    cycles: "grammars/rollback/cycles" "drivers/scan";
    lazy: "grammars/rollback/lazy" "drivers/scan";
    tag: "grammars/rollback/tag" "drivers/scan";
}

include!("../prelude/export.rs");
use tag::run;
