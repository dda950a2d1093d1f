//! What a scan reports.

use crate::text::bytes::{Text, cold};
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

    /// For an action that is only known when the code runs.
    #[inline(always)]
    pub fn computed(action: u32, start: usize, end: usize) -> Self {
        Self { action, start, end, is_constant: false }
    }

    #[inline(always)]
    pub fn exhausted(start: usize) -> Self {
        Self::new(Self::EXHAUSTED, start, start)
    }
}

impl<P: Profile> Text<'_, P> {
    /// The result of a scan from `start` that got as far as `at` without a match.
    #[inline(always)]
    pub fn no_match(&self, start: usize, at: usize, utf8: bool) -> Found {
        cold();
        match self.get(at) {
            None if at == start => Found::exhausted(start),
            None => Found::new(Found::UNFINISHED, start, at),
            Some(_) if at != start => Found::new(Found::NO_MATCH, start, at),
            Some(lead @ 0x80..) if utf8 => {
                Found::new(Found::NO_MATCH, start, at + lead.leading_ones() as usize)
            }
            Some(_) => Found::new(Found::NO_MATCH, start, at + 1),
        }
    }
}
