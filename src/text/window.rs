//! Sixteen bytes at any offset, also near the end.

use crate::raw::{chunk, words};

/// Reads the 16 bytes at `at`, with `pad` for those past the end.
#[inline(always)]
pub fn window<R>(bytes: &[u8], at: usize, pad: u8, read: impl Fn(&[u8; 16]) -> R) -> R {
    match chunk(bytes, at) {
        Some(bytes) => read(bytes),
        None => read(&padded(bytes, at, pad).to_le_bytes()),
    }
}

#[inline(always)]
pub(super) fn halves(bytes: &[u8; 16]) -> (u64, u64) {
    let [low, high] = words(bytes);
    (u64::from_le(low), u64::from_le(high))
}

/// The fewer than 16 bytes from `at` to the end, and then copies of `pad`. Short sources spend much
/// of their time here, so it reads overlapping words instead of looping.
#[cold]
#[inline(never)]
fn padded(bytes: &[u8], at: usize, pad: u8) -> u128 {
    let rest = bytes.get(at..).unwrap_or_default();
    let len = rest.len() % 16;
    let read = if let Some(last) = bytes.last_chunk() {
        u128::from_le_bytes(*last) >> 8 >> (8 * (15 - len))
    } else if let (Some(first), Some(last)) = (rest.first_chunk(), rest.last_chunk()) {
        let last = u128::from(u64::from_le_bytes(*last)) << 64 >> (8 * (16 - len) % 128);
        u128::from(u64::from_le_bytes(*first)) | last
    } else {
        rest.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)).into()
    };
    read | u128::from_le_bytes([pad; 16]) << (8 * len)
}
