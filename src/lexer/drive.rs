//! From scans to the items of the iterator.

use super::action::enter;
use super::ending::finish;
use super::fallback::{fallback, held_back};
use super::faults::{Item, fault_or_rest, wait};
use super::handle::Lexer;
use super::layout::{admit, foresee, is_early, is_level, measure, remember, shift};
use super::lex::Lex;
use super::outcome::Outcome;
use super::situation::{Known, Situation, scan};
use crate::machine::context::Context;
use crate::machine::found::{Found, NONE};
use crate::machine::interface::Machine;
use crate::raw::inline::into_lone_caller;
use crate::state::error::LexErrorKind;
use crate::state::flags::Flag;
use crate::state::gaps::Fallbacks;
use crate::state::memory::Maybe;
use crate::state::modes::{Change, Modes, NOWHERE};

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_with(
            #[inline(always)]
            |_, _, _, _| None,
        )
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    const HAS_LAYOUT: bool = <T::__Machine as Machine>::Blocks::IS_KEPT;
    const HAS_FALLBACK: bool = <T::__Machine as Machine>::Gaps::IS_KEPT;

    /// The next item. Its code is inlined into a lone caller, and shared among the many in a parser.
    #[inline(always)]
    fn next_with(&mut self, known: impl Known<'s, T>) -> Item<'s, T> {
        let run: fn(_, _) -> _ = run;
        into_lone_caller(&run, self, known)
    }
}

/// The next item. Each call is a full copy of the lexer's code.
///
/// The optimiser joins each constant action straight to its code only if nothing stands between the
/// scan and the choice of action. So each arm sets the span itself, and asks `is_early`.
#[inline(always)]
pub(crate) fn run<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    mut known: impl Known<'s, T>,
) -> Item<'s, T> {
    // The bytes at the start of this token that rules with `more` have matched.
    let mut joined = if T::__JOINS { lexer.state.modes.take_joined() } else { 0 };
    loop {
        if Lexer::<T>::HAS_LAYOUT && is_early(lexer) && joined == 0 {
            if let Some(first) = foresee(lexer) {
                if admit(lexer, first) {
                    lexer.state.end = first.start;
                } else if !lexer.scanned().is_partial() {
                    // How soon a partial lexer yields must not depend on what it can foresee.
                    return shift(lexer, first, 0);
                }
            }
        }
        let (text, from) = (lexer.scanned(), lexer.state.end + joined);
        let situation = Situation::<T>::new(&lexer.state, &lexer.extras);
        let found = if Lexer::<T>::HAS_FALLBACK && held_back(lexer, from).is_some() {
            Found::new(Found::NO_MATCH, from, from)
        } else {
            scan(&mut known, text, from, situation, &mut lexer.state.guard)
        };
        if !T::__JOINS || found.start != from {
            joined = 0;
        }
        let start = found.start - joined;

        let span = (start, found.end);
        let outcome = match found.action {
            // With a copy each, constant actions go straight to their tokens, and computed ones are
            // converted without a branch.
            action if found.is_constant && action < <T::__Machine>::PLAIN => {
                if !Lexer::<T>::HAS_LAYOUT || !is_early(lexer) {
                    return plain(lexer, action, span);
                }
                Outcome::Shift
            }
            action if action < <T::__Machine>::PLAIN => {
                if !Lexer::<T>::HAS_LAYOUT || !is_early(lexer) {
                    let token = plain(lexer, action, span);
                    // Keeps that conversion apart from the caller's code.
                    crate::raw::opaque(0);
                    return token;
                }
                Outcome::Shift
            }
            Found::EXHAUSTED if lexer.state.flags.edges().goes_on() => Outcome::Wait,
            Found::EXHAUSTED => {
                enter(lexer, span);
                return finish(lexer, joined);
            }
            Found::NO_MATCH | Found::UNFINISHED if situation.retries() => {
                if Lexer::<T>::HAS_FALLBACK && T::__Machine::fallback(situation.mode()) != NONE {
                    fallback(lexer, &mut known, start, found.start)
                } else {
                    let _ = lexer.state.modes.change(Change::Pop, NOWHERE);
                    lexer.state.end = start;
                    continue;
                }
            }
            Found::NO_MATCH => {
                enter(lexer, span);
                Outcome::Fault(LexErrorKind::NoMatch)
            }
            Found::UNFINISHED => {
                enter(lexer, span);
                Outcome::Fault(LexErrorKind::Unfinished)
            }
            action => T::__act(lexer, action, found.start, span),
        };
        if Lexer::<T>::HAS_LAYOUT {
            let is_shifted = match outcome {
                Outcome::Shift => true,
                Outcome::Error(_) | Outcome::Fault(_) => !is_level(lexer, start),
                // What is left of resumed lines is an error, and so may be a line's first token.
                Outcome::Wait if lexer.state.flags.has(Flag::Lines) && start < text.end() => {
                    !is_level(lexer, start)
                }
                _ => false,
            };
            if is_shifted {
                let Some(first) = measure(lexer, start) else { return wait(lexer, start, joined) };
                if !admit(lexer, first) {
                    return shift(lexer, first, joined);
                }
                lexer.state.end = start;
                continue;
            }
        }
        let kind = match outcome {
            Outcome::Emit(token) => return Some(Ok(token)),
            Outcome::Error(error) => return Some(Err(error.1)),
            Outcome::More if T::__JOINS => {
                joined = lexer.state.end - lexer.state.start;
                lexer.state.end = lexer.state.start;
                continue;
            }
            Outcome::Skip | Outcome::More | Outcome::Shift => {
                joined = 0;
                continue;
            }
            Outcome::Fault(kind) => Some(kind),
            Outcome::Wait => None,
        };
        return fault_or_rest(lexer, kind, start, joined);
    }
}

#[inline(always)]
fn plain<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    action: u32,
    span: (usize, usize),
) -> Item<'s, T> {
    enter(lexer, span);
    if <T::__Machine as Machine>::Last::IS_KEPT {
        remember(lexer, action);
    }
    T::__plain(action)
}
