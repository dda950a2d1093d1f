//! The stack of modes.

use super::error::LexErrorKind;
use super::memory::Memory;
use super::outer::{Contents, Outer};
use crate::raw::opaque32;

/// In place of an offset, for a mode that no token has pushed.
pub(crate) const NOWHERE: usize = usize::MAX;

#[derive(Clone, Copy)]
pub enum Change {
    Push(u8),
    Pop,
    PopIfAny,
    Goto(u8),
}

/// The current mode, and above it how many modes are pushed. One read gives both.
#[derive(Clone, Copy)]
pub struct Top(pub(crate) u32);

impl Top {
    #[inline(always)]
    fn new(mode: u8, depth: usize) -> Self {
        Self(mode as u32 | (depth as u32) << 8)
    }

    /// The same. The optimiser would work out what depends on it before every token.
    #[inline(always)]
    pub(crate) fn afresh(self) -> Self {
        Self(opaque32(self.0))
    }

    #[inline(always)]
    pub(crate) fn mode(self) -> u8 {
        self.0 as u8
    }

    #[inline(always)]
    pub(crate) fn depth(self) -> usize {
        (self.0 >> 8) as usize
    }
}

/// A [`Stack`], or `()` for a grammar with neither modes nor `more`.
pub trait Modes: Memory {
    #[inline(always)]
    fn top(&self) -> Top {
        Top(0)
    }

    #[inline(always)]
    fn current(&self) -> u8 {
        self.top().mode()
    }

    /// The current mode, for code that few tokens reach.
    #[inline(always)]
    fn current_afresh(&self) -> u8 {
        0
    }

    #[inline]
    fn depth(&self) -> usize {
        self.top().depth()
    }

    /// The modes that pushes remember, to compare.
    #[inline]
    fn outer(&self) -> Contents<'_> {
        Contents::default()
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

/// The current mode and those that pushes remember. `FAR` is `far_modes(DEEPEST)`.
#[derive(Clone, Copy)]
pub struct Stack<const DEEPEST: usize, const FAR: usize> {
    joined: usize,
    /// Where the last push onto an empty stack was.
    opened_at: usize,
    top: Top,
    is_abandoned: bool,
    outer: Outer<FAR>,
}

impl<const DEEPEST: usize, const FAR: usize> Memory for Stack<DEEPEST, FAR> {
    const NEW: Self = Self {
        joined: 0,
        opened_at: NOWHERE,
        top: Top(0),
        is_abandoned: false,
        outer: Outer::EMPTY,
    };
}

impl<const DEEPEST: usize, const FAR: usize> Modes for Stack<DEEPEST, FAR> {
    #[inline(always)]
    fn top(&self) -> Top {
        self.top
    }

    #[inline]
    fn outer(&self) -> Contents<'_> {
        self.outer.contents(self.depth())
    }

    #[inline(always)]
    fn current_afresh(&self) -> u8 {
        self.top.afresh().mode()
    }

    #[inline(always)]
    fn change(&mut self, change: Change, at: usize) -> Result<(), LexErrorKind> {
        let top = self.top.afresh();
        let depth = top.depth();
        self.top = match change {
            Change::Push(_) if depth >= DEEPEST => return Err(LexErrorKind::TooDeep),
            Change::Push(mode) => {
                self.outer.push(depth, top.mode());
                self.opened_at = if depth == 0 { at } else { self.opened_at };
                Top::new(mode, depth + 1)
            }
            Change::PopIfAny if depth == 0 => return Ok(()),
            Change::Pop if depth == 0 => return Err(LexErrorKind::NothingToPop),
            Change::Pop | Change::PopIfAny => Top::new(self.outer.pop(depth), depth - 1),
            Change::Goto(mode) => Top::new(mode, depth),
        };
        Ok(())
    }

    #[inline]
    fn opened_at(&self) -> Option<usize> {
        Some(self.opened_at).filter(|&at| at != NOWHERE && (self.depth() > 0 || self.is_abandoned))
    }

    #[inline]
    fn abandon(&mut self) {
        if self.depth() > 0 {
            (self.top, self.is_abandoned) = (Top::new(self.outer.clear(self.depth()), 0), true);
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
