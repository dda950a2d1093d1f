//! NEON. This file is compiled only for targets that have it, which makes each intrinsic sound.

use core::arch::aarch64::*;

use crate::raw::lanes::{Job, Lanes};

#[inline]
pub fn run_widest<J: Job>(job: J) -> J::Output {
    job.run::<Neon>()
}

/// Runs `job` in each way that this processor can.
#[cfg(test)]
pub fn run_each<J: Job + Copy>(job: J, mut see: impl FnMut(J::Output)) {
    see(job.run_plain());
    see(run_widest(job));
}

#[derive(Clone, Copy)]
struct Neon(uint8x16_t);

/// Methods that are one intrinsic on two vectors.
macro_rules! binary {
    ($($method:ident: $intrinsic:ident),*) => {$(
        #[inline(always)]
        fn $method(self, other: Self) -> Self {
            // SAFETY: NEON.
            Self(unsafe { $intrinsic(self.0, other.0) })
        }
    )*};
}

impl Lanes for Neon {
    const WIDTH: usize = 16;

    binary!(and: vandq_u8, or: vorrq_u8, xor: veorq_u8, saturating_sub: vqsubq_u8);

    #[inline(always)]
    fn load(bytes: &[u8]) -> Self {
        // SAFETY: NEON. The load reads the 16 bytes of the slice, and needs no alignment.
        Self(unsafe { vld1q_u8(bytes[..16].as_ptr()) })
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        // SAFETY: NEON.
        Self(unsafe { vdupq_n_u8(byte) })
    }

    #[inline(always)]
    fn high_nibbles(self) -> Self {
        // SAFETY: NEON.
        Self(unsafe { vshrq_n_u8::<4>(self.0) })
    }

    #[inline(always)]
    fn choose(self, choices: &[u8; 16]) -> Self {
        // SAFETY: NEON.
        Self(unsafe { vqtbl1q_u8(Self::load(choices).0, self.0) })
    }

    #[inline(always)]
    fn is_ascii(self) -> bool {
        // SAFETY: NEON.
        unsafe { vmaxvq_u8(self.0) < 0x80 }
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        // SAFETY: NEON.
        unsafe { vmaxvq_u8(self.0) == 0 }
    }
}
