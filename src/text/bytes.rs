//! The source as generated code sees it. No method trusts an offset.

use core::marker::PhantomData;

use super::edges::Edges;
use super::profile::Profile;
use super::window::{halves, window};
use crate::raw::{chunk, opaque_length};

pub struct Text<'t, P> {
    pub(crate) bytes: &'t [u8],
    pub(crate) edges: Edges,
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
        Self::with_edges(bytes, Edges(if partial { Edges::PARTIAL.into() } else { 0 }))
    }

    #[inline(always)]
    pub(crate) fn with_edges(bytes: &'t [u8], edges: Edges) -> Self {
        Self { bytes, edges, profile: PhantomData }
    }

    /// The same text, of whose length the optimiser knows nothing. In a loop over tokens, it would
    /// otherwise work out and spill everything that depends on the length before each call's first token.
    #[inline(always)]
    pub fn afresh(&self) -> Self {
        if P::BY_BYTES { *self } else { Self { bytes: opaque_length(self.bytes), ..*self } }
    }

    #[inline(always)]
    pub fn bytes(&self) -> &'t [u8] {
        self.bytes
    }

    #[inline(always)]
    pub fn is_partial(&self) -> bool {
        self.edges.is_partial()
    }

    #[inline(always)]
    pub fn get(&self, at: usize) -> Option<u8> {
        P::count(1);
        if at < self.bytes.len() {
            Some(self.bytes[at])
        } else {
            cold();
            None
        }
    }

    #[inline(always)]
    pub fn end(&self) -> usize {
        self.bytes.len()
    }

    #[inline(always)]
    pub fn ends(&self, at: usize) -> bool {
        if at < self.bytes.len() {
            return false;
        }
        cold();
        true
    }

    /// Whether the byte at `at` is yet to come.
    #[inline(always)]
    pub fn starves(&self, at: usize) -> bool {
        self.ends(at) && self.is_partial()
    }

    /// Whether a scan that has no match at `at` could find one with more input.
    #[inline(always)]
    pub fn cuts_short(&self, at: usize) -> bool {
        self.ends(at) && self.edges.goes_on()
    }

    /// The code point and the width of the character outside ASCII that starts at `at`.
    #[inline(always)]
    pub fn decode(&self, at: usize) -> (u32, usize) {
        let word = window(self.bytes, at, 0, halves).0 as u32;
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

    /// The symbol at `at` and its width: a character, or a byte for a byte lexer.
    #[inline]
    pub(crate) fn symbol(&self, at: usize, utf8: bool) -> Option<(char, usize)> {
        match self.get(at)? {
            0x80.. if utf8 => {
                let (symbol, width) = self.decode(at);
                Some((char::from_u32(symbol).unwrap_or_default(), width))
            }
            byte => Some((byte.into(), 1)),
        }
    }

    /// The start of the last symbol of `from..to`, or `from` if there is none.
    #[inline]
    pub fn back_up(&self, from: usize, to: usize, utf8: bool) -> usize {
        let mut at = to.saturating_sub(1).max(from);
        while utf8 && at > from && matches!(self.get(at), Some(0x80..0xC0)) {
            at -= 1;
        }
        at
    }

    /// Whether `literal` comes next.
    #[inline(always)]
    pub fn has<const N: usize>(&self, at: usize, literal: &[u8; N]) -> bool {
        let found = matches!(chunk(self.bytes, at), Some(bytes) if bytes == literal);
        P::count(if found { N } else { 1 });
        found
    }

    /// The offset of the first symbol that differs from `literal`.
    #[inline(always)]
    pub fn mismatch(&self, at: usize, literal: &[u8], utf8: bool) -> usize {
        let shared = shared_prefix(self.bytes, at, literal, utf8);
        P::count(shared);
        at.wrapping_add(shared)
    }
}

/// Tells the optimiser that this branch is seldom taken.
#[cold]
#[inline]
pub fn cold() {}

#[cold]
#[inline(never)]
fn shared_prefix(bytes: &[u8], at: usize, literal: &[u8], utf8: bool) -> usize {
    let rest = bytes.get(at..).unwrap_or_default();
    let mut shared = rest.iter().zip(literal).take_while(|(a, b)| a == b).count();
    while utf8 && shared > 0 && literal.get(shared).is_some_and(|byte| byte & 0xC0 == 0x80) {
        shared -= 1;
    }
    shared
}
