//! What more rules cost a lexer.

use crate::options::{Options, Part};
use crate::programs::program::{Program, Side};
use crate::race::case::{self, Case, Group};
use crate::race::report::races;
use crate::support::error::Result;
use crate::support::table::heading;
use crate::texts::{corpus, generated};

pub const PART: Part = Part {
    name: "scale",
    about: "a grammar with more rules against the same without",
    cases: || case::names(&[group()]),
    report,
};

const PHRASES: [&str; 10] = [
    "group by",
    "order by",
    "partition by",
    "is not",
    "not null",
    "primary key",
    "foreign key",
    "left join",
    "union all",
    "insert into",
];

fn group() -> Group {
    // Each ends in a repeat, so none is a keyword, and each adds a state for most of its letters.
    let unused = |prefix: &str| {
        let words = generated::words(600, 6..=12);
        words.iter().map(|word| format!("{prefix}{word}-[0-9]+")).collect()
    };
    let phrases = || PHRASES.map(|phrase| format!("(?i){}", phrase.replace(' ', r"\s+"))).into();
    let cases = [
        Case::new(
            "unused-apart",
            "C, 600 unused rules that start with `@`",
            corpus::c,
            move || with_and_without("c", "apart", unused("@")),
        ),
        Case::new(
            "unused-names",
            "C, 600 unused rules that start as names do",
            corpus::c,
            move || with_and_without("c", "names", unused("")),
        ),
        Case::new(
            "phrases",
            r"SQL, ten phrases such as `(?i)group\s+by`",
            corpus::sql,
            move || with_and_without("sql", "phrases", phrases()),
        )
        .with_different_tokens(),
    ];
    Group::new("More rules", ["With", "Without"], cases)
}

/// The new variants go last, so the others keep their codes.
fn with_and_without(
    grammar: &str,
    name: &str,
    patterns: Vec<String>,
) -> Result<(Program, Program)> {
    let without = Program::own(Side::Kit, grammar, "scan")?;
    let variant = |(n, pattern)| format!("        #[regex({pattern:?})] Added{n},\n");
    let end = "    }\n}\n\nfn code";
    let added = patterns.iter().enumerate().map(variant).collect::<String>() + end;
    Ok((without.edited(&format!("{grammar}-{name}"), &[(end, &added)])?, without))
}

fn report(options: &Options) -> Result<()> {
    heading("Large grammars");
    races(&[group()], options)
}
