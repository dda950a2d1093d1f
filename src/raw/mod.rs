//! All of the crate's `unsafe` code. Everything that this module exports is safe to call.

#![allow(missing_docs)]

pub mod block;
pub mod checked;
pub mod cpu;
pub mod inline;
pub mod lanes;
pub mod lend;
pub mod recast;
mod utf8;

#[cfg(all(any(target_arch = "x86_64", target_arch = "x86"), target_feature = "sse2"))]
#[path = "sse2.rs"]
mod vector;

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[path = "neon.rs"]
mod vector;

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
#[path = "simd128.rs"]
mod vector;

#[cfg(not(any(
    all(any(target_arch = "x86_64", target_arch = "x86"), target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(target_arch = "wasm32", target_feature = "simd128"),
)))]
mod vector {
    pub use super::block::Portable as Vector;
}

pub use vector::Vector;

/// The `N` bytes at `at`. Where `at` is known to be in range, it takes one comparison.
#[inline(always)]
pub fn chunk<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
    if at <= bytes.len() && at + N <= bytes.len() {
        // SAFETY: `at + N <= bytes.len()`, so the array lies inside `bytes`. Its alignment is 1.
        Some(unsafe { &*bytes.as_ptr().add(at).cast() })
    } else {
        None
    }
}

/// As two calls of `u64::from_ne_bytes`, which unoptimised code would really make.
#[inline(always)]
pub fn words(bytes: &[u8; 16]) -> [u64; 2] {
    // SAFETY: any 16 bytes are two `u64`s.
    unsafe { core::mem::transmute(*bytes) }
}

/// As `text.get(start..end)`, with fewer branches for a range that ends before the text does.
#[inline(always)]
pub fn substring(text: &str, start: usize, end: usize) -> Option<&str> {
    let bytes = text.as_bytes();
    if start <= end && end < bytes.len() && bytes[start] as i8 >= -0x40 && bytes[end] as i8 >= -0x40
    {
        // SAFETY: both offsets are inside the text, in order, and neither is on a continuation byte.
        Some(unsafe { text.get_unchecked(start..end) })
    } else if end == bytes.len() {
        text.get(start..)
    } else {
        None
    }
}

macro_rules! define_opaque {
    ($name:ident, $word:ty) => {
        /// `value`, of which the optimiser may assume nothing. Nor can it move or merge the call,
        /// so the code on either side keeps its shape.
        #[inline(always)]
        #[allow(unused_mut, asm_sub_register)]
        pub fn $name(mut value: $word) -> $word {
            #[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri)))]
            // SAFETY: the assembly is only a comment.
            unsafe {
                core::arch::asm!(
                    "/* {} */",
                    inout(reg) value,
                    options(nomem, nostack, preserves_flags)
                );
            }
            value
        }
    };
}

define_opaque!(opaque, u64);
define_opaque!(opaque32, u32);

/// Keeps a field in memory throughout the function that this is inlined into, even if the call is
/// never reached. The other fields can still go into registers. Left to itself, the optimiser loads
/// and stores what few tokens change on every turn of a loop over tokens.
#[inline(always)]
pub fn keep_in_memory<T: Copy>(value: &T) {
    // SAFETY: a reference is valid for a read, and `T` has no destructor.
    let _ = unsafe { core::ptr::read_volatile(value) };
}

/// `bytes`, with a length that is [`opaque`].
#[inline(always)]
pub fn opaque_length(bytes: &[u8]) -> &[u8] {
    let len = opaque(bytes.len() as u64) as usize;
    // SAFETY: `opaque` returns its argument, so this is the same slice, and its length fits an `isize`.
    unsafe {
        core::hint::assert_unchecked(len <= isize::MAX as usize);
        core::slice::from_raw_parts(bytes.as_ptr(), len)
    }
}
