//! Going over a run of bytes several at a time.

use super::bytes::Text;
use super::lanes::Lanes;
use super::profile::Profile;
use super::window::window;
use crate::raw::block::{Block, ONES, Portable, TOPS};
use crate::raw::chunk;

/// A test on each byte of a block.
pub trait Test<P: Profile>: Fn(Lanes<P::Block>) -> Lanes<P::Block> {}

impl<P: Profile, F: Fn(Lanes<P::Block>) -> Lanes<P::Block>> Test<P> for F {}

impl<P: Profile> Text<'_, P> {
    pub const BY_BYTES: bool = P::BY_BYTES;

    /// Calls a run. All calls of one run share one copy of it.
    #[inline(never)]
    pub fn out_of_line(&self, run: impl Fn(&Self, usize) -> usize, at: usize) -> usize {
        run(self, at)
    }

    /// The offset of the first byte that fails `test`, or the end. `pad` is a byte that fails it.
    #[inline(always)]
    pub fn run_while(&self, at: usize, pad: u8, test: impl Test<P>) -> usize {
        self.short_run(at, pad, false, test)
    }

    /// The offset of the first byte that passes `test`, or the end. `pad` is a byte that passes it.
    #[inline(always)]
    pub fn run_until(&self, at: usize, pad: u8, test: impl Test<P>) -> usize {
        self.short_run(at, pad, true, test)
    }

    /// As `run_until`, for text that is likely to take several blocks.
    #[inline(always)]
    pub fn long_run_until(&self, mut at: usize, pad: u8, test: impl Test<P>) -> usize {
        while let Some(bytes) = chunk(self.bytes, at) {
            if let Some(lane) = test(Lanes(Block::load(bytes))).0.first(true) {
                return Self::pass(at, lane);
            }
            at = Self::pass_block(at, P::Block::LANES);
        }
        Self::rest_of_run(self.bytes, at, pad, true, test)
    }

    /// Only the first block is tested in line, which keeps the scan small and free of loops.
    #[inline(always)]
    fn short_run(&self, mut at: usize, pad: u8, stops_at: bool, test: impl Test<P>) -> usize {
        if let Some(bytes) = chunk(self.bytes, at) {
            if let Some(lane) = test(Lanes(Block::load(bytes))).0.first(stops_at) {
                return Self::pass(at, lane);
            }
            at = Self::pass(at, P::Block::LANES);
        }
        Self::rest_of_run(self.bytes, at, pad, stops_at, test)
    }

    #[cold]
    #[inline(never)]
    fn rest_of_run(
        bytes: &[u8],
        mut at: usize,
        pad: u8,
        stops_at: bool,
        test: impl Test<P>,
    ) -> usize {
        loop {
            match test(Lanes(window(bytes, at, pad, Block::load))).0.first(stops_at) {
                Some(lane) => return Self::pass(at, lane),
                None => at = Self::pass(at, P::Block::LANES),
            }
        }
    }

    /// The offset of the first byte outside these ranges of ASCII, or the end.
    #[inline(always)]
    pub fn run_within<const N: usize>(&self, mut at: usize, ranges: [(u8, u8); N]) -> usize {
        loop {
            let Portable(word) = window(self.bytes, at, 0xFF, Portable::load);
            // A byte outside ASCII comes out as outside every range. Only such a byte can carry
            // into the next lane, and by then the answer is known.
            let (mut outside, mut index) = (TOPS, 0);
            while index < N {
                let (low, high) = ranges[index];
                let below = ONES.wrapping_mul(0x7F + low as u64).wrapping_sub(word);
                outside &= below | word.wrapping_add(ONES * 0x7F_u8.wrapping_sub(high) as u64);
                index += 1;
            }
            if outside != 0 {
                return Self::pass(at, outside.trailing_zeros() as usize / 8);
            }
            at = Self::pass_block(at, 8);
        }
    }

    /// An offset past the byte at `at`, and past all copies of it that are not near the end.
    #[inline(always)]
    pub fn run_copies(&self, mut at: usize) -> usize {
        while let Some(bytes) = chunk::<16>(self.bytes, at) {
            let changes = word(bytes, 0) ^ word(bytes, 1);
            if changes != 0 {
                at = Self::pass(at, changes.trailing_zeros() as usize / 8);
                break;
            }
            at = Self::pass_block(at, 8);
        }
        at.wrapping_add(1)
    }

    /// The offset of the first `pair`, or the end.
    #[inline(always)]
    pub fn run_to_pair(&self, at: usize, pair: [u8; 2]) -> usize {
        Self::find_pair(self.bytes, at, pair)
    }

    #[inline]
    fn find_pair(text: &[u8], mut at: usize, pair: [u8; 2]) -> usize {
        let lanes = P::Block::LANES;
        while let (false, Some(bytes)) = (P::BY_BYTES, chunk::<33>(text, at)) {
            let block = |from| P::Block::load(chunk(bytes, from).unwrap_or(&[0; 16]));
            let pairs = |from| block(from).is(pair[0]).and(block(from + 1).is(pair[1]));
            if let Some(lane) = pairs(0).first_of_two(pairs(lanes), true) {
                return Self::pass(at, lane);
            }
            at = Self::pass_block(at, 2 * lanes);
        }
        Self::pass(at, before_pair(text, at, pair))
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

    #[inline(always)]
    fn pass(at: usize, bytes: usize) -> usize {
        P::count(bytes);
        at.wrapping_add(bytes)
    }

    /// Left to itself, the optimiser adds before a loop's test, and takes it back on the way out.
    #[inline(always)]
    fn pass_block(at: usize, bytes: usize) -> usize {
        crate::raw::opaque(Self::pass(at, bytes) as u64) as usize
    }
}

#[inline(always)]
fn word(bytes: &[u8; 16], from: usize) -> u64 {
    match chunk(bytes, from) {
        Some(word) => u64::from_le_bytes(*word),
        None => 0,
    }
}

#[cold]
#[inline(never)]
fn before_pair(bytes: &[u8], at: usize, pair: [u8; 2]) -> usize {
    let all = bytes.get(at..).unwrap_or_default();
    let ([first, second], mut rest) = (pair, all);
    while let [byte, after @ ..] = rest {
        if *byte == first && matches!(after, [next, ..] if *next == second) {
            break;
        }
        rest = after;
    }
    all.len() - rest.len()
}
