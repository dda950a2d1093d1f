//! The token enums of published crates, with their callbacks, against logos.

use crate::options::{Options, Part};
use crate::programs::cut::{Cut, Published};
use crate::race::case::{self, Case, Group, Summary};
use crate::race::report::races;
use crate::support::chart::Chart;
use crate::support::error::Result;
use crate::support::table::heading;
use crate::texts::corpus::{self, files};
use crate::texts::text::Text;

pub const PART: Part = Part {
    name: "published",
    about: "the enums of published crates against logos",
    cases: || case::names(&groups()),
    report,
};

/// A label, a lexer and its text.
pub type Row = (&'static str, Published, fn() -> Result<Text>);

pub const FIRST: &[Row] = &[
    ("taplo, TOML", TAPLO, corpus::toml),
    ("spade-ast, Spade", SPADE, || files("spade-lang@0.16.0", "", ".spade")),
    ("mitex-lexer, TeX", MITEX, || files("suitesparse_sys@0.1.4", "vendor", ".tex")),
    ("ludtwig-parser, HTML templates", LUDTWIG, || {
        files("umbral-admin@0.0.13", "templates", ".html")
    }),
    ("nickel-lang-parser, Nickel", NICKEL, || files("nickel-lang-core@0.19.0", "", ".ncl")),
    ("cynic-parser, GraphQL", CYNIC, corpus::graphql),
    ("wgsl-parse, shaders", WGSL, || files("bevy_pbr@0.20.1", "src", ".wesl")),
];

/// Two of the first group again, with the costly work that their callbacks leave to other crates.
const HEAVY: &[Row] = &[
    ("spade-ast, interning names", SPADE_INTERNED, || files("spade-lang@0.16.0", "", ".spade")),
    ("wgsl-parse, finding reserved words", WGSL_RESERVED, || {
        files("bevy_pbr@0.20.1", "src", ".wesl")
    }),
];

fn groups() -> [Group; 2] {
    let case = |(label, lexer, text): &'static Row| {
        Case::against_logos(lexer.name, label, *text, |side| lexer.program(side))
    };
    let group = |title, summary, rows: &'static [Row]| Group {
        title,
        sides: ["lexer-kit", "logos"],
        summary,
        cases: rows.iter().map(case).collect(),
    };
    [
        group("Published grammars", Summary::MeanAndWorst, FIRST),
        group("With costly callbacks", Summary::None, HEAVY),
    ]
}

fn report(options: &Options, chart: &mut Chart) -> Result<()> {
    heading("Published grammars against logos");
    chart.extend(races(&groups(), options)?);
    Ok(())
}

const TAPLO: Published = Published {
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
    glue: &["taplo"],
    dependencies: &[],
};

const SPADE: Published = Published {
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

const MITEX: Published = Published {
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

const LUDTWIG: Published = Published {
    name: "ludtwig",
    cuts: &[Cut {
        package: "ludtwig-parser@0.11.0",
        file: "src/syntax/untyped.rs",
        stretches: &[("use logos", "pub use"), ("#[derive(", "#[macro_export]")],
        edits: &[],
    }],
    glue: &["ludtwig"],
    dependencies: &[],
};

const NICKEL: Published = Published {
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

const CYNIC: Published = Published {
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
    glue: &["cynic"],
    dependencies: &[],
};

const WGSL_LEXER: Cut = Cut {
    package: "wgsl-parse@0.6.0",
    file: "src/lexer.rs",
    stretches: &[("use logos", "use std"), ("fn maybe_template_end", "impl Token {")],
    edits: &[],
};

const WGSL: Published = Published {
    name: "wgsl",
    cuts: &[WGSL_LEXER],
    glue: &["wgsl", "wgsl_unreserved"],
    dependencies: &[
        r#"itertools = "=0.14.0""#,
        r#"lexical = { version = "=7.0.5", features = ["format", "power-of-two"] }"#,
    ],
};

const WGSL_RESERVED: Published = Published {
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

const SPADE_INTERNED: Published = Published {
    name: "costly-spade",
    glue: &["spade_interned"],
    dependencies: &[r#"num-bigint = "=0.4.6""#, r#"rustc-hash = "=2.1.1""#],
    ..SPADE
};
