//! Checking UTF-8 a vector at a time, by the method of Keiser and Lemire (2021).
//!
//! Nearly every flaw shows in two neighbouring bytes, and in only three of their four nibbles. Each
//! kind of flaw gets a bit. One shuffle for each nibble gives the kinds that it could be part of,
//! and a bit that all three have is a flaw. `ED A0` is one: `E`, `D` and `A` each allow "surrogate".
//!
//! There is no `unsafe` here, but [`Checked`](super::checked::Checked) relies on the answer.

use super::cpu::run_widest;
use super::lanes::{Job, Lanes};

/// How many of `bytes` are whole characters, and whether what follows can never become one.
#[inline]
pub fn valid_prefix(bytes: &[u8]) -> (usize, bool) {
    let mut checked = 0;
    if bytes.len() >= 2 * BLOCK {
        // The last character may be cut.
        let last = (bytes.len() - 4..bytes.len()).rfind(|&at| bytes[at] & 0xC0 != 0x80);
        checked = last.filter(|&last| run_widest(IsValid(&bytes[..last]))).unwrap_or(0);
    }
    match core::str::from_utf8(&bytes[checked..]) {
        Ok(_) => (bytes.len(), false),
        Err(error) => (checked + error.valid_up_to(), error.error_len().is_some()),
    }
}

/// A set of nibbles.
const fn nibbles(first: u32, last: u32) -> u16 {
    ((2 << last) - (1_u32 << first)) as u16
}

const ANY: u16 = nibbles(0, 0xF);
const ASCII: u16 = nibbles(0, 7);
const TAIL: u16 = nibbles(8, 0xB);
const LEAD: u16 = nibbles(0xC, 0xF);

/// The high and the low nibble of a byte, and the high nibble of the next.
const FLAWS: [[u16; 3]; 8] = [
    // A character that stops short, and a tail that belongs to none.
    [LEAD, ANY, ASCII | LEAD],
    [ASCII, ANY, TAIL],
    // Two and three bytes where fewer would do.
    [1 << 0xC, nibbles(0, 1), TAIL],
    [1 << 0xE, 1 << 0, nibbles(8, 9)],
    // A surrogate.
    [1 << 0xE, 1 << 0xD, nibbles(0xA, 0xB)],
    // Past U+10FFFF. The second row also has four bytes where fewer would do.
    [1 << 0xF, nibbles(4, 0xF), nibbles(9, 0xB)],
    [1 << 0xF, 1 << 0 | nibbles(5, 0xF), 1 << 8],
    // Two tails, which is right exactly where a lead of three or four bytes asks for it.
    [TAIL, ANY, TAIL],
];

/// For each value of one of the three nibbles, the flaws that it could be part of.
const fn suspects(which: usize) -> [u8; 16] {
    let (mut flaws, mut index) = ([0; 16], 0);
    while index < 16 * FLAWS.len() {
        let (flaw, nibble) = (index / 16, index % 16);
        flaws[nibble] |= ((FLAWS[flaw][which] >> nibble & 1) as u8) << flaw;
        index += 1;
    }
    flaws
}

/// How many bytes are checked in one step, and how many before them it needs to see.
const BLOCK: usize = 64;
const BEFORE: usize = 3;

type Window = [u8; BEFORE + BLOCK];

/// Not zero if the vector at `at` in the block has a flaw.
#[inline(always)]
fn flaws_at<V: Lanes>(window: &Window, at: usize) -> V {
    let (third, second) = (V::load(&window[at..]), V::load(&window[at + 1..]));
    let (previous, current) = (V::load(&window[at + 2..]), V::load(&window[at + 3..]));
    let high = previous.high_nibbles().choose(&const { suspects(0) });
    let low = previous.and(V::splat(0x0F)).choose(&const { suspects(1) });
    let next = current.high_nibbles().choose(&const { suspects(2) });
    // The top bit is left where a lead of `E0` or more is two bytes back, or one of `F0` is three.
    let asked = second.saturating_sub(V::splat(0x60)).or(third.saturating_sub(V::splat(0x70)));
    high.and(low).and(next).xor(asked.and(V::splat(0x80)))
}

#[inline(always)]
fn flaws_in<V: Lanes>(window: &Window) -> V {
    let mut flaws = V::splat(0);
    for index in 0..BLOCK / V::WIDTH {
        flaws = flaws.or(flaws_at(window, index * V::WIDTH));
    }
    flaws
}

#[inline(always)]
fn is_ascii<V: Lanes, const LEN: usize>(bytes: &[u8; LEN]) -> bool {
    let mut all = V::splat(0);
    for index in 0..LEN / V::WIDTH {
        all = all.or(V::load(&bytes[index * V::WIDTH..]));
    }
    all.is_ascii()
}

/// At most a window of `bytes`, after `skip` zeros and before as many as it takes.
#[inline]
fn padded(skip: usize, bytes: &[u8]) -> Window {
    let mut window = [0; BEFORE + BLOCK];
    let len = bytes.len().min(window.len() - skip);
    window[skip..skip + len].copy_from_slice(&bytes[..len]);
    window
}

/// Whether at least [`BLOCK`] bytes are UTF-8.
#[derive(Clone, Copy)]
struct IsValid<'a>(&'a [u8]);

impl Job for IsValid<'_> {
    type Output = bool;

    #[inline(always)]
    fn run<V: Lanes>(self) -> bool {
        let mut flaws = flaws_in::<V>(&padded(BEFORE, self.0));
        // Blocks may overlap, so the second can start where loads don't cross lines of the cache.
        let second = BLOCK - self.0.as_ptr().addr() % V::WIDTH;
        let mut rest = &self.0[second - BEFORE..];
        while let Some(window) = rest.first_chunk() {
            let [_, _, _, block @ ..]: &Window = window;
            rest = &rest[BLOCK..];
            if !is_ascii::<V, BLOCK>(block) {
                flaws = flaws.or(flaws_in(window));
                continue;
            }
            // Only a character that starts before the block can be wrong.
            flaws = flaws.or(flaws_at(window, 0));
            while let Some(blocks) = rest[BEFORE..].first_chunk() {
                if !is_ascii::<V, { 2 * BLOCK }>(blocks) {
                    break;
                }
                rest = &rest[2 * BLOCK..];
            }
        }
        // At least one zero follows the last byte, and shows a character that stops short.
        flaws.or(flaws_in(&padded(0, rest))).is_zero()
    }

    #[inline]
    fn run_plain(self) -> bool {
        core::str::from_utf8(self.0).is_ok()
    }
}

#[cfg(test)]
mod tests {
    extern crate std;

    use std::vec::Vec;

    use super::{IsValid, valid_prefix};
    use crate::raw::cpu::run_each;

    fn agrees_with_core(bytes: &[u8]) {
        let expected = core::str::from_utf8(bytes);
        run_each(IsValid(bytes), |valid| assert_eq!(valid, expected.is_ok(), "{bytes:X?}"));
        let expected = expected.map_or_else(
            |error| (error.valid_up_to(), error.error_len().is_some()),
            |text| (text.len(), false),
        );
        assert_eq!(valid_prefix(bytes), expected, "{bytes:X?}");
    }

    /// Every first byte, and second bytes of every high nibble, with up to three tails.
    #[test]
    fn every_kind_of_sequence() {
        for first in 0..=0xFF {
            for second in (0..=0xFF).step_by(0x11).chain([0xC2, 0xF0]) {
                for tails in 0..4 {
                    let mut bytes = [b'a'; 64];
                    bytes[30..32].copy_from_slice(&[first, second]);
                    bytes[32..32 + tails].fill(0x80);
                    agrees_with_core(&bytes);
                }
            }
        }
    }

    #[test]
    fn a_flaw_or_a_cut_at_every_offset() {
        let pieces: [&[u8]; 5] = ["🦀".as_bytes(), b"\xF0\x9F\xA6", b"\xE2\x82", b"\xC3", b"\x80"];
        for filler in ["a", "aя€🦀"] {
            let text = filler.repeat(400 / filler.len());
            for (at, _) in text.char_indices() {
                for piece in pieces {
                    let (head, tail) = text.as_bytes().split_at(at);
                    // The padding varies the alignment.
                    let padding = at % 37;
                    let bytes: Vec<u8> = [&[0; 37][..padding], head, piece, tail].concat();
                    agrees_with_core(&bytes[padding..]);
                    agrees_with_core(&bytes[padding..padding + (at + piece.len()).max(64)]);
                }
            }
        }
    }
}
