//! Sets of bytes, as bits.

use std::ops::{BitAnd, BitOr, Not, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct ByteSet(u128, u128);

impl ByteSet {
    pub const EMPTY: Self = Self(0, 0);
    pub const ASCII: Self = Self(!0, 0);
    pub const BEYOND_ASCII: Self = Self(0, !0);

    pub fn range(low: u8, high: u8) -> Self {
        let below = |end: u32| match end {
            ..128 => Self((1 << end) - 1, 0),
            128..256 => Self(!0, (1 << (end - 128)) - 1),
            _ => Self(!0, !0),
        };
        below(u32::from(high) + 1) - below(low.into())
    }

    pub fn of(bytes: &[u8]) -> Self {
        bytes.iter().fold(Self::EMPTY, |set, &byte| set | Self::range(byte, byte))
    }

    /// The ASCII part of `\w`.
    pub fn word() -> Self {
        Self::range(b'0', b'9') | Self::range(b'A', b'Z') | Self::range(b'a', b'z') | Self::of(b"_")
    }

    pub fn contains(self, byte: u8) -> bool {
        (if byte < 128 { self.0 } else { self.1 }) >> (byte & 127) & 1 != 0
    }

    pub fn len(self) -> u32 {
        self.0.count_ones() + self.1.count_ones()
    }

    pub fn is_empty(self) -> bool {
        self.0 | self.1 == 0
    }

    pub fn is_within(self, other: Self) -> bool {
        (self - other).is_empty()
    }

    pub fn first(self) -> Option<u8> {
        match self {
            Self(0, 0) => None,
            Self(0, high) => Some(128 + high.trailing_zeros() as u8),
            Self(low, _) => Some(low.trailing_zeros() as u8),
        }
    }

    /// The byte, if there is exactly one.
    pub fn only(self) -> Option<u8> {
        if self.len() == 1 { self.first() } else { None }
    }

    pub fn bytes(self) -> Vec<u8> {
        let mut bytes = Vec::new();
        for (low, high) in self.ranges() {
            bytes.extend(low..=high);
        }
        bytes
    }

    /// Inclusive, and in order.
    pub fn ranges(mut self) -> Vec<(u8, u8)> {
        let mut ranges = Vec::new();
        while let Some(low) = self.first() {
            let high = (Self::range(low, 0xFF) - self).first().map_or(0xFF, |after| after - 1);
            ranges.push((low, high));
            self = self - Self::range(low, high);
        }
        ranges
    }
}

impl BitOr for ByteSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0, self.1 | other.1)
    }
}

impl BitAnd for ByteSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0, self.1 & other.1)
    }
}

impl Sub for ByteSet {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0, self.1 & !other.1)
    }
}

impl Not for ByteSet {
    type Output = Self;

    fn not(self) -> Self {
        Self(!self.0, !self.1)
    }
}

/// Adds `bytes` to the arm that has `value`, or to a new one.
pub fn add_arm<T: PartialEq>(arms: &mut Vec<(ByteSet, T)>, bytes: ByteSet, value: T) {
    match arms.iter_mut().find(|arm| arm.1 == value) {
        Some(arm) => arm.0 = arm.0 | bytes,
        None if bytes.is_empty() => {}
        None => arms.push((bytes, value)),
    }
}
