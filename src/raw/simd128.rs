//! Sixteen bytes at a time in WebAssembly, with `-C target-feature=+simd128`.

use core::arch::wasm32::*;

use super::block::Block;

#[derive(Clone, Copy)]
pub struct Vector(v128);

impl Block for Vector {
    const LANES: usize = 16;

    #[inline(always)]
    fn load(bytes: &[u8; 16]) -> Self {
        // SAFETY: the load reads the 16 bytes of `bytes`, and needs no alignment.
        Self(unsafe { v128_load(bytes.as_ptr().cast()) })
    }

    #[inline(always)]
    fn lower(self) -> Self {
        Self(v128_or(self.0, u8x16_splat(0x20)))
    }

    #[inline(always)]
    fn is(self, byte: u8) -> Self {
        Self(u8x16_eq(self.0, u8x16_splat(byte)))
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        Self(u8x16_le(u8x16_sub(self.0, u8x16_splat(low)), u8x16_splat(high.wrapping_sub(low))))
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(v128_or(self.0, other.0))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(v128_and(self.0, other.0))
    }

    #[inline(always)]
    fn first(self, passed: bool) -> Option<usize> {
        let lanes = u8x16_bitmask(self.0) ^ if passed { 0 } else { 0xFFFF };
        (lanes != 0).then(|| lanes.trailing_zeros() as usize)
    }
}
