//! The token enums of published crates, with their callbacks, against logos.

use crate::options::{Options, Part};
use crate::programs::crates;
use crate::programs::cut::Published;
use crate::race::case::{self, Case, Group};
use crate::race::report::races;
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

#[rustfmt::skip]
pub const FIRST: &[Row] = &[
    ("taplo, TOML", crates::TAPLO, corpus::toml),
    ("spade-ast, Spade", crates::SPADE, corpus::spade),
    ("mitex-lexer, TeX", crates::MITEX, corpus::tex),
    ("ludtwig-parser, HTML templates", crates::LUDTWIG, || files("umbral-admin@0.0.13", "templates", ".html")),
    ("nickel-lang-parser, Nickel", crates::NICKEL, || files("nickel-lang-core@0.19.0", "", ".ncl")),
    ("cynic-parser, GraphQL", crates::CYNIC, corpus::graphql),
    ("wgsl-parse, shaders", crates::WGSL, corpus::shaders),
];

#[rustfmt::skip]
const MORE: &[Row] = &[
    ("protox-parse, Protocol Buffers", crates::PROTOX, || files("protobuf-src@2.1.1+27.1", "", ".proto")),
    ("databend-common-ast, SQL", crates::DATABEND, corpus::sql),
    ("wac-parser, WIT", crates::WAC, corpus::wit),
    ("beancount-parser-lima, ledgers", crates::BEANCOUNT, || files("beancount-parser-lima@0.16.3", "", ".beancount")),
    ("lelwel, grammars", crates::LELWEL, || files("lelwel@0.10.4", "", ".llw")),
];

/// Two of the first group again, with the costly work that their callbacks leave to other crates.
const COSTLY: &[Row] = &[
    ("spade-ast, interning names", crates::SPADE_INTERNED, corpus::spade),
    ("wgsl-parse, finding reserved words", crates::WGSL_RESERVED, corpus::shaders),
];

fn groups() -> [Group; 3] {
    let case = |(label, lexer, text): &'static Row| {
        Case::against_logos(lexer.name, label, *text, |side| lexer.program(side))
    };
    let group = |title, rows: &'static [Row]| {
        Group::new(title, ["lexer-kit", "logos"], rows.iter().map(case))
    };
    [
        group("Published grammars", FIRST).with_mean(),
        group("More published grammars", MORE).with_mean(),
        group("With costly callbacks", COSTLY),
    ]
}

fn report(options: &Options) -> Result<()> {
    heading("Published grammars against logos");
    races(&groups(), options)
}
