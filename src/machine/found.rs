//! What a scan reports.

use crate::text::bytes::Text;
use crate::text::profile::Profile;

/// No state, or no action.
pub const NONE: u32 = u32::MAX;

/// The result of a scan: a stretch of the source, and what to do about it.
#[derive(Clone, Copy)]
pub struct Found {
    pub action: u32,
    pub start: usize,
    pub end: usize,
    /// Whether the action is a constant where it is found. It changes nothing but the optimised code.
    pub is_constant: bool,
}

impl Found {
    /// No rule matches.
    pub const NO_MATCH: u32 = NONE;
    /// No rule matches, and the scan reached the end of the input.
    pub const UNFINISHED: u32 = NONE - 1;
    /// The source ends here, or more input could change what starts here.
    pub const EXHAUSTED: u32 = NONE - 2;

    #[inline(always)]
    pub fn new(action: u32, start: usize, end: usize) -> Self {
        Self { action, start, end, is_constant: true }
    }

    #[inline(always)]
    pub fn exhausted(start: usize) -> Self {
        Self::new(Self::EXHAUSTED, start, start)
    }
}

impl<P: Profile> Text<'_, P> {
    /// The error for a scan from `start` that got as far as `at` without a match.
    #[inline(always)]
    pub fn no_match(self, start: usize, at: usize, utf8: bool) -> Found {
        match self.symbol(at, utf8) {
            Some((_, width)) if at == start => Found::new(Found::NO_MATCH, start, at + width),
            Some(_) => Found::new(Found::NO_MATCH, start, at),
            None => Found::new(Found::UNFINISHED, start, at),
        }
    }
}
