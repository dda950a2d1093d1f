//! What the derive implements for a grammar's automata.
//!
//! A grammar is printed twice. `scan` is the fast form, where the state is the position in the
//! code. [`Steps`] is the same automaton with the state as a number.
//!
//! A variant is named by its index in the enum. The defaults are those of a grammar with no context.

use super::context::{Context, Whens};
use super::found::{Found, NONE};
use super::guard::Guard;
use super::line_start::LineStart;
use super::step::Steps;
use crate::state::blocks::Blocks;
use crate::state::gaps::Fallbacks;
use crate::state::last::Last;
use crate::state::memory::{Maybe, Memory};
use crate::state::modes::Modes;
use crate::state::whole::State;
use crate::text::bytes::Text;

pub(crate) type StateOf<M> = State<
    <M as Machine>::Modes,
    <M as Machine>::Guard,
    <M as Machine>::Search,
    <M as Machine>::Last,
    <M as Machine>::Blocks,
    <M as Machine>::Gaps,
>;

pub trait Machine: Steps {
    type Modes: Modes;
    type Guard: Guard;
    /// How far the search for a closer has come.
    type Search: Memory;
    type Last: Maybe<Last>;
    type Blocks: Maybe<Blocks>;
    type Gaps: Fallbacks;
    type Whens: Whens;

    /// Actions below this only emit a unit variant. Where it matters, that is neither trivia nor
    /// the layout's newline.
    const PLAIN: u32;

    /// How many `after` sets there are.
    const AFTERS: u32 = 0;
    /// Whether some mode has `otherwise = pop`.
    const FALLS_THROUGH: bool = false;
    /// Whether some rule can tell the start of the input from the start of a later line.
    const SEES_START: bool = false;

    const ON_ERROR: u32 = NONE;
    const NEWLINE: u32 = NONE;
    const INDENT: u32 = NONE;
    const DEDENT: u32 = NONE;

    /// Finds the next match at or after `at` that is not a plain skip.
    /// It is `#[inline(always)]`, and to be called through `when_optimized`.
    fn scan(
        text: &Text<'_, Self::Profile>,
        at: usize,
        context: impl Context,
        guard: &mut Self::Guard,
    ) -> Found;

    /// Whether an `after` set holds the variant `last`, which may be `Last::START`.
    #[inline]
    fn is_after(_set: u32, _last: u32) -> bool {
        false
    }

    #[inline]
    fn is_trivia(_variant: u32) -> bool {
        false
    }

    /// What the layout can tell in a mode without a scan.
    #[inline]
    fn line_start(_mode: u8) -> Option<LineStart> {
        None
    }

    /// One of the conditional `eof` variants, and whether its condition holds.
    #[inline]
    fn conditional_eof(_index: u32, _last: u32) -> Option<(u32, bool)> {
        None
    }

    #[inline]
    fn may_end(_mode: u8) -> bool {
        false
    }

    /// Whether a mode has `otherwise = pop`.
    #[inline]
    fn falls_through(_mode: u8) -> bool {
        false
    }

    /// A mode's fallback variant, or [`NONE`].
    #[inline]
    fn fallback(_mode: u8) -> u32 {
        NONE
    }

    /// For a mode with a fallback: an offset from `at` on, before which no match can start. It may
    /// lie inside a character.
    #[inline]
    fn pass_over(_text: &Text<'_, Self::Profile>, _mode: u8, at: usize) -> usize {
        at
    }
}
