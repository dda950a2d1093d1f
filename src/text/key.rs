//! Looking up a lifted keyword. `lexer-codegen` computes the same keys and hashes for its keywords.

use super::bytes::Text;
use super::profile::Profile;
use super::window::{halves, window};
use crate::raw::block::{Block, ONES, Portable};

/// The first 16 bytes of a token, padded with zeros. A keyword has at most 15, so a token is one if
/// their keys are equal, unless the token can hold zeros itself.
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
        let mask = u128::MAX >> (128 - 8 * len);
        masks[len] = [mask as u64, (mask >> 64) as u64];
        len += 1;
    }
    masks
};

impl<P: Profile> Text<'_, P> {
    #[inline(always)]
    pub fn key(&self, start: usize, end: usize) -> Key {
        self.key_with(start, end.wrapping_sub(start), 0)
    }

    /// The key with bit 5 set in each byte of the token.
    #[inline(always)]
    pub fn lowered_key(&self, start: usize, end: usize) -> Key {
        self.key_with(start, end.wrapping_sub(start), ONES << 5)
    }

    /// The lowered key of the token's first `most` bytes, which is less than 8.
    #[inline(always)]
    pub fn prefix_key(&self, start: usize, end: usize, most: usize) -> Key {
        let len = end.wrapping_sub(start);
        self.key_with(start, if len < most { len } else { most }, ONES << 5).first_word()
    }

    #[inline(always)]
    #[allow(clippy::redundant_closure, reason = "unoptimised, a function would go through a shim")]
    fn key_with(&self, start: usize, len: usize, bits: u64) -> Key {
        let (low, high) = window(
            self.bytes,
            start,
            0,
            #[inline(always)]
            |bytes| halves(bytes),
        );
        let masks = &MASKS;
        let [low_mask, high_mask] = masks[if len < 16 { len } else { 16 }];
        Key { low: (low | bits) & low_mask, high: (high | bits) & high_mask }
    }

    /// For keywords too long for a key: a hash of the token that ignores case.
    #[inline]
    pub fn long_hash(&self, start: usize, end: usize) -> u64 {
        let word = |at| window(self.bytes, at, 0, Portable::load).lower().0;
        word(start).rotate_left(7) ^ word(end.wrapping_sub(8)) ^ end.wrapping_sub(start) as u64
    }

    #[inline]
    pub fn spells(&self, start: usize, end: usize, keyword: &[u8], folded: bool) -> bool {
        self.bytes.get(start..end).is_some_and(|token| {
            token == keyword || (folded && token.eq_ignore_ascii_case(keyword))
        })
    }
}

impl Key {
    /// Enough for keywords of up to 7 bytes.
    #[inline(always)]
    pub fn first_word(self) -> Self {
        Self { high: 0, ..self }
    }

    /// With the token's length for its last byte, which tells a token's own zeros from the padding.
    #[inline(always)]
    pub fn with_length(self, len: usize) -> Self {
        Self { high: self.high & !0 >> 8 | (len.min(16) as u64) << 56, ..self }
    }

    #[inline(always)]
    pub fn is(self, first_word: u64) -> bool {
        self.low == first_word
    }

    /// With `A-Z` in lower case.
    #[inline(always)]
    pub fn folded(self) -> Self {
        let fold = |word| word | Portable(word).within(b'A', b'Z').0 >> 2;
        Self { low: fold(self.low), high: fold(self.high) }
    }

    #[inline(always)]
    pub fn hash(self, spread: u64, multiplier: u64) -> u64 {
        self.low.wrapping_add(self.high.wrapping_mul(spread)).wrapping_mul(multiplier)
    }

    /// The candidate's action if this is its key.
    #[inline(always)]
    pub fn find(self, (low, high, action): (u64, u64, u32)) -> Option<u32> {
        if (self.low ^ low) | (self.high ^ high) == 0 { Some(action) } else { None }
    }

    /// The candidate's action if this is its key, or else `otherwise`, with no branch.
    #[inline(always)]
    pub fn choose(self, (low, high, action): (u64, u64, u32), otherwise: u32) -> u32 {
        let is_keyword = (self.low ^ low) | (self.high ^ high) == 0;
        let mask = crate::raw::opaque(u64::from(is_keyword).wrapping_neg()) as u32;
        otherwise ^ (otherwise ^ action) & mask
    }
}
