//! JSON, as strict as RFC 8259.

use lexer_kit::{LexError, Lexer};

// The rules of priority 0 take a malformed string or word whole, and reject it. It then gives one
// error, and no false tokens from its inside.
#[derive(Lexer, Debug)]
#[lexer(error = LexError, skip r"[ \t\r\n]+")]
pub enum Token {
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    #[regex(r#""([^"\\\r\n]|\\[^\r\n])*""#, |_| false, priority = 0)]
    String,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    #[regex(r"[0-9A-Za-z_.+-]+", |_| false, priority = 0)]
    Number,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("null")]
    Null,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
}
