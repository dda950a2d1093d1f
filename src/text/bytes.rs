//! The source as generated code sees it. No method trusts an offset.

use core::marker::PhantomData;

use super::profile::Profile;
use super::window::{halves, window};

pub struct Text<'t, P> {
    pub(crate) bytes: &'t [u8],
    pub(crate) partial: bool,
    profile: PhantomData<P>,
}

impl<P> Copy for Text<'_, P> {}

impl<P> Clone for Text<'_, P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'t, P: Profile> Text<'t, P> {
    #[inline(always)]
    pub fn new(bytes: &'t [u8], partial: bool) -> Self {
        Self { bytes, partial, profile: PhantomData }
    }

    #[inline(always)]
    pub fn bytes(self) -> &'t [u8] {
        self.bytes
    }

    /// The byte at `at`, or 256 past the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn byte(self, at: usize) -> u32 {
        P::count(1);
        if self.ends(at) { 256 } else { self.bytes[at] as u32 }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn ends(self, at: usize) -> bool {
        rarely(at >= self.bytes.len())
    }

    #[inline(always)]
    pub fn end(self) -> usize {
        self.bytes.len()
    }

    /// Whether the byte at `at` is yet to come. Every exit at the end of the source asks this.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn starves(self, at: usize) -> bool {
        self.ends(at) && self.partial
    }

    /// The code point and the width of the character outside ASCII that starts at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn wide(self, at: usize) -> (u32, usize) {
        let word = window(self.bytes, at, 0, |bytes| halves(bytes).0 as u32);
        let (lead, second, third, fourth) = (word & 0xFF, word >> 8, word >> 16, word >> 24);
        let (char, width) = match lead {
            ..0xE0 => ((lead & 0x1F) << 6 | second & 0x3F, 2),
            0xE0..0xF0 => ((lead & 0x0F) << 12 | (second & 0x3F) << 6 | third & 0x3F, 3),
            _ => {
                let upper = (lead & 0x07) << 6 | second & 0x3F;
                (upper << 12 | (third & 0x3F) << 6 | fourth & 0x3F, 4)
            }
        };
        P::count(width);
        (char, width)
    }

    /// Keeps the optimiser from turning the choice of a page's mask into a jump.
    #[inline(always)]
    pub fn opaque(mask: u64) -> u64 {
        crate::raw::opaque(mask)
    }

    /// The symbol at `at` and its width: a character, or a byte for a byte lexer.
    #[inline]
    pub(crate) fn symbol(self, at: usize, utf8: bool) -> Option<(u32, usize)> {
        match self.byte(at) {
            256 => None,
            0x80.. if utf8 => Some(self.wide(at)),
            byte => Some((byte, 1)),
        }
    }

    /// Whether `literal` comes next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has<const N: usize>(self, at: usize, literal: &[u8; N]) -> bool {
        let found = self.bytes.get(at..).and_then(<[u8]>::first_chunk) == Some(literal);
        P::count(if found { N } else { 1 });
        found
    }

    /// The offset of the first symbol that differs from `literal`.
    #[inline(always)]
    pub fn mismatch(self, at: usize, literal: &[u8], utf8: bool) -> usize {
        let shared = shared_prefix(self.bytes, at, literal, utf8);
        P::count(shared);
        at.wrapping_add(shared)
    }
}

/// Tells the optimiser that `condition` is seldom true.
#[inline(always)]
fn rarely(condition: bool) -> bool {
    #[cold]
    #[inline]
    fn cold() {}

    if condition {
        cold();
    }
    condition
}

#[cold]
fn shared_prefix(bytes: &[u8], at: usize, literal: &[u8], utf8: bool) -> usize {
    let rest = bytes.get(at..).unwrap_or_default();
    let mut shared = rest.iter().zip(literal).take_while(|(a, b)| a == b).count();
    while utf8 && shared > 0 && literal.get(shared).is_some_and(|byte| byte & 0xC0 == 0x80) {
        shared -= 1;
    }
    shared
}
