//! What the derive implements for a grammar's automata.
//!
//! A grammar is printed twice. `scan` is the fast form, where the state is the position in the
//! code. [`Steps`] is the same automaton with the state as a number.

use super::context::Context;
use super::found::Found;
use super::guard::Guard;
use super::step::Steps;
use crate::state::memory::Memory;
use crate::state::modes::Modes;
use crate::state::whole::State;
use crate::text::bytes::Text;

pub(crate) type StateOf<M> =
    State<<M as Machine>::Modes, <M as Machine>::Guard, <M as Machine>::Search>;

pub trait Machine: Steps {
    type Modes: Modes;
    type Guard: Guard;
    /// How far the search for a closer has come.
    type Search: Memory;

    /// Actions below this only emit a unit variant.
    const PLAIN: u32;

    /// Finds the next match at or after `at` that is not a plain skip.
    /// It is `#[inline(always)]`, and to be called through [`when_optimized`](crate::raw::inline::when_optimized).
    fn scan(
        text: &Text<'_, Self::Profile>,
        at: usize,
        context: impl Context,
        guard: &mut Self::Guard,
    ) -> Found;
}
