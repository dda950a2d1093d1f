//! What only lexer-kit does. Expected values are written out, since logos has none to offer.

mod callbacks;
mod differences;
mod enums;
mod hygiene;
mod macros;
mod options;

use std::fmt::Debug;

use lexer_kit::{Lex, Lexer};

/// Each token and its span, as in `Word 0..2, ! 2..3`.
fn lexed<'s, T: Lex<'s> + Debug>(lexer: Lexer<'s, T>) -> String {
    let describe = |(token, span)| match token {
        Ok::<T, _>(token) => format!("{token:?} {span:?}"),
        Err(_) => format!("! {span:?}"),
    };
    lexer.spanned().map(describe).collect::<Vec<_>>().join(", ")
}
