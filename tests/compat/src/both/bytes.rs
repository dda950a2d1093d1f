//! Lexers over `[u8]`.

use logos::{Lexer, Logos};

use crate::both::tokens;

#[derive(Logos, Debug)]
#[logos(utf8 = false, skip b"\x00+", subpattern high = b"[\xf8-\xff]", subpattern letter = r"\p{Greek}")]
enum Token<'s> {
    #[token(b"\xca\xfe")]
    Magic,
    #[token(b"ok\xe0", ignore(case))]
    Folded,
    #[token("é")]
    Accent,
    #[regex("(?&letter)+")]
    Greek(&'s [u8]),
    #[regex(b"(?&high)+", |lex| lex.slice().len())]
    High(usize),
    #[regex(r"(?-u)<[^>]*>")]
    AnyBytes(&'s [u8]),
    #[regex(r"\[[^\]]*\]")]
    OnlyText,
    #[regex(br"\x01(?s:.)", counted)]
    Counted(&'s [u8]),
}

fn counted<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<&'s [u8]> {
    let body = lex.remainder().get(..usize::from(lex.slice()[1]))?;
    lex.bump(body.len());
    Some(body)
}

/// Each character stands for one byte.
pub const PIECES: &[&str] = &[
    "\0",
    "\u{ca}",
    "\u{fe}",
    "Ok",
    "\u{e0}",
    "\u{c0}",
    "\u{c3}\u{a9}",
    "\u{ce}",
    "\u{bb}",
    "<",
    ">",
    "[",
    "]",
    "\u{1}\u{1}",
    "0123456789abcdef0123456789abcdef0",
];
pub const SEEN: &str = "Magic Folded Accent Greek High AnyBytes OnlyText Counted Err";

pub fn observe(text: &str) -> String {
    let bytes: Vec<u8> = text.chars().map(|c| c as u8).collect();
    tokens!(Token::lexer(&bytes))
}
