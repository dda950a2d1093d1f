//! Tokens as text, so that a test can show them in place.

use std::fmt::Debug;
use std::io::Read;

use lexer_kit::{Lend, Lex, LexError, Lexer, Stream};

pub trait Label {
    fn label(&self) -> String;
}

impl Label for () {
    fn label(&self) -> String {
        "Err".into()
    }
}

impl Label for LexError {
    fn label(&self) -> String {
        format!("{:?}", self.kind)
    }
}

impl<T: Debug, E: Label> Label for Result<T, E> {
    fn label(&self) -> String {
        self.as_ref().map_or_else(Label::label, |token| format!("{token:?}"))
    }
}

/// `Word 0..3, Err 3..4`
pub fn spans<'s, T: Lex<'s, Error: Label> + Debug>(lexer: Lexer<'s, T>) -> String {
    let items = lexer.spanned().map(|(token, span)| format!("{} {span:?}", token.label()));
    items.collect::<Vec<_>>().join(", ")
}

/// `["Word one", "Err ?"]`
pub fn texts<'s, T: Lex<'s, Source = str, Error: Label> + Debug>(
    lexer: Lexer<'s, T>,
) -> Vec<String> {
    let source = lexer.source();
    lexer.spanned().map(|(token, span)| format!("{} {}", token.label(), &source[span])).collect()
}

/// As [`spans`], as far as the end, or the first error of the stream: `Word 0..3, <its message>`.
pub fn streamed<T>(stream: &mut Stream<T, impl Read>) -> String
where
    T: for<'a> Lend<'a, Token: Debug + Lex<'a, Error: Label>>,
{
    let mut items = Vec::new();
    loop {
        match stream.next_token() {
            Ok(Some((token, place))) => items.push(format!("{} {:?}", token.label(), place.span())),
            Ok(None) => break,
            Err(error) => {
                items.push(format!("<{error}>"));
                break;
            }
        }
    }
    items.join(", ")
}
