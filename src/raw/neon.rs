//! Sixteen bytes at a time on AArch64.
//!
//! Each intrinsic here needs NEON and, but for the load, nothing else. This file is compiled only
//! for targets that have NEON, which is what makes those `unsafe` blocks sound.

use core::arch::aarch64::*;

use super::block::Block;

#[derive(Clone, Copy)]
pub struct Vector(uint8x16_t);

impl Vector {
    #[inline(always)]
    fn splat(byte: u8) -> Self {
        // SAFETY: NEON.
        Self(unsafe { vdupq_n_u8(byte) })
    }
}

impl Block for Vector {
    const LANES: usize = 16;

    #[inline(always)]
    fn load(bytes: &[u8; 16]) -> Self {
        // SAFETY: NEON. The load reads the 16 bytes of `bytes`, and needs no alignment.
        Self(unsafe { vld1q_u8(bytes.as_ptr()) })
    }

    #[inline(always)]
    fn lower(self) -> Self {
        self.or(Self::splat(0x20))
    }

    #[inline(always)]
    fn is(self, byte: u8) -> Self {
        // SAFETY: NEON.
        Self(unsafe { vceqq_u8(self.0, Self::splat(byte).0) })
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        // SAFETY: NEON.
        Self(unsafe {
            vcleq_u8(vsubq_u8(self.0, Self::splat(low).0), Self::splat(high.wrapping_sub(low)).0)
        })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: NEON.
        Self(unsafe { vorrq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: NEON.
        Self(unsafe { vandq_u8(self.0, other.0) })
    }

    /// NEON has no instruction for one bit a lane, but a narrowing shift leaves four.
    #[inline(always)]
    fn first(self, passed: bool) -> Option<usize> {
        // SAFETY: NEON.
        let lanes = unsafe {
            vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(self.0))))
        };
        let lanes = if passed { lanes } else { !lanes };
        (lanes != 0).then(|| lanes.trailing_zeros() as usize / 4)
    }
}
