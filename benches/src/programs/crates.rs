//! Where each published lexer stands in its crate.

use crate::programs::cut::{Cut, Published};

pub const TAPLO: Published = Published {
    name: "taplo",
    cuts: &[Cut {
        package: "taplo@0.14.0",
        file: "src/syntax.rs",
        stretches: &[("use logos", "impl From<"), ("fn lex_string(", "")],
        edits: &[
            ("#[error]", ""),
            (r#"[*?A-Za-z0-9_-]+")"#, r#"[*?A-Za-z0-9_-]+", priority = 1)"#),
            (r#"\r]*")"#, r#"\r]*", allow_greedy = true)"#),
        ],
    }],
    glue: &["syntax_kind"],
    dependencies: &[],
};

pub const SPADE: Published = Published {
    name: "spade",
    cuts: &[Cut {
        package: "spade-ast@0.20.0",
        file: "src/token.rs",
        stretches: &[("use logos", "use num"), ("#[derive(", "impl TokenKind")],
        edits: &[(", Serialize, Deserialize", "")],
    }],
    glue: &["spade"],
    dependencies: &[r#"num-bigint = "=0.4.6""#],
};

pub const MITEX: Published = Published {
    name: "mitex",
    cuts: &[Cut {
        package: "mitex-lexer@0.2.4",
        file: "src/token.rs",
        stretches: &[("use logos", "use mitex_spec"), ("#[derive(", "")],
        edits: &[(r#"\n]*")"#, r#"\n]*", allow_greedy = true)"#)],
    }],
    glue: &["mitex"],
    dependencies: &[],
};

pub const LUDTWIG: Published = Published {
    name: "ludtwig",
    cuts: &[Cut {
        package: "ludtwig-parser@0.11.0",
        file: "src/syntax/untyped.rs",
        stretches: &[("use logos", "pub use"), ("#[derive(", "#[macro_export]")],
        edits: &[],
    }],
    glue: &["syntax_kind"],
    dependencies: &[],
};

pub const NICKEL: Published = Published {
    name: "nickel",
    cuts: &[Cut {
        package: "nickel-lang-parser@0.4.0",
        file: "src/lexer.rs",
        stretches: &[("use logos", "use std"), ("fn symbolic_string_prefix", "")],
        edits: &[],
    }],
    glue: &["nickel"],
    dependencies: &[],
};

pub const CYNIC: Published = Published {
    name: "cynic",
    cuts: &[Cut {
        package: "cynic-parser@0.11.2",
        file: "src/lexer/tokens.rs",
        stretches: &[("use logos", "impl fmt::Display")],
        edits: &[
            (r#"skip r"[ "#, r#"skip(r"[ "#),
            (r#"\r]*")"#, r#"\r]*", allow_greedy = true))"#),
        ],
    }],
    glue: &["payloads"],
    dependencies: &[],
};

const WGSL_LEXER: Cut = Cut {
    package: "wgsl-parse@0.6.0",
    file: "src/lexer.rs",
    stretches: &[("use logos", "use std"), ("fn maybe_template_end", "impl Token {")],
    edits: &[],
};

pub const WGSL: Published = Published {
    name: "wgsl",
    cuts: &[WGSL_LEXER],
    glue: &["wgsl", "wgsl_unreserved"],
    dependencies: &[
        r#"itertools = "=0.14.0""#,
        r#"lexical = { version = "=7.0.5", features = ["format", "power-of-two"] }"#,
    ],
};

pub const WGSL_RESERVED: Published = Published {
    name: "costly-wgsl",
    cuts: &[
        WGSL_LEXER,
        Cut {
            package: "wgsl-types@0.6.0",
            file: "src/idents.rs",
            stretches: &[("pub const RESERVED_WORDS", "")],
            edits: &[],
        },
    ],
    glue: &["wgsl"],
    ..WGSL
};

pub const SPADE_INTERNED: Published = Published {
    name: "costly-spade",
    glue: &["spade_interned"],
    dependencies: &[r#"num-bigint = "=0.4.6""#, r#"rustc-hash = "=2.1.1""#],
    ..SPADE
};

pub const PROTOX: Published = Published {
    name: "protox",
    cuts: &[Cut {
        package: "protox-parse@0.10.0",
        file: "src/lex/mod.rs",
        stretches: &[
            ("use logos", "use super"),
            ("#[derive(", "impl Token<"),
            ("#[derive(Default)]", ""),
        ],
        edits: &[],
    }],
    glue: &["protox", "payloads"],
    dependencies: &[],
};

pub const DATABEND: Published = Published {
    name: "databend",
    cuts: &[Cut {
        package: "databend-common-ast@0.2.5",
        file: "src/parser/token.rs",
        stretches: &[("use logos", "use memchr"), ("pub fn is_ident_start", "impl TokenKind")],
        edits: &[
            ("EnumIter, ", ""),
            ("#[error]", ""),
            (r##"\\)+"#)"##, r##"\\)+"#, priority = 3)"##),
            ("ascii_case", "case"),
            ("FilterResult<()>", "FilterResult<(), ()>"),
            ("FilterResult::Error", "FilterResult::Error(())"),
        ],
    }],
    glue: &["databend"],
    dependencies: &[r#"memchr = "2.7""#],
};

pub const WAC: Published = Published {
    name: "wac",
    cuts: &[Cut {
        package: "wac-parser@0.12.0",
        file: "src/lexer.rs",
        stretches: &[
            ("use logos", "use miette"),
            ("#[derive(Logos", "impl fmt::Display"),
            ("mod helpers", "\n/// "),
        ],
        edits: &[
            (r#"\n]*", logos::skip"#, r#"\n]*", logos::skip, allow_greedy = true"#),
            (r#"\n]*")"#, r#"\n]*", allow_greedy = true)"#),
        ],
    }],
    glue: &["wac", "plain"],
    dependencies: &[],
};

pub const BEANCOUNT: Published = Published {
    name: "beancount",
    cuts: &[Cut {
        package: "beancount-parser-lima@0.16.3",
        file: "src/lexer.rs",
        stretches: &[("use logos", "use rust_decimal"), ("#[derive(Logos", "impl Token<")],
        edits: &[],
    }],
    glue: &["beancount", "payloads"],
    dependencies: &[],
};

pub const LELWEL: Published = Published {
    name: "lelwel",
    cuts: &[Cut {
        package: "lelwel@0.10.4",
        file: "src/frontend/lexer.rs",
        stretches: &[("use logos", "impl LexerError"), ("fn parse_string", "fn check_string")],
        edits: &[],
    }],
    glue: &["plain"],
    dependencies: &[],
};
