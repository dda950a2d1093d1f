//! Going over a run of bytes several at a time.

use super::bytes::Text;
use super::lanes::Lanes;
use super::profile::Profile;
use super::window::window;
use crate::raw::block::{Block, ONES, Portable, TOPS};
use crate::raw::chunk;

impl<P: Profile> Text<'_, P> {
    /// The offset of the first byte that fails `test`, or the end. `pad` is a byte that fails it.
    #[inline(always)]
    pub fn run_while(
        &self,
        at: usize,
        pad: u8,
        test: impl Fn(Lanes<P::Block>) -> Lanes<P::Block>,
    ) -> usize {
        Self::stride(at, P::Block::LANES, |at| {
            test(Lanes(window(self.bytes, at, pad, Block::load))).0.first(false)
        })
    }

    /// The offset of the first byte that passes `test`, or the end. `pad` is a byte that passes it.
    #[inline(always)]
    pub fn run_until(
        &self,
        at: usize,
        pad: u8,
        test: impl Fn(Lanes<P::Block>) -> Lanes<P::Block>,
    ) -> usize {
        Self::stride(at, P::Block::LANES, |at| {
            test(Lanes(window(self.bytes, at, pad, Block::load))).0.first(true)
        })
    }

    /// The offset of the first byte outside these ranges of ASCII, or the end.
    #[inline(always)]
    pub fn run_within<const N: usize>(&self, at: usize, ranges: [(u8, u8); N]) -> usize {
        Self::stride(at, 8, |at| {
            let Portable(word) = window(self.bytes, at, 0xFF, Portable::load);
            // A byte outside ASCII comes out as outside every range. Only such a byte can carry
            // into the next lane, and by then the answer is known.
            let mut outside = TOPS;
            for (low, high) in ranges {
                let below = ONES.wrapping_mul(0x7F + u64::from(low)).wrapping_sub(word);
                outside &= below | word.wrapping_add(ONES * u64::from(0x7F_u8.wrapping_sub(high)));
            }
            first_nonzero(outside)
        })
    }

    /// An offset past the byte at `at`, and past all copies of it that are not near the end.
    #[inline(always)]
    pub fn run_copies(&self, at: usize) -> usize {
        let last = Self::stride(at, 8, |at| {
            let Some(bytes) = chunk::<16>(self.bytes, at) else { return Some(0) };
            let word = |from| chunk(bytes, from).map_or(0, |word| u64::from_le_bytes(*word));
            first_nonzero(word(0) ^ word(1))
        });
        last.wrapping_add(1)
    }

    /// The offset of the first `pair`, or the end.
    #[inline(always)]
    pub fn run_to_pair(&self, at: usize, pair: [u8; 2]) -> usize {
        let lanes = P::Block::LANES;
        Self::stride(at, 2 * lanes, |at| {
            let Some(bytes) = chunk::<33>(self.bytes, at) else {
                return Some(before_pair(self.bytes, at, pair));
            };
            let block = |from| P::Block::load(chunk(bytes, from).unwrap_or(&[0; 16]));
            let pairs = |from| block(from).is(pair[0]).and(block(from + 1).is(pair[1]));
            pairs(0).first_of_two(pairs(lanes), true)
        })
    }

    /// Goes over two-byte characters whose first byte is in `first..=last`, as that at `at` is. It
    /// leaves a lone one, and those near the end.
    #[inline(always)]
    pub fn run_pages(&self, at: usize, first: u8, last: u8) -> usize {
        if !self.get(at.wrapping_add(2)).is_some_and(|lead| (first..=last).contains(&lead)) {
            return at;
        }
        Self::rest_of_pages(self.bytes, at.wrapping_add(4), first, last)
    }

    #[inline(never)]
    fn rest_of_pages(bytes: &[u8], mut at: usize, first: u8, last: u8) -> usize {
        let lanes = P::Block::LANES;
        while let Some(bytes) = chunk::<32>(bytes, at) {
            let block = |from| {
                let block = P::Block::load(chunk(bytes, from).unwrap_or(&[0; 16]));
                block.within(first, last).or(block.within(0x80, 0xBF))
            };
            let stop = block(0).first_of_two(block(lanes), false);
            P::count(stop.unwrap_or(2 * lanes));
            match stop {
                Some(lane) => return at + lane,
                None => at += 2 * lanes,
            }
        }
        at
    }

    /// Goes over two-byte characters that are in the masks of their pages.
    #[inline(always)]
    pub fn run_two_byte(&self, mut at: usize, mask: impl Fn(u32) -> u64) -> usize {
        while let Some(&[lead, tail]) = chunk(self.bytes, at) {
            let page = u32::from(lead).wrapping_sub(0xC0);
            if page >= 32 || mask(page) >> (tail & 63) & 1 == 0 {
                break;
            }
            P::count(2);
            at += 2;
        }
        at
    }

    /// Moves on by `width` bytes at a time, until `stop` says how many more there are.
    #[inline(always)]
    fn stride(mut at: usize, width: usize, stop: impl Fn(usize) -> Option<usize>) -> usize {
        loop {
            if let Some(rest) = stop(at) {
                P::count(rest);
                return at.wrapping_add(rest);
            }
            P::count(width);
            // Left to itself, the optimiser adds first and takes it back on the way out.
            at = crate::raw::opaque(at.wrapping_add(width) as u64) as usize;
        }
    }
}

/// The index of the first byte that is not zero.
#[inline(always)]
fn first_nonzero(word: u64) -> Option<usize> {
    if word == 0 { None } else { Some(word.trailing_zeros() as usize / 8) }
}

#[cold]
#[inline(never)]
fn before_pair(bytes: &[u8], at: usize, pair: [u8; 2]) -> usize {
    let rest = bytes.get(at..).unwrap_or_default();
    rest.windows(2).position(|two| two == pair).unwrap_or(rest.len())
}
