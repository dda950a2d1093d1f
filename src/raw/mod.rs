//! All of the crate's `unsafe` code. Everything that this module exports is safe to call.

#![allow(missing_docs)]

pub mod block;
pub mod checked;
pub mod cpu;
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

#[cfg(not(any(
    all(any(target_arch = "x86_64", target_arch = "x86"), target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
)))]
mod vector {
    pub use super::block::Portable as Vector;
}

pub use vector::Vector;

/// The `N` bytes at `at`. Unlike `get`, it takes one comparison, against a bound that a loop keeps.
#[inline(always)]
pub fn chunk<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
    if at < bytes.len().saturating_sub(const { N - 1 }) {
        // SAFETY: `at + N <= bytes.len()`, so the array lies inside `bytes`. Its alignment is 1.
        Some(unsafe { &*bytes.as_ptr().add(at).cast() })
    } else {
        None
    }
}

/// `value`, of which the optimiser may assume nothing. Nor can it move or merge the call, so the
/// code on either side keeps its shape.
#[inline(always)]
#[allow(unused_mut)]
pub fn opaque(mut value: u64) -> u64 {
    #[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri)))]
    // SAFETY: the assembly is only a comment.
    unsafe {
        core::arch::asm!("/* {} */", inout(reg) value, options(nomem, nostack, preserves_flags));
    }
    value
}
