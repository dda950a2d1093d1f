//! How much text is known to belong to a fallback token that is being held back.
//!
//! Without this, a token that waits for input would be searched from its start after each push.

use super::memory::Memory;

/// All that decides what a scan finds, other than the text.
#[derive(Clone, Copy, PartialEq)]
pub struct Answers {
    pub(crate) mode: u8,
    pub(crate) retries: bool,
    pub(crate) last: u32,
    /// A bit for each `when` function.
    pub(crate) whens: u64,
}

/// [`Gaps`], or `()` for a grammar with no fallback.
pub trait Fallbacks: Memory {
    const IS_KEPT: bool = false;

    /// Whether anything is known about the token at this offset of the input.
    #[inline(always)]
    fn is_at(&self, _at: usize) -> bool {
        false
    }

    /// The length so far of the token at `at` in this mode, and the answers that it holds for.
    #[inline]
    fn known(&self, _at: usize, _mode: u8) -> Option<(usize, Answers)> {
        None
    }

    #[inline]
    fn keep(&mut self, _at: usize, _len: usize, _answers: Answers) {}
}

impl Fallbacks for () {}

/// A length for each mode that has a fallback, since a parser may go back and forth between them.
#[derive(Clone, Copy)]
pub struct Gaps<const MODES: usize> {
    at: usize,
    lengths: [Option<(usize, Answers)>; MODES],
}

impl<const MODES: usize> Memory for Gaps<MODES> {
    const NEW: Self = Self { at: usize::MAX, lengths: [None; MODES] };
}

impl<const MODES: usize> Fallbacks for Gaps<MODES> {
    const IS_KEPT: bool = true;

    #[inline(always)]
    fn is_at(&self, at: usize) -> bool {
        self.at == at
    }

    #[inline]
    fn known(&self, at: usize, mode: u8) -> Option<(usize, Answers)> {
        let mut lengths = self.lengths.iter().flatten();
        lengths.find(|(_, answers)| self.at == at && answers.mode == mode).copied()
    }

    #[inline]
    fn keep(&mut self, at: usize, len: usize, answers: Answers) {
        if self.at != at {
            *self = Self { at, ..Self::NEW };
        }
        let mut slots = self.lengths.iter_mut();
        if let Some(slot) = slots.find(|slot| slot.is_none_or(|old| old.1.mode == answers.mode)) {
            *slot = Some((len, answers));
        }
    }
}
