//! What a lexer tells each scan: its source, and the answers to the rules' conditions.

use super::handle::Lexer;
use super::lex::Lex;
use crate::machine::context::{Context, Whens};
use crate::machine::found::{Found, NONE};
use crate::machine::interface::{Machine, StateOf};
use crate::machine::step::TextOf;
use crate::raw::checked::Encoding;
use crate::raw::inline::when_optimized;
use crate::raw::opaque32;
use crate::state::gaps::{Answers, Fallbacks};
use crate::state::last::Last;
use crate::state::memory::Maybe;
use crate::state::modes::{Modes, Top};
use crate::text::bytes::Text;

type MachineOf<'s, T> = <T as Lex<'s>>::__Machine;
type WhensOf<'s, T> = <MachineOf<'s, T> as Machine>::Whens;
pub(crate) type GuardOf<'s, T> = <MachineOf<'s, T> as Machine>::Guard;

pub(crate) struct Situation<'a, 's, T: Lex<'s, Extras: 'a>> {
    /// With only two fields, unoptimised code passes the whole in registers.
    top: Top,
    pub last: u32,
    extras: <WhensOf<'s, T> as Whens>::Held<'a, T::Extras>,
}

impl<'s, T: Lex<'s>> Copy for Situation<'_, 's, T> {}

impl<'s, T: Lex<'s>> Clone for Situation<'_, 's, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'a, 's, T: Lex<'s>> Situation<'a, 's, T> {
    #[inline(always)]
    pub fn new(state: &StateOf<T::__Machine>, extras: &'a T::Extras) -> Self {
        let last = if let Some(last) = state.last.get() { last.variant } else { Last::START };
        Self { top: state.modes.top(), last, extras: WhensOf::<T>::hold(extras) }
    }
}

/// The optimiser would work out the answers before every token, though few tokens ask. `opaque32`
/// keeps that work where the question is.
impl<'s, T: Lex<'s>> Context for Situation<'_, 's, T> {
    #[inline(always)]
    fn mode(self) -> u8 {
        self.top.afresh().mode()
    }

    #[inline(always)]
    fn is_after(self, set: u32) -> bool {
        T::__Machine::is_after(set, opaque32(self.last))
    }

    #[inline(always)]
    fn when(self, flag: u32) -> bool {
        WhensOf::<T>::extras(self.extras).is_some_and(|extras| T::__when(extras, flag))
    }

    #[inline(always)]
    fn retries(self) -> bool {
        let has_fallback = <T::__Machine as Machine>::Gaps::IS_KEPT;
        if !T::__Machine::FALLS_THROUGH && !has_fallback {
            return false;
        }
        let top = self.top.afresh();
        (top.depth() > 0 && T::__Machine::falls_through(top.mode()))
            || (has_fallback && T::__Machine::fallback(top.mode()) != NONE)
    }

    #[inline]
    fn answers(self) -> Option<Answers> {
        let mut whens = 0;
        for flag in 0..WhensOf::<T>::COUNT {
            whens |= u64::from(self.when(flag)).checked_shl(flag)?;
        }
        Some(Answers { mode: self.top.mode(), retries: self.retries(), last: self.last, whens })
    }
}

/// Gets the arguments of each scan, and may answer in its place.
pub(crate) trait Known<'s, T: Lex<'s>>:
    FnMut(TextOf<'_, T::__Machine>, usize, Situation<'_, 's, T>, &mut GuardOf<'s, T>) -> Option<Found>
{
}

impl<'s, T: Lex<'s>, F> Known<'s, T> for F where
    F: FnMut(
        TextOf<'_, T::__Machine>,
        usize,
        Situation<'_, 's, T>,
        &mut GuardOf<'s, T>,
    ) -> Option<Found>
{
}

/// Each call is a full copy of the grammar's scan.
#[inline(always)]
pub(super) fn scan<'s, T: Lex<'s>>(
    known: &mut impl Known<'s, T>,
    text: TextOf<'_, T::__Machine>,
    at: usize,
    situation: Situation<'_, 's, T>,
    guard: &mut GuardOf<'s, T>,
) -> Found {
    match known(text, at, situation, guard) {
        Some(found) => found,
        None => {
            let scan: fn(&TextOf<'_, T::__Machine>, _, _, &mut _) -> _ = <T::__Machine>::scan;
            when_optimized(scan)(&text, at, situation, guard)
        }
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    #[inline(always)]
    pub(crate) fn scanned(&self) -> TextOf<'s, T::__Machine> {
        Text::with_edges(self.source.raw_bytes(), self.state.flags.edges())
    }
}
