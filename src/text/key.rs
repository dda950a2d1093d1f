//! Looking up a lifted keyword. `lexer-codegen` computes the same keys and hashes for its keywords.

use super::bytes::Text;
use super::profile::Profile;
use super::window::{halves, window};
use crate::raw::block::{Block, Portable};

/// The first 15 bytes of a token, padded with zeros, and then its length, or 16 if it is longer.
/// So two tokens of up to 15 bytes are equal if their keys are.
#[derive(Clone, Copy)]
pub struct Key {
    low: u64,
    high: u64,
}

/// For each length up to 16: the masks for both words of a key.
const MASKS: [[u64; 2]; 17] = {
    let mut masks = [[0; 2]; 17];
    let mut len = 1;
    while len <= 16 {
        let mask = u128::MAX >> (128 - 8 * if len < 15 { len } else { 15 });
        masks[len] = [mask as u64, (mask >> 64) as u64];
        len += 1;
    }
    masks
};

impl<P: Profile> Text<'_, P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn key(self, start: usize, end: usize) -> Key {
        let (low, high) = window(self.bytes, start, 0, halves);
        let len = end.wrapping_sub(start).min(16);
        Key { low: low & MASKS[len][0], high: high & MASKS[len][1] | (len as u64) << 56 }
    }

    /// For keywords too long for a key: a hash of the token that ignores case.
    #[inline]
    pub fn long_hash(self, start: usize, end: usize) -> u64 {
        let word = |at| window(self.bytes, at, 0, Portable::load).lower().0;
        word(start).rotate_left(7) ^ word(end.wrapping_sub(8)) ^ end.wrapping_sub(start) as u64
    }

    #[inline]
    pub fn spells(self, start: usize, end: usize, keyword: &[u8], folded: bool) -> bool {
        self.bytes.get(start..end).is_some_and(|token| {
            token == keyword || (folded && token.eq_ignore_ascii_case(keyword))
        })
    }
}

impl Key {
    /// With `A-Z` in lower case. The length is too small to be taken for a letter.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn folded(self) -> Self {
        let fold = |word| word | Portable(word).within(b'A', b'Z').0 >> 2;
        Self { low: fold(self.low), high: fold(self.high) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn hash(self, spread: u64, multiplier: u64) -> u64 {
        self.low.wrapping_add(self.high.wrapping_mul(spread)).wrapping_mul(multiplier)
    }

    /// The candidate's action if this is its key, or else `otherwise`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn choose(self, (low, high, action): (u64, u64, u32), otherwise: u32) -> u32 {
        let is_keyword = (self.low ^ low) | (self.high ^ high) == 0;
        let mask = crate::raw::opaque(u64::from(is_keyword).wrapping_neg()) as u32;
        otherwise ^ (otherwise ^ action) & mask
    }
}
