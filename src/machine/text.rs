//! The source as generated code sees it. No method trusts an offset.

use core::marker::PhantomData;

use super::block::Block;
use super::{Found, Machine, Profile};

type BlockOf<M> = <<M as Machine>::Profile as Profile>::Block;

pub struct Text<'t, M> {
    pub(super) bytes: &'t [u8],
    pub(super) partial: bool,
    machine: PhantomData<M>,
}

impl<M> Copy for Text<'_, M> {}

impl<M> Clone for Text<'_, M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'t, M: Machine> Text<'t, M> {
    #[inline(always)]
    pub(crate) fn new(bytes: &'t [u8], partial: bool) -> Self {
        Self { bytes, partial, machine: PhantomData }
    }

    /// The byte at `at`, or 256 past the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn byte(&self, at: usize) -> u32 {
        M::Profile::count(1);
        if at < self.bytes.len() { self.bytes[at] as u32 } else { 256 }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn ends(&self, at: usize) -> bool {
        at >= self.bytes.len()
    }

    #[inline(always)]
    pub fn end(&self) -> usize {
        self.bytes.len()
    }

    /// Whether the byte at `at` is yet to come. Every exit at the end of the source asks this.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn starves(&self, at: usize) -> bool {
        self.ends(at) && self.partial
    }

    /// The code point and the width of the character outside ASCII that starts at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn wide(&self, at: usize) -> (u32, usize) {
        let lead = self.byte(at);
        let tail = |nth| self.byte(at.wrapping_add(nth)) & 0x3F;
        match lead {
            ..0xE0 => ((lead & 0x1F) << 6 | tail(1), 2),
            0xE0..0xF0 => ((lead & 0x0F) << 12 | tail(1) << 6 | tail(2), 3),
            _ => ((lead & 0x07) << 18 | tail(1) << 12 | tail(2) << 6 | tail(3), 4),
        }
    }

    /// The symbol at `at` and its width: a character, or a byte for a byte lexer.
    #[inline]
    pub(super) fn symbol(&self, at: usize) -> Option<(u32, usize)> {
        match self.byte(at) {
            256 => None,
            0x80.. if M::UTF8 => Some(self.wide(at)),
            byte => Some((byte, 1)),
        }
    }

    /// Whether `literal` comes next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has<const N: usize>(&self, at: usize, literal: &[u8; N]) -> bool {
        let found = crate::raw::chunk(self.bytes, at) == Some(literal);
        M::Profile::count(if found { N } else { 1 });
        found
    }

    /// The offset of the first symbol that differs from `literal`.
    #[inline(always)]
    pub fn mismatch(&self, at: usize, literal: &[u8]) -> usize {
        let shared = shared_prefix(self.bytes, at, literal, M::UTF8);
        M::Profile::count(shared);
        at.wrapping_add(shared)
    }

    /// The offset of the first byte for which `test` comes out as `STOP`, or the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run<const STOP: bool>(
        &self,
        mut at: usize,
        test: impl Fn(BlockOf<M>) -> BlockOf<M>,
    ) -> usize {
        loop {
            let Some(block) = Block::load(self.bytes, at) else {
                return run_to_end::<M, STOP>(self.bytes, at, test);
            };
            if let Some(lane) = test(block).first(STOP) {
                M::Profile::count(lane);
                return at + lane;
            }
            M::Profile::count(BlockOf::<M>::LANES);
            at += BlockOf::<M>::LANES;
        }
    }

    /// The error for a scan from `start` that got as far as `at` without a match.
    #[inline(always)]
    pub fn no_match(&self, start: usize, at: usize) -> Found {
        match self.symbol(at) {
            Some((_, width)) if at == start => Found::new(Found::NO_MATCH, start, at + width),
            Some(_) => Found::new(Found::NO_MATCH, start, at),
            None => Found::new(Found::UNFINISHED, start, at),
        }
    }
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

/// The part of a run that is too near the end for a whole block.
#[cold]
#[inline(never)]
fn run_to_end<M: Machine, const STOP: bool>(
    bytes: &[u8],
    mut at: usize,
    test: impl Fn(BlockOf<M>) -> BlockOf<M>,
) -> usize {
    while at < bytes.len() && test(Block::splat(bytes[at])).first(STOP).is_none() {
        M::Profile::count(1);
        at += 1;
    }
    at
}
