//! What the derive implements for a grammar's automata.
//!
//! A grammar is printed twice. `scan` is the fast form, where the state is the position in the
//! code. [`Steps`] is the same automaton with the state as a number.

use super::found::Found;
use super::guard::Guard;
use super::step::Steps;
use crate::state::modes::Modes;
use crate::state::whole::State;
use crate::text::bytes::Text;

pub(crate) type StateOf<M> = State<<M as Machine>::Modes, <M as Machine>::Guard>;

pub trait Machine: Steps {
    type Modes: Modes;
    type Guard: Guard;

    /// Actions below this only emit a unit variant.
    const PLAIN: u32;
    /// Whether `scan` is small enough to copy into every caller.
    const SMALL: bool;

    /// Finds the next match at or after `at` that is not a plain skip.
    fn scan(text: Text<'_, Self::Profile>, at: usize, mode: u8, guard: &mut Self::Guard) -> Found;
}
