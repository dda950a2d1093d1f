//! Several bytes at a time. Each target has a vector version beside this file.

/// A block of bytes, or the result of a test on each of them.
pub trait Block: Copy {
    const LANES: usize;

    /// The first `LANES` bytes.
    fn load(bytes: &[u8; 16]) -> Self;
    /// Sets bit 5 of each byte, which makes one range of `A-Z` and `a-z`.
    fn lower(self) -> Self;
    fn is(self, byte: u8) -> Self;
    /// `low..=high` must not be all 256 bytes.
    fn within(self, low: u8, high: u8) -> Self;
    /// Of two test results.
    fn or(self, other: Self) -> Self;
    /// Of two test results.
    fn and(self, other: Self) -> Self;
    /// Of a test result: the first lane that came out as `passed`.
    fn first(self, passed: bool) -> Option<usize>;

    /// Like `first`, over this block and the next.
    #[inline(always)]
    fn first_of_two(self, next: Self, passed: bool) -> Option<usize> {
        self.first(passed).or_else(|| Some(Self::LANES + next.first(passed)?))
    }
}

/// Eight bytes in a word, for targets with no vector path. A test leaves its results in the top
/// bit of each byte.
#[derive(Clone, Copy)]
pub struct Portable(pub(crate) u64);

pub(crate) const ONES: u64 = u64::from_le_bytes([1; 8]);
pub(crate) const TOPS: u64 = ONES << 7;

impl Portable {
    /// The low seven bits are compared with the top bit set, so that no borrow crosses a lane.
    #[inline(always)]
    fn at_least(self, byte: u8) -> u64 {
        let low_bits_at_least = (self.0 | TOPS) - ONES * u64::from(byte & 0x7F);
        if byte < 0x80 { low_bits_at_least | self.0 } else { low_bits_at_least & self.0 }
    }
}

impl Block for Portable {
    const LANES: usize = 8;

    #[inline(always)]
    fn load(bytes: &[u8; 16]) -> Self {
        Self(u128::from_le_bytes(*bytes) as u64)
    }

    #[inline(always)]
    fn lower(self) -> Self {
        Self(self.0 | ONES << 5)
    }

    #[inline(always)]
    fn is(self, byte: u8) -> Self {
        Self(!Self(self.0 ^ (ONES * u64::from(byte))).at_least(1) & TOPS)
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        let above = high.checked_add(1).map_or(0, |next| self.at_least(next));
        Self(self.at_least(low) & !above & TOPS)
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    #[inline(always)]
    fn first(self, passed: bool) -> Option<usize> {
        let lanes = if passed { self.0 } else { !self.0 & TOPS };
        (lanes != 0).then(|| lanes.trailing_zeros() as usize / 8)
    }
}
