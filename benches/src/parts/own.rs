//! Our own grammars against logos.

use crate::options::{Options, Part};
use crate::programs::program::Program;
use crate::race::case::{self, Case, Group};
use crate::race::report::races;
use crate::support::error::Result;
use crate::support::table::heading;
use crate::texts::text::Text;
use crate::texts::{corpus, generated};

pub const PART: Part = Part {
    name: "run",
    about: "our own grammars against logos",
    cases: || case::names(&groups()),
    report,
};

/// Name, label, grammar, driver and text.
pub type Row = (&'static str, &'static str, &'static str, &'static str, fn() -> Result<Text>);

#[rustfmt::skip]
pub const REAL: &[Row] = &[
    ("c", "C, sqlite3.c", "c", "scan", corpus::c),
    ("json-twitter", "JSON, twitter.json", "json", "scan", || corpus::json("twitter")),
    ("json-citm", "JSON, citm_catalog.json", "json", "scan", || corpus::json("citm_catalog")),
    ("json-canada", "JSON, canada.json", "json", "scan", || corpus::json("canada")),
    ("rust", "Rust, syn's source", "rust", "scan", corpus::rust),
    ("sql", "SQL, PostgreSQL's tests", "sql", "scan", corpus::sql),
    ("russian", "Russian words", "words", "scan", corpus::russian),
];

#[rustfmt::skip]
pub const HARD: &[Row] = &[
    ("numbers", "Minified JSON of short numbers", "json", "scan", || Ok(generated::numbers())),
    ("punctuation", "Dense C punctuation", "c", "scan", || Ok(generated::punctuation())),
    ("bytes-json", "Byte lexer, twitter.json", "json_bytes", "scan", || corpus::json("twitter")),
    ("bytes-unicode", r"Byte lexer with `\w` and `\d`, C", "unicode_bytes", "scan", corpus::c),
    ("callbacks-twitter", "Callbacks, twitter.json", "json_values", "scan", || corpus::json("twitter")),
    ("callbacks-numbers", "Callbacks, short numbers", "json_values", "scan", || Ok(generated::numbers())),
    ("lines-c", "A lexer a line, C statements", "c", "scan", corpus::c_statements),
    ("lines-json", "A lexer a line, twitter.json", "json", "scan", || corpus::json_lines("twitter")),
    ("parser-c", "C parser, sqlite3.c", "c", "parse_c", corpus::c),
    ("parser-twitter", "JSON parser, twitter.json", "json", "parse_json", || corpus::json("twitter")),
    ("parser-numbers", "JSON parser, short numbers", "json", "parse_json", || Ok(generated::numbers())),
];

fn groups() -> [Group; 2] {
    let case = |&(name, label, grammar, driver, text): &Row| {
        Case::against_logos(name, label, text, move |side| Program::own(side, grammar, driver))
    };
    let group =
        |title, rows: &[Row]| Group::new(title, ["lexer-kit", "logos"], rows.iter().map(case));
    [group("Our grammars on real files", REAL).with_mean(), group("Hard texts and parsers", HARD)]
}

fn report(options: &Options) -> Result<()> {
    heading("Our own grammars against logos");
    races(&groups(), options)
}
