//! What is timed: a text, and the code with which each side reads it.

use crate::check::Token;
use crate::corpus::{self, Text};
use crate::{Result, generated};

#[derive(Clone, Copy, PartialEq)]
pub enum Group {
    Real,
    Hard,
    Parser,
}

impl Group {
    pub const ALL: [Group; 3] = [Group::Real, Group::Hard, Group::Parser];

    pub fn title(self) -> &'static str {
        match self {
            Group::Real => "Real files",
            Group::Hard => "Hard texts",
            Group::Parser => "Recursive-descent parsers",
        }
    }
}

/// One side's code for a case.
pub struct Program {
    /// The timed code, which returns the digest of the tokens.
    pub run: fn(&str) -> u64,
    pub list: fn(&str) -> Vec<Token>,
}

pub struct Pair {
    /// The name of the file in `grammars/`.
    pub grammar: &'static str,
    pub kit: Program,
    pub logos: Program,
}

pub struct Case {
    pub name: &'static str,
    pub label: &'static str,
    pub group: Group,
    pub pair: Pair,
    pub text: fn() -> Result<Text>,
}

macro_rules! pair {
    ($driver:ident, $grammar:ident) => {
        Pair {
            grammar: stringify!($grammar),
            kit: Program {
                run: kit_side::$driver::$grammar::run,
                list: kit_side::list::$grammar::run,
            },
            logos: Program {
                run: logos_side::$driver::$grammar::run,
                list: logos_side::list::$grammar::run,
            },
        }
    };
}

macro_rules! cases {
    ($($name:literal, $group:ident, $label:literal, $driver:ident($grammar:ident), $text:expr;)*) => {
        pub const ALL: &[Case] = &[$(Case {
            name: $name,
            label: $label,
            group: Group::$group,
            pair: pair!($driver, $grammar),
            text: || $text,
        }),*];
    };
}

cases! {
    "c", Real, "C, sqlite3.c", scan(c), corpus::c();
    "json-twitter", Real, "JSON, twitter.json", scan(json), corpus::json("twitter");
    "json-citm", Real, "JSON, citm_catalog.json", scan(json), corpus::json("citm_catalog");
    "json-canada", Real, "JSON, canada.json", scan(json), corpus::json("canada");
    "rust", Real, "Rust, syn's source", scan(rust), corpus::rust();
    "sql", Real, "SQL, PostgreSQL's tests", scan(sql), corpus::sql();
    "russian", Real, "Russian words", scan(words), corpus::russian();

    "numbers", Hard, "Minified JSON of short numbers", scan(json), Ok(generated::numbers());
    "punctuation", Hard, "Dense C punctuation", scan(c), Ok(generated::punctuation());
    "bytes", Hard, "Byte lexer, twitter.json", scan(json_bytes), corpus::json("twitter");
    "callbacks-twitter", Hard, "Callbacks, twitter.json", scan(json_values), corpus::json("twitter");
    "callbacks-numbers", Hard, "Callbacks, short numbers", scan(json_values), Ok(generated::numbers());
    "lines-c", Hard, "A lexer a line, C statements", scan(c), corpus::c_statements();
    "lines-json", Hard, "A lexer a line, twitter.json", scan(json), corpus::json_lines("twitter");

    "parser-c", Parser, "C parser, sqlite3.c", parse(c), corpus::c();
    "parser-twitter", Parser, "JSON parser, twitter.json", parse(json), corpus::json("twitter");
    "parser-numbers", Parser, "JSON parser, short numbers", parse(json), Ok(generated::numbers());
}

/// The cases that re2c and flex run too.
pub fn with_peers() -> impl Iterator<Item = &'static Case> {
    let whole_file = |case: &&Case| case.group != Group::Parser && !case.name.starts_with("lines");
    ALL.iter().filter(|case| matches!(case.pair.grammar, "c" | "json")).filter(whole_file)
}
