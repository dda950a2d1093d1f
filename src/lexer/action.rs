//! What a match does.

use super::handle::Lexer;
use super::lex::Lex;
use super::outcome::Outcome;
use crate::state::flags::Flag;
use crate::state::modes::{Change, Modes};

pub type OutcomeOf<'s, T> = Outcome<T, <T as Lex<'s>>::Error>;

/// Runs a callback. This is also what tells a closure the type of its parameter.
#[inline(always)]
pub fn call<'a, 's, T: Lex<'s>, R>(
    lexer: &'a mut Lexer<'s, T>,
    callback: impl FnOnce(&'a mut Lexer<'s, T>) -> R,
) -> R {
    lexer.state.flags.set(Flag::Waiting, false);
    callback(lexer)
}

#[inline]
pub fn change_mode<'s, T: Lex<'s>>(
    outcome: OutcomeOf<'s, T>,
    lexer: &mut Lexer<'s, T>,
    change: Change,
) -> OutcomeOf<'s, T> {
    // The error callback may wait for more input, and then the mode must not have changed.
    let outcome = match outcome {
        Outcome::Fault(kind) => {
            lexer.state.flags.set_error_kind(kind);
            let error = call(lexer, T::__error);
            if lexer.state.flags.has(Flag::Waiting) { Outcome::Wait } else { Outcome::Error(error) }
        }
        _ => outcome,
    };
    match outcome {
        Outcome::Wait => outcome,
        _ => lexer.state.modes.change(change).map_or_else(Outcome::Fault, |()| outcome),
    }
}

#[inline]
pub fn more<T, E>(outcome: Outcome<T, E>) -> Outcome<T, E> {
    if let Outcome::Skip = outcome { Outcome::More } else { outcome }
}

/// Makes `span` the current token.
#[inline(always)]
pub fn enter<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, span: (usize, usize)) {
    (lexer.state.start, lexer.state.end) = span;
}
