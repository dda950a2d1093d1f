//! From scans to the items of the iterator.

use super::action::{call, enter};
use super::handle::Lexer;
use super::lex::Lex;
use super::outcome::Outcome;
use crate::machine::found::Found;
use crate::machine::interface::Machine;
use crate::machine::step::TextOf;
use crate::raw::inline::{into_lone_caller, when_optimized};
use crate::state::error::LexErrorKind;
use crate::state::flags::Flag;
use crate::state::modes::{Change, Modes};
use crate::text::bytes::Text;

type Item<'s, T> = Option<Result<T, <T as Lex<'s>>::Error>>;

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_with(|_, _, _, _| None)
    }
}

/// Gets the arguments of each scan, and may answer in its place.
pub(crate) trait Known<M: Machine>:
    FnMut(TextOf<'_, M>, usize, u8, &mut M::Guard) -> Option<Found>
{
}

impl<M: Machine, F> Known<M> for F where
    F: FnMut(TextOf<'_, M>, usize, u8, &mut M::Guard) -> Option<Found>
{
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The next item. Its code is inlined into a lone caller, and shared among the many in a parser.
    /// Each type of `known` counts its callers by itself.
    #[inline(always)]
    pub(crate) fn next_with(&mut self, known: impl Known<T::__Machine>) -> Item<'s, T> {
        let run: fn(_, _) -> _ = run;
        into_lone_caller(&run, self, known)
    }
}

/// The optimiser joins each constant action straight to its code only if nothing stands between the
/// scan and the choice of action. So each arm sets the span itself.
#[inline(always)]
fn run<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    mut known: impl Known<T::__Machine>,
) -> Item<'s, T> {
    // The bytes at the start of this token that rules with `more` have matched.
    let mut joined = lexer.state.modes.take_joined();
    loop {
        let state = &mut lexer.state;
        let from = state.end + joined;
        let text = Text::new(lexer.source.as_ref(), state.flags.has(Flag::Partial));
        let context = state.modes.current();
        let found = match known(text, from, context, &mut state.guard) {
            Some(found) => found,
            None => {
                let scan: fn(&TextOf<'_, T::__Machine>, _, _, &mut _) -> _ = <T::__Machine>::scan;
                when_optimized(scan)(&text, from, context, &mut state.guard)
            }
        };
        if !T::__JOINS || found.start != from {
            joined = 0;
        }
        let start = found.start - joined;
        let span = (start, found.end);

        // With a copy each, constant actions go straight to their tokens, and computed ones are
        // converted without a branch.
        if found.is_constant && found.action < <T::__Machine>::PLAIN {
            enter(lexer, span);
            return T::__plain(found.action);
        }
        if found.action < <T::__Machine>::PLAIN {
            enter(lexer, span);
            let token = T::__plain(found.action);
            // Keeps that conversion apart from the caller's code.
            crate::raw::opaque(0);
            return token;
        }
        let outcome = match found.action {
            Found::EXHAUSTED if state.flags.has(Flag::Partial) => Outcome::Wait,
            Found::EXHAUSTED => {
                enter(lexer, span);
                return finish(lexer, joined);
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
        match outcome {
            Outcome::Emit(token) => return Some(Ok(token)),
            Outcome::Error(error) => return Some(Err(error)),
            Outcome::More if T::__JOINS => {
                joined = lexer.state.end - lexer.state.start;
                lexer.state.end = lexer.state.start;
            }
            Outcome::Skip | Outcome::More | Outcome::Spacer(_) => joined = 0,
            Outcome::Fault(kind) => {
                return fault(lexer, kind).map(Err).or_else(|| wait(lexer, start, joined));
            }
            Outcome::Wait => return wait(lexer, start, joined),
        }
    }
}

/// The user's error for `kind`, unless the error callback waits for more input.
#[inline(always)]
fn fault<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, kind: LexErrorKind) -> Option<T::Error> {
    lexer.state.flags.set_error_kind(kind);
    let error = call(lexer, T::__error);
    (!lexer.state.flags.has(Flag::Waiting)).then_some(error)
}

/// Holds back the token at `start`.
#[inline(always)]
fn wait<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, start: usize, joined: usize) -> Item<'s, T> {
    (lexer.state.start, lexer.state.end) = (start, start);
    lexer.state.modes.set_joined(joined);
    None
}

/// What is left to say at the end of the input: one error if something is open, then the `eof` token.
#[inline(always)]
fn finish<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, joined: usize) -> Item<'s, T> {
    let ended = lexer.state.flags.has(Flag::Ended);
    if joined > 0 || (lexer.state.modes.depth() > 0 && !ended) {
        let error = fault(lexer, LexErrorKind::Unclosed);
        while lexer.state.modes.depth() > 0 && lexer.state.modes.change(Change::Pop).is_ok() {}
        return error.map(Err);
    }
    let token = T::__eof().filter(|_| !ended)?;
    lexer.state.flags.set(Flag::Ended, true);
    Some(Ok(token))
}
