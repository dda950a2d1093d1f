//! Extends a token from its opener to its closer.

use super::attempt::Match;
use super::closer::Closer;
use super::groups::text_of;
use super::search::{End, Search};
use crate::lexer::faults::OutcomeOf;
use crate::lexer::handle::Lexer;
use crate::lexer::lex::Lex;
use crate::lexer::outcome::Outcome;
use crate::machine::interface::Machine;
use crate::machine::step::Starved;
use crate::state::memory::Memory;

/// The last search in a text that may go on. Its action runs again as more arrives, and to start
/// over each time would be quadratic.
#[derive(Clone, Copy)]
pub struct PausedSearch(Option<Paused>);

#[derive(Clone, Copy)]
struct Paused {
    /// The rule's action, and the opener's offset in the whole input.
    owner: (u32, usize),
    /// The opener's offset in the source as it was then.
    start: usize,
    search: Search,
}

impl Memory for PausedSearch {
    const NEW: Self = Self(None);
}

/// Where the pieces of a closed token start.
pub struct Pieces {
    pub body: usize,
    pub head: usize,
    pub reference: usize,
    pub tail: usize,
}

/// The lexer has matched an opener at `start`. The error is what the action comes to instead.
#[inline]
pub fn close<'s, const ACTION: u32, T>(
    lexer: &mut Lexer<'s, T>,
    start: usize,
) -> Result<Pieces, OutcomeOf<'s, T>>
where
    T: Lex<'s, __Machine: Closer<ACTION> + Machine<Search = PausedSearch>>,
{
    let (text, state) = (text_of(lexer), &mut lexer.state);
    let (body, owner) = (state.end, (ACTION, state.flags.base() + start));
    let mut search = match &state.search.0 {
        Some(paused) if text.is_partial() && paused.owner == owner => {
            let mut search = paused.search;
            search.shift(paused.start - start);
            search
        }
        _ => {
            let tag = <T::__Machine>::tag(&text, start, body).ok_or(Outcome::Wait)?;
            Search::new::<ACTION, T::__Machine>((tag.start, tag.end), body)
        }
    };
    let end = search.resume::<ACTION, T::__Machine>(text);
    // A closer that is found is kept too, because the callback may wait.
    if text.is_partial() {
        state.search.0 = Some(Paused { owner, start, search });
    }
    match end {
        Ok(End::Closed(Match { reference, end })) => {
            state.end = end;
            let tail = reference + (search.tag.1 - search.tag.0);
            Ok(Pieces { body, head: search.at, reference, tail })
        }
        Ok(End::Failed(kind)) => {
            state.end = search.at;
            Err(Outcome::Fault(kind))
        }
        Err(Starved) => Err(Outcome::Wait),
    }
}
