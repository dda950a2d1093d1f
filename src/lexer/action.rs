//! What a match does.

use super::faults::OutcomeOf;
use super::handle::Lexer;
use super::layout::is_level;
use super::lex::Lex;
use super::outcome::Outcome;
use crate::machine::found::NONE;
use crate::machine::interface::Machine;
use crate::raw::inline::when_optimized;
use crate::state::flags::Flag;
use crate::state::modes::{Change, Modes};

/// Runs a callback. This is also what tells a closure the type of its parameter.
#[inline(always)]
pub fn call<'a, 's, T: Lex<'s>, R>(
    lexer: &'a mut Lexer<'s, T>,
    callback: impl FnOnce(&'a mut Lexer<'s, T>) -> R,
) -> R {
    lexer.state.flags.set(Flag::Waiting, false);
    callback(lexer)
}

/// Runs a `when` function. This is also what tells a closure the type of its parameter.
#[inline(always)]
pub fn ask<'a, Extras>(extras: &'a Extras, when: impl FnOnce(&'a Extras) -> bool) -> bool {
    when(extras)
}

#[inline(always)]
pub fn change_mode<'s, T: Lex<'s>>(
    outcome: OutcomeOf<'s, T>,
    lexer: &mut Lexer<'s, T>,
    change: Change,
) -> OutcomeOf<'s, T> {
    let changed: fn(_, &mut Lexer<'s, T>, _) -> _ = changed;
    when_optimized(changed)(outcome, lexer, change)
}

#[inline(always)]
fn changed<'s, T: Lex<'s>>(
    outcome: OutcomeOf<'s, T>,
    lexer: &mut Lexer<'s, T>,
    change: Change,
) -> OutcomeOf<'s, T> {
    // An error may have to wait for the layout, or its callback for more input. The mode must not
    // have changed then.
    let outcome = match outcome {
        Outcome::Error(_) | Outcome::Fault(_) if !is_level(lexer, lexer.state.start) => {
            return Outcome::Shift;
        }
        Outcome::Fault(kind) if T::__Machine::ON_ERROR == NONE => {
            lexer.state.flags.set_error_kind(kind);
            let error = call(lexer, T::__error);
            if lexer.state.flags.has(Flag::Waiting) { Outcome::Wait } else { Outcome::error(error) }
        }
        _ => outcome,
    };
    let at = lexer.state.flags.base() + lexer.state.start;
    match outcome {
        Outcome::Wait => outcome,
        _ => lexer.state.modes.change(change, at).map_or_else(Outcome::Fault, |()| outcome),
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
