//! A block of bytes as generated code tests it.

use core::ops::BitOr;

use crate::raw::block::Block;

/// Its methods are inherent, so that no trait of the user's can take their place.
#[derive(Clone, Copy)]
pub struct Lanes<B>(pub(super) B);

impl<B: Block> Lanes<B> {
    #[inline(always)]
    pub fn lower(self) -> Self {
        Self(self.0.lower())
    }

    #[inline(always)]
    pub fn is(self, byte: u8) -> Self {
        Self(self.0.is(byte))
    }

    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> Self {
        Self(self.0.within(low, high))
    }
}

impl<B: Block> BitOr for Lanes<B> {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0.or(other.0))
    }
}
