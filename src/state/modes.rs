//! The stack of modes.

use super::error::LexErrorKind;
use super::memory::Memory;

/// How many modes can be pushed.
const DEEPEST: usize = 256;

#[derive(Clone, Copy)]
pub enum Change {
    Push(u8),
    Pop,
    Goto(u8),
}

/// A [`Stack`], or `()` for a grammar with neither modes nor `more`.
pub trait Modes: Memory {
    #[inline]
    fn current(&self) -> u8 {
        0
    }

    #[inline]
    fn depth(&self) -> usize {
        0
    }

    #[inline]
    fn change(&mut self, _change: Change) -> Result<(), LexErrorKind> {
        Ok(())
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
pub struct Stack {
    joined: usize,
    depth: u16,
    current: u8,
    outer: [u8; DEEPEST],
}

impl Memory for Stack {
    const NEW: Self = Self { joined: 0, depth: 0, current: 0, outer: [0; DEEPEST] };
}

impl Modes for Stack {
    #[inline]
    fn current(&self) -> u8 {
        self.current
    }

    #[inline]
    fn depth(&self) -> usize {
        self.depth.into()
    }

    #[inline]
    fn change(&mut self, change: Change) -> Result<(), LexErrorKind> {
        let depth = self.depth();
        self.current = match change {
            Change::Push(mode) => {
                *self.outer.get_mut(depth).ok_or(LexErrorKind::TooDeep)? = self.current;
                self.depth += 1;
                mode
            }
            Change::Pop => {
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
    fn take_joined(&mut self) -> usize {
        core::mem::take(&mut self.joined)
    }

    #[inline]
    fn set_joined(&mut self, bytes: usize) {
        self.joined = bytes;
    }
}
