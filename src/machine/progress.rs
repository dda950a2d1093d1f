//! What a scan carries from one of its functions to the next.

use super::found::NONE;

#[derive(Clone, Copy)]
pub struct Progress {
    /// Where to go on in a cold part, or how the scan has ended.
    pub state: u32,
    pub start: usize,
    pub at: usize,
    /// The action of the last match, and where that ends.
    pub last: u32,
    pub mark: usize,
    /// The roll-back guard's.
    pub horizon: usize,
}

impl Progress {
    /// The token ends at `at`, and its action is `last`.
    pub const MATCHED: u32 = NONE;
    pub const FAILED: u32 = NONE - 1;
    pub const STARVED: u32 = NONE - 2;
    pub const BY_STEPS: u32 = NONE - 3;

    #[inline]
    pub fn matched(&mut self, action: u32, at: usize) {
        (self.state, self.last, self.at) = (Self::MATCHED, action, at);
    }

    #[inline]
    pub fn starved(&mut self) {
        self.state = Self::STARVED;
    }

    /// As [`Failures::covers`](super::guard::Failures::covers).
    #[inline]
    pub fn covers(&self, at: usize) -> bool {
        at < self.horizon
    }
}
