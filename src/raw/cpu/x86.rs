//! AVX2 and SSSE3, where the processor has them.
//!
//! The two vector types are private, and are named only in the functions that enable their
//! instructions. Those run only after `level` has found the instructions, which is what makes each
//! intrinsic here sound.

#[cfg(target_arch = "x86")]
use core::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::*;
use core::sync::atomic::{AtomicU8, Ordering};

use crate::raw::lanes::{Job, Lanes};

const UNKNOWN: u8 = 0;
const SSE2: u8 = 1;
const SSSE3: u8 = 2;
const AVX2: u8 = 3;

#[inline]
pub fn run_widest<J: Job>(job: J) -> J::Output {
    run_up_to(AVX2, job)
}

/// Runs `job` in each way that this processor can.
#[cfg(test)]
pub fn run_each<J: Job + Copy>(job: J, see: impl FnMut(J::Output)) {
    (SSE2..=level()).map(|most| run_up_to(most, job)).for_each(see);
}

#[inline]
fn run_up_to<J: Job>(most: u8, job: J) -> J::Output {
    #[target_feature(enable = "avx2")]
    unsafe fn with_avx2<J: Job>(job: J) -> J::Output {
        job.run::<Avx2>()
    }

    #[target_feature(enable = "ssse3")]
    unsafe fn with_ssse3<J: Job>(job: J) -> J::Output {
        job.run::<Ssse3>()
    }

    match level().min(most) {
        // SAFETY: the processor has AVX2, and the system saves its registers.
        AVX2 => unsafe { with_avx2(job) },
        // SAFETY: the processor has SSSE3.
        SSSE3 => unsafe { with_ssse3(job) },
        _ => job.run_plain(),
    }
}

#[inline]
fn level() -> u8 {
    // Under a hypervisor, asking takes microseconds. Threads that race store the same answer.
    static LEVEL: AtomicU8 = AtomicU8::new(UNKNOWN);

    if cfg!(target_feature = "avx2") {
        return AVX2;
    }
    if LEVEL.load(Ordering::Relaxed) == UNKNOWN {
        LEVEL.store(ask_processor(), Ordering::Relaxed);
    }
    LEVEL.load(Ordering::Relaxed)
}

#[cold]
#[inline]
#[allow(unused_unsafe, reason = "`__cpuid_count` is unsafe in older versions of Rust")]
fn ask_processor() -> u8 {
    // SAFETY: every processor with SSE2 has `cpuid`.
    let leaf = |number| unsafe { __cpuid_count(number, 0) };
    let has = |register: u32, bit: u32| register >> bit & 1 != 0;
    let features = leaf(1).ecx;
    let (has_ssse3, has_xgetbv, has_avx) = (has(features, 9), has(features, 27), has(features, 28));
    // SAFETY: bit 27 says that the system has enabled `xgetbv`.
    let saves_wide_registers = has_xgetbv && unsafe { _xgetbv(0) } & 0b110 == 0b110;
    if has_avx && saves_wide_registers && leaf(0).eax >= 7 && has(leaf(7).ebx, 5) {
        AVX2
    } else if has_ssse3 {
        SSSE3
    } else {
        SSE2
    }
}

/// Methods that are one intrinsic on two vectors.
macro_rules! binary {
    ($($method:ident: $intrinsic:ident),*) => {$(
        #[inline(always)]
        fn $method(self, other: Self) -> Self {
            // SAFETY: see the head of the file.
            Self(unsafe { $intrinsic(self.0, other.0) })
        }
    )*};
}

#[derive(Clone, Copy)]
struct Avx2(__m256i);

impl Lanes for Avx2 {
    const WIDTH: usize = 32;

    binary!(and: _mm256_and_si256, or: _mm256_or_si256, xor: _mm256_xor_si256);
    binary!(saturating_sub: _mm256_subs_epu8);

    #[inline(always)]
    fn load(bytes: &[u8]) -> Self {
        // SAFETY: AVX2. The load reads the 32 bytes of the slice, and needs no alignment.
        Self(unsafe { _mm256_loadu_si256(bytes[..32].as_ptr().cast()) })
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        // SAFETY: AVX2.
        Self(unsafe { _mm256_set1_epi8(byte as i8) })
    }

    #[inline(always)]
    fn high_nibbles(self) -> Self {
        // SAFETY: AVX2.
        Self(unsafe { _mm256_srli_epi16::<4>(self.0) }).and(Self::splat(0x0F))
    }

    #[inline(always)]
    fn choose(self, choices: &[u8; 16]) -> Self {
        let choices = Ssse3::load(choices).0;
        // SAFETY: AVX2, which includes SSSE3.
        Self(unsafe { _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(choices), self.0) })
    }

    #[inline(always)]
    fn is_ascii(self) -> bool {
        // SAFETY: AVX2.
        unsafe { _mm256_movemask_epi8(self.0) == 0 }
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        // SAFETY: AVX2.
        unsafe { _mm256_testz_si256(self.0, self.0) == 1 }
    }
}

#[derive(Clone, Copy)]
struct Ssse3(__m128i);

impl Lanes for Ssse3 {
    const WIDTH: usize = 16;

    binary!(and: _mm_and_si128, or: _mm_or_si128, xor: _mm_xor_si128);
    binary!(saturating_sub: _mm_subs_epu8);

    #[inline(always)]
    fn load(bytes: &[u8]) -> Self {
        // SAFETY: SSE2. The load reads the 16 bytes of the slice, and needs no alignment.
        Self(unsafe { _mm_loadu_si128(bytes[..16].as_ptr().cast()) })
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        // SAFETY: SSE2.
        Self(unsafe { _mm_set1_epi8(byte as i8) })
    }

    #[inline(always)]
    fn high_nibbles(self) -> Self {
        // SAFETY: SSE2.
        Self(unsafe { _mm_srli_epi16::<4>(self.0) }).and(Self::splat(0x0F))
    }

    #[inline(always)]
    fn choose(self, choices: &[u8; 16]) -> Self {
        // SAFETY: SSSE3.
        Self(unsafe { _mm_shuffle_epi8(Self::load(choices).0, self.0) })
    }

    #[inline(always)]
    fn is_ascii(self) -> bool {
        // SAFETY: SSE2.
        unsafe { _mm_movemask_epi8(self.0) == 0 }
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        // SAFETY: SSE2.
        unsafe { _mm_movemask_epi8(_mm_cmpeq_epi8(self.0, _mm_setzero_si128())) == 0xFFFF }
    }
}
