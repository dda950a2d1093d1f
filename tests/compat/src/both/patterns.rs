//! Tokens, regexes, skips, subpatterns and flags.

use logos::Logos;

use crate::both::tokens;

#[derive(Logos, Debug)]
#[logos(skip r"[ \t]+", skip("(?i)rem:[a-z]*", priority = 9))]
#[logos(skip("--.*", allow_greedy = true))]
#[logos(subpattern digit = "[0-9]", subpattern int = "(?&digit)(?:_?(?&digit))*")]
#[logos(subpattern unit = "px|em", subpattern spaced = "(?x) < = > # a comment\n")]
#[logos(utf8 = true)]
enum Token {
    #[token("if")]
    If,
    #[token("ask", ignore(case))]
    #[token("größe", ignore(case))]
    Folded,
    #[token("if not")]
    IfNot,
    #[regex(r"\p{L}+")]
    Word,
    #[regex("(?&int)")]
    Int,
    #[regex(r"(?&int)\.(?&int)(e[+-]?(?&int))?")]
    Real,
    #[regex("(?&int)(?&unit)", ignore(case))]
    Length,
    #[regex("(?&spaced)")]
    Compare,
    #[token(".")]
    #[token("...")]
    #[token(b"-")]
    Punctuation,
    #[token("(?&int)")]
    Verbatim,
    #[regex(r#""([^"\\\n]|\\(?s:.))*""#)]
    Text,
    #[regex("#[[:xdigit:]&&[^A-F]]{3,4}")]
    Colour,
    #[regex(r"@if(?-u:\b)")]
    Directive,
    #[regex("(?m);$", priority = 3)]
    LineEnd,
    #[regex(r"\r?\n")]
    Newline,
}

pub const PIECES: &[&str] = &[
    " ",
    "if",
    " not",
    "ASK",
    "a\u{17f}\u{212a}",
    "GRÖßE",
    "1",
    "_2",
    ".",
    "1.5e",
    "-",
    "Px",
    "<=>",
    "\"",
    "\\",
    "#a1b",
    "@",
    ";",
    "\n",
    "\r",
    "ReM:",
    "(?&int)",
    "🦀",
];
pub const SEEN: &str = "(If) Folded IfNot Word Int Real Length Compare Punctuation Verbatim Text \
    Colour Directive LineEnd Newline Err";

pub fn observe(text: &str) -> String {
    tokens!(Token::lexer(text))
}
