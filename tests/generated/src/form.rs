//! One generated lexer, behind function pointers.

use std::io::Read;

use lexer_kit::{LexError, Position, Span, StreamError};

use crate::pushes::AnyFeed;

/// A variant's number or an error, and its span.
pub type Item = (Result<usize, LexError>, Span);

/// All that a stream gave.
#[derive(Default)]
pub struct Streamed {
    /// Each with its text and position.
    pub items: Vec<(Item, Vec<u8>, Position)>,
    /// With the number of items before it.
    pub error: Option<(StreamError, usize)>,
}

pub struct Form {
    pub name: &'static str,
    /// The items of a text, which is partial if the flag is set, and the offset of the remainder.
    pub lex: fn(&[u8], bool) -> (Vec<Item>, usize),
    pub stream: fn(&mut dyn Read) -> Streamed,
    /// A feed over this buffer, or else over a `Vec`.
    pub feed: fn(Option<&mut [u8]>) -> Box<dyn AnyFeed + '_>,
}

/// The [`Form`] of an enum of unit variants whose error is `LexError`.
#[macro_export]
macro_rules! form {
    ($token:ident) => {
        $crate::Form {
            name: stringify!($token),
            lex: |text, is_partial| {
                let source = $crate::FromBytes::from_bytes(text);
                let mut lexer = match is_partial {
                    true => lexer_kit::Lexer::<$token>::new_partial(source),
                    false => $token::lexer(source),
                };
                let mut items = Vec::new();
                while let Some(token) = lexer.next() {
                    items.push((token.map(|token| token as usize), lexer.span()));
                    assert!(items.len() <= text.len() + 1, "no progress");
                }
                (items, text.len() - lexer.remainder().len())
            },
            stream: |reader| {
                let mut stream = lexer_kit::Stream::<$token, _>::new(reader);
                let $crate::Streamed { mut items, mut error } = Default::default();
                loop {
                    match stream.next_token() {
                        Ok(Some((token, place))) => {
                            let item = (token.map(|token| token as usize), place.span());
                            items.push((item, place.slice().to_owned().into(), place.position()));
                            assert!(items.len() <= place.span().end + 1, "no progress");
                        }
                        Err(new) => {
                            assert!(error.replace((new, items.len())).is_none(), "two errors")
                        }
                        Ok(None) => return $crate::Streamed { items, error },
                    }
                }
            },
            feed: |buffer| {
                use lexer_kit::Feed;
                let number = |token: $token| token as usize;
                match buffer {
                    Some(buffer) => {
                        Box::new($crate::Numbered::<$token, _>(Feed::new(buffer), number))
                    }
                    None => Box::new($crate::Numbered::<$token, _>(Feed::new(Vec::new()), number)),
                }
            },
        }
    };
}

pub trait FromBytes {
    fn from_bytes(bytes: &[u8]) -> &Self;
}

impl FromBytes for str {
    fn from_bytes(bytes: &[u8]) -> &str {
        std::str::from_utf8(bytes).expect("a text for a `str` lexer is UTF-8")
    }
}

impl FromBytes for [u8] {
    fn from_bytes(bytes: &[u8]) -> &[u8] {
        bytes
    }
}
