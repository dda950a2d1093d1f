//! Captures and closers against callbacks, and Perl's order against a backtracking engine.

use crate::options::{Options, Part};
use crate::programs::program::{Program, Side};
use crate::race::case::{self, Case, Group};
use crate::race::report::races;
use crate::support::error::Result;
use crate::support::files;
use crate::support::table::heading;
use crate::texts::corpus;

pub const PART: Part = Part {
    name: "captures",
    about: "captures and raw strings against callbacks, and cl100k against fancy-regex",
    cases: || case::names(&groups()),
    report,
};

/// As tiktoken publishes it.
const CL100K: &str = r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++[\r\n]*+|\s++$|\s*[\r\n]|\s+(?!\S)|\s";

fn groups() -> [Group; 2] {
    let twitter = || corpus::json("twitter");
    let tests = || corpus::files("ludtwig-parser@0.11.0", "src/grammar", ".rs");
    let parts = [
        Case::new("fixed", "Fixed distances: JSON's strings", twitter, || both_ways("quoted")),
        Case::new("moving", r#"Moving: TOML's `key = "value"`"#, corpus::toml, || {
            both_ways("settings")
        }),
        Case::new("raw", "Rust's raw strings, against `memchr`", tests, || both_ways("raw")),
    ];
    let splits = [
        Case::new("cl100k-tex", "English, in TeX", corpus::tex, splitters),
        Case::new("cl100k-json", "Japanese and ASCII, twitter.json", twitter, splitters),
        Case::new("cl100k-russian", "Russian words", corpus::russian, splitters),
    ];
    [
        Group::new("Parts of a token", ["By the lexer", "By hand"], parts),
        Group::new("The cl100k split", ["lexer-kit", "fancy-regex"], splits),
    ]
}

/// A grammar in `grammars/parts` holds both versions. A comment ends each line that is in only one.
fn both_ways(name: &str) -> Result<(Program, Program)> {
    let grammar = format!("grammars/parts/{name}.rs");
    let both =
        files::join(&["prelude/kit.rs", &grammar, "grammars/parts/place.rs", "drivers/scan.rs"])?;
    let version = |suffix: &str, other: &str| {
        let lines = both.split_inclusive('\n').filter(|line| !line.trim_end().ends_with(other));
        let program = Program::new(Side::Kit, &format!("{name}-{suffix}"), lines.collect());
        Program { dependencies: &[r#"memchr = "2.7""#], ..program }
    };
    Ok((version("lexer", "// by hand"), version("hand", "// by the lexer")))
}

fn splitters() -> Result<(Program, Program)> {
    let literal = format!("({CL100K:?})");
    let pattern = [("(PATTERN)", literal.as_str())];
    let ours = Program::own(Side::Kit, "cl100k", "scan")?;
    let rival = Program::peer("fancy_regex", &[r#"fancy-regex = "=0.21.0""#])?;
    Ok((ours.edited("cl100k", &pattern)?, rival.edited("cl100k", &pattern)?))
}

fn report(options: &Options) -> Result<()> {
    heading("Captures, closers and Perl's order");
    races(&groups(), options)
}
