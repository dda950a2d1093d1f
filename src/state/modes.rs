//! The stack of modes.

use super::error::LexErrorKind;
use super::memory::Memory;

/// In place of an offset, for a mode that no token has pushed.
pub(crate) const NOWHERE: usize = usize::MAX;

#[derive(Clone, Copy)]
pub enum Change {
    Push(u8),
    Pop,
    PopIfAny,
    Goto(u8),
}

/// A [`Stack`], or `()` for a grammar with neither modes nor `more`.
pub trait Modes: Memory {
    #[inline(always)]
    fn current(&self) -> u8 {
        0
    }

    #[inline]
    fn depth(&self) -> usize {
        0
    }

    /// The modes that pushes remember, outermost first.
    #[inline]
    fn outer(&self) -> &[u8] {
        &[]
    }

    /// `at` is the offset in the input of the token that makes the change.
    #[inline]
    fn change(&mut self, _change: Change, _at: usize) -> Result<(), LexErrorKind> {
        Ok(())
    }

    #[inline]
    fn opened_at(&self) -> Option<usize> {
        None
    }

    /// Pops every mode, for an `Unclosed` error. `opened_at` answers until [`move_on`](Self::move_on).
    #[inline]
    fn abandon(&mut self) {}

    #[inline]
    fn move_on(&mut self) {}

    /// The modes alone, with nothing that is an offset or a length.
    #[inline]
    fn detached(self) -> Self {
        self
    }

    /// How many bytes after the current token have been matched with `more` already.
    #[inline]
    fn take_joined(&mut self) -> usize {
        0
    }

    #[inline]
    fn set_joined(&mut self, _bytes: usize) {}
}

impl Modes for () {}

/// The current mode and those that pushes remember.
#[derive(Clone, Copy)]
pub struct Stack<const DEEPEST: usize> {
    joined: usize,
    /// Where the last push onto an empty stack was.
    opened_at: usize,
    depth: u16,
    current: u8,
    is_abandoned: bool,
    outer: [u8; DEEPEST],
}

impl<const DEEPEST: usize> Memory for Stack<DEEPEST> {
    const NEW: Self = Self {
        joined: 0,
        opened_at: NOWHERE,
        depth: 0,
        current: 0,
        is_abandoned: false,
        outer: [0; DEEPEST],
    };
}

impl<const DEEPEST: usize> Modes for Stack<DEEPEST> {
    #[inline(always)]
    fn current(&self) -> u8 {
        self.current
    }

    #[inline]
    fn depth(&self) -> usize {
        self.depth.into()
    }

    #[inline]
    fn outer(&self) -> &[u8] {
        &self.outer[..self.depth()]
    }

    #[inline]
    fn change(&mut self, change: Change, at: usize) -> Result<(), LexErrorKind> {
        let depth = self.depth();
        self.current = match change {
            Change::Push(mode) => {
                *self.outer.get_mut(depth).ok_or(LexErrorKind::TooDeep)? = self.current;
                self.opened_at = if depth == 0 { at } else { self.opened_at };
                self.depth += 1;
                mode
            }
            Change::PopIfAny if depth == 0 => return Ok(()),
            Change::Pop | Change::PopIfAny => {
                let mode =
                    *self.outer.get(depth.wrapping_sub(1)).ok_or(LexErrorKind::NothingToPop)?;
                self.depth -= 1;
                mode
            }
            Change::Goto(mode) => mode,
        };
        Ok(())
    }

    #[inline]
    fn opened_at(&self) -> Option<usize> {
        Some(self.opened_at).filter(|&at| at != NOWHERE && (self.depth > 0 || self.is_abandoned))
    }

    #[inline]
    fn abandon(&mut self) {
        if let Some(&outermost) = self.outer.first().filter(|_| self.depth > 0) {
            (self.current, self.depth, self.is_abandoned) = (outermost, 0, true);
        }
    }

    #[inline]
    fn move_on(&mut self) {
        self.is_abandoned = false;
    }

    #[inline]
    fn detached(self) -> Self {
        Self { joined: 0, opened_at: NOWHERE, is_abandoned: false, ..self }
    }

    #[inline]
    fn take_joined(&mut self) -> usize {
        core::mem::take(&mut self.joined)
    }

    #[inline]
    fn set_joined(&mut self, bytes: usize) {
        self.joined = bytes;
    }
}
