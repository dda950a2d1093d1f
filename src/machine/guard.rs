//! The roll-back guard, which keeps longest match linear.
//!
//! A scan that rolls back far has shown that, from the state and offset of its match, nothing
//! longer matches. Reps ("Maximal-munch" tokenization in linear time, 1998) stores every such state
//! and offset along the way. That needs memory in proportion to the text, so this keeps the states
//! for one offset only, and steps them beside later scans. A scan that meets one can stop.

use super::step::{Cursor, Steps, TextOf};
use crate::state::memory::Memory;

/// [`Failures`], or `()` for a grammar that can't roll back far.
#[allow(private_interfaces)]
pub trait Guard: Memory {
    /// Steps the states forward to `at`.
    #[inline]
    fn catch_up<M: Steps>(&mut self, _text: TextOf<'_, M>, _at: usize) {}

    /// Whether no match can end after `cursor`.
    #[inline]
    fn dooms<M: Steps>(&mut self, _text: TextOf<'_, M>, _cursor: Cursor) -> bool {
        false
    }

    /// Notes that a scan went on from `end` as far as `reach`, and matched nothing longer.
    #[inline]
    fn record<M: Steps>(&mut self, _text: TextOf<'_, M>, _end: Cursor, _reach: usize) {}

    /// Notes that the first `bytes` of the text are gone. The guard must have caught up with them.
    #[inline]
    fn shift(&mut self, _bytes: usize) {}
}

impl Guard for () {}

#[derive(Clone, Copy)]
pub struct Failures<const WORDS: usize> {
    /// One bit for each state from which, at `at`, no match ends later.
    states: [u64; WORDS],
    at: usize,
    /// Where the last of those scans stopped.
    horizon: usize,
}

impl<const WORDS: usize> Memory for Failures<WORDS> {
    const NEW: Self = Self { states: [0; WORDS], at: 0, horizon: 0 };
}

impl<const WORDS: usize> Failures<WORDS> {
    /// Whether a scan at `at` could be repeating one that failed. All that ordinary text pays.
    #[inline(always)]
    pub fn covers(&self, at: usize) -> bool {
        at < self.horizon
    }

    #[inline(always)]
    pub fn horizon(&self) -> usize {
        self.horizon
    }

    /// Steps `cursor` to this guard's offset, and keeps its state if it gets there. Forgetting a
    /// state is always sound, so one that starves is dropped. No rule's condition is asked past a
    /// token's first symbol, so any context will do.
    fn admit<M: Steps>(&mut self, text: TextOf<'_, M>, mut cursor: Cursor) {
        while cursor.at < self.at {
            if !matches!(cursor.advance::<M>(text), Ok(true))
                || cursor.settle::<M>(text, 0).is_err()
            {
                return;
            }
        }
        if let Some(word) = self.states.get_mut(cursor.state as usize / 64) {
            *word |= 1 << (cursor.state % 64);
        }
    }
}

#[allow(private_interfaces)]
impl<const WORDS: usize> Guard for Failures<WORDS> {
    fn catch_up<M: Steps>(&mut self, text: TextOf<'_, M>, at: usize) {
        if at <= self.at {
            return;
        }
        let from = core::mem::replace(&mut self.at, at);
        let states = core::mem::replace(&mut self.states, [0; WORDS]);
        if at > self.horizon {
            return;
        }
        for (index, mut word) in (0..).zip(states) {
            while word != 0 {
                self.admit::<M>(
                    text,
                    Cursor { state: index * 64 + word.trailing_zeros(), at: from },
                );
                word &= word - 1;
            }
        }
    }

    #[inline]
    fn dooms<M: Steps>(&mut self, text: TextOf<'_, M>, cursor: Cursor) -> bool {
        if !self.covers(cursor.at) {
            return false;
        }
        self.catch_up::<M>(text, cursor.at);
        let word = self.states.get(cursor.state as usize / 64);
        self.at == cursor.at && word.is_some_and(|word| word >> (cursor.state % 64) & 1 != 0)
    }

    fn record<M: Steps>(&mut self, text: TextOf<'_, M>, end: Cursor, reach: usize) {
        self.catch_up::<M>(text, end.at);
        self.admit::<M>(text, end);
        self.horizon = self.horizon.max(reach);
    }

    fn shift(&mut self, bytes: usize) {
        self.at = self.at.saturating_sub(bytes);
        self.horizon = self.horizon.saturating_sub(bytes);
    }
}
