//! Going over a token again, to find its groups.

use super::bytes::Text;
use super::lanes::Lanes;
use super::profile::Profile;
use super::window::window;
use crate::raw::block::Block;

impl<P: Profile> Text<'_, P> {
    /// The offset of the first byte that passes `test`, or `end` if that comes first. It loads whole
    /// blocks past `end`, which is quicker than to stop short.
    #[inline]
    pub fn find(
        &self,
        mut at: usize,
        end: usize,
        test: impl Fn(Lanes<P::Block>) -> Lanes<P::Block>,
    ) -> usize {
        while at < end {
            let lane = test(Lanes(window(self.bytes, at, 0, Block::load))).0.first(true);
            P::count(lane.unwrap_or(P::Block::LANES));
            match lane {
                Some(lane) => return end.min(at + lane),
                None => at += P::Block::LANES,
            }
        }
        end
    }

    /// The character at `at`, which is there.
    #[inline]
    pub fn char(&self, at: usize) -> char {
        self.symbol(at, true).map_or('\0', |(symbol, _)| symbol)
    }

    /// The width of the character at `at`.
    #[inline]
    pub fn width(&self, at: usize) -> usize {
        match self.get(at) {
            Some(lead @ 0x80..) => lead.leading_ones() as usize,
            _ => 1,
        }
    }
}
