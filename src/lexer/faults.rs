//! Errors, and tokens that are held back.

use super::handle::Lexer;
use super::lex::Lex;
use super::outcome::Outcome;
use crate::machine::found::NONE;
use crate::machine::interface::Machine;
use crate::state::error::LexErrorKind;
use crate::state::flags::Flag;
use crate::state::modes::Modes;
use crate::text::source::Source;

pub type OutcomeOf<'s, T> = Outcome<T, <T as Lex<'s>>::Error>;
pub(super) type Item<'s, T> = Option<Result<T, <T as Lex<'s>>::Error>>;

/// The `on_error` token or the user's error for `kind`, unless the error callback waits for input.
#[inline(always)]
pub(super) fn fault<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, kind: LexErrorKind) -> Item<'s, T> {
    lexer.state.flags.set_error_kind(kind);
    if T::__Machine::ON_ERROR != NONE {
        return T::__make(lexer, T::__Machine::ON_ERROR).map(Ok);
    }
    lexer.state.flags.set(Flag::Waiting, false);
    let error = T::__error(lexer);
    if lexer.state.flags.has(Flag::Waiting) { None } else { Some(Err(error)) }
}

/// The item for a fault. With none, or if its callback waits, the token at `start` is held back.
/// Resumed lines hold nothing back: the rest of them is one error.
#[inline(always)]
pub(super) fn fault_or_rest<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    mut kind: Option<LexErrorKind>,
    start: usize,
    joined: usize,
) -> Item<'s, T> {
    loop {
        if let Some(kind) = kind {
            if let Some(item) = fault(lexer, kind) {
                return Some(item);
            }
        }
        if !lexer.state.flags.has(Flag::Lines) || start == lexer.source.len() {
            return wait(lexer, start, joined);
        }
        (lexer.state.start, lexer.state.end) = (start, lexer.source.len());
        lexer.state.modes.set_joined(0);
        // The error callback can't wait again.
        lexer.state.flags.set(Flag::Ended, true);
        kind = Some(LexErrorKind::Unfinished);
    }
}

/// Holds back the token at `start`.
#[inline(always)]
pub(super) fn wait<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    start: usize,
    joined: usize,
) -> Item<'s, T> {
    (lexer.state.start, lexer.state.end) = (start, start);
    lexer.state.modes.set_joined(joined);
    None
}
