//! From scans to the items of the iterator.

use super::action::call;
use super::handle::Lexer;
use super::lex::Lex;
use super::outcome::Outcome;
use crate::machine::found::Found;
use crate::machine::interface::Machine;
use crate::machine::step::TextOf;
use crate::state::error::LexErrorKind;
use crate::state::flags::Flag;
use crate::state::modes::{Change, Modes};
use crate::text::bytes::Text;

type Item<'s, T> = Option<Result<T, <T as Lex<'s>>::Error>>;

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_with(|_, _, _, _| None)
    }
}

/// Answers in place of a scan, given the scan's arguments.
pub(crate) trait Known<M: Machine>:
    FnMut(TextOf<'_, M>, usize, u8, &mut M::Guard) -> Option<Found>
{
}

impl<M: Machine, F: FnMut(TextOf<'_, M>, usize, u8, &mut M::Guard) -> Option<Found>> Known<M>
    for F
{
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// A small machine is copied into each caller. A large one is left to the optimiser, which
    /// inlines it into a lone caller, and shares it among the many callers in a parser.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next_with(&mut self, known: impl Known<T::__Machine>) -> Item<'s, T> {
        if <T::__Machine>::SMALL { run(self, known) } else { run_shared(self, known) }
    }
}

/// Defines the loop of `next`. A function that only called the other would be inlined by rustc,
/// before the optimiser could weigh it.
macro_rules! define_run {
    ($(#[$attribute:meta])* $name:ident) => {
        $(#[$attribute])*
        fn $name<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, mut known: impl Known<T::__Machine>) -> Item<'s, T> {
            // The bytes at the start of this token that rules with `more` have matched.
            let mut joined = lexer.state.modes.take_joined();
            loop {
                let state = &mut lexer.state;
                let from = state.end + joined;
                let text = Text::new(lexer.source.as_ref(), state.flags.has(Flag::Partial));
                let mode = state.modes.current();
                let found = match known(text, from, mode, &mut state.guard) {
                    Some(found) => found,
                    None => <T::__Machine>::scan(text, from, mode, &mut state.guard),
                };
                if found.start != from {
                    joined = 0;
                }
                let start = found.start - joined;
                (state.start, state.end) = (start, found.end);

                // With a copy each, the optimiser joins constant actions straight to their tokens,
                // and converts computed ones without a branch.
                if found.is_constant && found.action < <T::__Machine>::PLAIN {
                    return T::__plain(found.action).map(Ok);
                }
                if found.action < <T::__Machine>::PLAIN {
                    let token = T::__plain(found.action);
                    // Keeps that conversion apart from the caller's code.
                    crate::raw::opaque(0);
                    return token.map(Ok);
                }
                let outcome = match found.action {
                    Found::EXHAUSTED if state.flags.has(Flag::Partial) => Outcome::Wait,
                    Found::EXHAUSTED => return finish(lexer, joined),
                    Found::NO_MATCH => Outcome::Fault(LexErrorKind::NoMatch),
                    Found::UNFINISHED => Outcome::Fault(LexErrorKind::Unfinished),
                    action => T::__act(lexer, action),
                };
                match outcome {
                    Outcome::Emit(token) => return Some(Ok(token)),
                    Outcome::Error(error) => return Some(Err(error)),
                    Outcome::Skip => joined = 0,
                    Outcome::More => {
                        joined = lexer.state.end - lexer.state.start;
                        lexer.state.end = lexer.state.start;
                    }
                    Outcome::Fault(kind) => {
                        return fault(lexer, kind).map(Err).or_else(|| wait(lexer, start, joined));
                    }
                    Outcome::Wait => return wait(lexer, start, joined),
                }
            }
        }
    };
}

define_run!(
    #[cfg_attr(not(debug_assertions), inline(always))]
    run
);
define_run!(
    #[inline]
    run_shared
);

/// The user's error for `kind`, unless the error callback waits for more input.
#[cfg_attr(not(debug_assertions), inline(always))]
fn fault<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, kind: LexErrorKind) -> Option<T::Error> {
    lexer.state.flags.set_error_kind(kind);
    let error = call(lexer, T::__error);
    (!lexer.state.flags.has(Flag::Waiting)).then_some(error)
}

/// Holds back the token at `start`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn wait<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, start: usize, joined: usize) -> Item<'s, T> {
    (lexer.state.start, lexer.state.end) = (start, start);
    lexer.state.modes.set_joined(joined);
    None
}

/// What is left to say at the end of the input: one error if something is open, then the `eof` token.
#[cfg_attr(not(debug_assertions), inline(always))]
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
