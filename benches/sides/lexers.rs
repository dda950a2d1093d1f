// What both sides hold. Each includes this file after defining `grammar!`.

include!("../drivers/digest.rs");

/// A module with a grammar and one driver. Every driver derives the grammar afresh, so no lexer has
/// a caller besides the one being measured, and none is inlined less for being shared.
macro_rules! program {
    ($name:ident, $grammar:literal, $driver:literal) => {
        pub mod $name {
            use super::*;

            include!(concat!(env!("CARGO_MANIFEST_DIR"), "/../../grammars/", $grammar, ".rs"));
            include!(concat!(env!("CARGO_MANIFEST_DIR"), "/../../drivers/", $driver, ".rs"));
        }
    };
}

macro_rules! programs {
    ($driver:literal) => {
        use super::*;

        program!(c, "c", $driver);
        program!(json, "json", $driver);
        program!(json_bytes, "json_bytes", $driver);
        program!(json_values, "json_values", $driver);
        program!(rust, "rust", $driver);
        program!(sql, "sql", $driver);
        program!(words, "words", $driver);
    };
}

/// The loops that are timed.
pub mod scan {
    programs!("scan");
}

/// The loops that list tokens for the equality check.
pub mod list {
    programs!("list");
}

/// Parsers, which call `next` from many places.
pub mod parse {
    use super::*;

    program!(c, "c", "parse_c");
    program!(json, "json", "parse_json");
}
