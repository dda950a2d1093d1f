//! Sixteen bytes at a time on x86.
//!
//! Each intrinsic here needs SSE2 and, but for the load, nothing else. This file is compiled only
//! for targets that have SSE2, which is what makes those `unsafe` blocks sound.

#[cfg(target_arch = "x86")]
use core::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::*;

use super::block::Block;

#[derive(Clone, Copy)]
pub struct Vector(__m128i);

impl Vector {
    #[inline(always)]
    fn splat(byte: u8) -> Self {
        // SAFETY: SSE2.
        Self(unsafe { _mm_set1_epi8(byte as i8) })
    }

    /// One bit for each lane of a test result.
    #[inline(always)]
    fn bits(self) -> u32 {
        // SAFETY: SSE2.
        unsafe { _mm_movemask_epi8(self.0) as u32 }
    }
}

impl Block for Vector {
    const LANES: usize = 16;

    #[inline(always)]
    fn load(bytes: &[u8; 16]) -> Self {
        // SAFETY: SSE2. The load reads the 16 bytes of `bytes`, and needs no alignment.
        Self(unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) })
    }

    #[inline(always)]
    fn lower(self) -> Self {
        self.or(Self::splat(0x20))
    }

    #[inline(always)]
    fn is(self, byte: u8) -> Self {
        // SAFETY: SSE2.
        Self(unsafe { _mm_cmpeq_epi8(self.0, Self::splat(byte).0) })
    }

    /// SSE2 compares signed bytes only, so the range is first moved to end at 127.
    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        let shift = 0x7F_u8.wrapping_sub(high);
        let below = low.wrapping_add(shift).wrapping_sub(1);
        // SAFETY: SSE2.
        Self(unsafe {
            _mm_cmpgt_epi8(_mm_add_epi8(self.0, Self::splat(shift).0), Self::splat(below).0)
        })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: SSE2.
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: SSE2.
        Self(unsafe { _mm_and_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn first(self, passed: bool) -> Option<usize> {
        lowest(self.bits() ^ if passed { 0 } else { 0xFFFF })
    }

    #[inline(always)]
    fn first_of_two(self, next: Self, passed: bool) -> Option<usize> {
        lowest((self.bits() | next.bits() << 16) ^ if passed { 0 } else { !0 })
    }
}

#[inline(always)]
fn lowest(bits: u32) -> Option<usize> {
    if bits == 0 { None } else { Some(bits.trailing_zeros() as usize) }
}
