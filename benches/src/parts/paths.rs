//! Streams, feeds, positions and look-ahead, as a share of the plain loop's speed.

use crate::options::{Options, Part};
use crate::programs::program::{Program, Side};
use crate::race::case::{self, Case, Group};
use crate::race::report::races;
use crate::support::error::Result;
use crate::support::table::heading;
use crate::texts::corpus;
use crate::texts::text::Text;

pub const PART: Part = Part {
    name: "paths",
    about: "streams, feeds, positions and look-ahead against the plain loop",
    cases: || case::names(&groups()),
    report,
};

fn groups() -> [Group; 2] {
    let twitter = || corpus::json("twitter");
    let paths = [
        path("stream-c", "`Stream`, C", corpus::c),
        path("stream-json", "`Stream`, JSON", twitter),
        path("feed-c", "`Feed`, C", corpus::c),
        path("feed-json", "`Feed`, JSON", twitter),
        path("located-c", "`located()`, C", corpus::c).with_different_tokens(),
        path("located-json", "`located()`, JSON", twitter).with_different_tokens(),
        path("buffered-c", "`buffered`, peeking at every token, C", corpus::c),
        path("buffered-json", "`buffered`, peeking at every token, JSON", twitter),
    ];
    let checks = [
        Case::new("utf8-c", "ASCII, sqlite3.c", corpus::c, checkers),
        Case::new("utf8-json", "Japanese and ASCII, twitter.json", twitter, checkers),
        Case::new("utf8-russian", "Russian words", russian_records, checkers),
    ];
    [
        Group::new("Path", ["This path", "Plain loop"], paths),
        Group::new("Checking UTF-8 in a feed", ["lexer-kit", "simdutf8"], checks),
    ]
}

/// The name is that of a file in `drivers/paths`, a `-`, and that of a grammar.
fn path(name: &'static str, label: &'static str, text: fn() -> Result<Text>) -> Case {
    Case::new(name, label, text, move || {
        let (driver, grammar) = name.split_once('-').ok_or("the name has no grammar")?;
        let program = |driver: &str| Program::own(Side::Kit, grammar, driver);
        Ok((program(&format!("paths/{driver}"))?, program("scan")?))
    })
}

/// A feed of `str`, and a feed of bytes that simdutf8 checks first.
fn checkers() -> Result<(Program, Program)> {
    let text = Program::own(Side::Kit, "records", "paths/feed")?;
    let bytes = text.edited(
        "records-simdutf8",
        &[
            ("#[lexer(skip", "#[lexer(utf8 = false, skip"),
            ("[^{]+", "(?-u:[^{])+"),
            (
                "= text.as_bytes()",
                "= simdutf8::basic::from_utf8(text.as_bytes()).unwrap().as_bytes()",
            ),
        ],
    )?;
    Ok((text, Program { dependencies: &[r#"simdutf8 = "=0.1.5""#], ..bytes }))
}

/// A hundred words to a record.
fn russian_records() -> Result<Text> {
    let words = corpus::russian()?.lines(|_| true).inputs;
    Ok(words.chunks(100).map(|record| record.join(" ") + "{").collect::<String>().into())
}

fn report(options: &Options) -> Result<()> {
    heading("Streams, positions and look-ahead");
    races(&groups(), options)
}
