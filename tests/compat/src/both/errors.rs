//! Error types, error callbacks, and the spans of errors.

use logos::{Lexer, Logos, Span};

use crate::both::tokens;

macro_rules! lexers {
    ($text:expr; $([$($keys:tt)*])*) => {
        [$({
            #[derive(Logos, Debug)]
            #[logos(skip " ", $($keys)*)]
            enum Token {
                #[token("===")]
                Rule,
                #[regex("#[0-9]{2}")]
                Code,
                #[token("!", |_| false)]
                Refused,
                #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
                Byte(u8),
            }
            tokens!(Token::lexer($text))
        }),*].concat()
    };
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Located(Span);

impl Located {
    fn here<'s, T: Logos<'s>>(lex: &mut Lexer<'s, T>) -> Self {
        Self(lex.span())
    }
}

fn rest_of_word<'s, T: Logos<'s, Source = str>>(lex: &mut Lexer<'s, T>) -> &'s str {
    lex.bump(lex.remainder().find(' ').unwrap_or(lex.remainder().len()));
    lex.slice()
}

pub const PIECES: &[&str] = &[" ", "=", "==", "#", "1", "99", "!", "é", "🦀"];
pub const SEEN: &str =
    "Rule Code Byte Err(()) Err(None) Located(0..0) Located(1..3) Err(\"é\") Err(3)";

pub fn observe(text: &str) -> String {
    lexers! { text;
        []
        [error = Option<u8>]
        [error(Located)]
        [error(Located, Located::here)]
        [error(String, callback = |lex| lex.slice())]
        [error(&'s str, rest_of_word)]
        [extras = u8, error(u8, |lex| { lex.extras += 1; lex.extras })]
    }
}
