//! The part of the input that is in memory: how much more fits, and how much can go.

use super::error::FeedError;
use crate::raw::checked::{Checked, Encoding, Storage};

/// No input may reach this offset. A column can be one more than an offset, and a lexer keeps its
/// source's offset in six bytes.
pub(super) const OUT_OF_OFFSETS: usize =
    if usize::BITS > 48 { (1_u64 << 48) as usize - 1 } else { usize::MAX - 1 };

pub(super) struct Window<S: ?Sized, B> {
    pub buffer: Checked<S, B>,
    /// The most bytes that a token may take, with what is read to find its end.
    pub limit: usize,
    /// How many bytes before the next token must stay. At least one, for anchors.
    pub keep: usize,
    /// Its offset in the input. The lexer has that too, but packed, which is slower to read.
    pub base: usize,
}

/// `next` is the offset in the window of the text that is yet to become tokens.
impl<S: Encoding + ?Sized, B: Storage> Window<S, B> {
    /// How many bytes to drop from the front, before `wanted` more are added.
    ///
    /// Dropping moves all that stays, so it must be rare enough to be linear in all. That holds if
    /// what goes is in proportion to what stays, or if the lexer is stalled on all that stays.
    pub fn droppable(&self, next: usize, wanted: usize, is_stalled: bool) -> usize {
        const CHEAP_TO_MOVE: usize = 256;

        let (text, filled) = (self.buffer.text().as_ref(), self.buffer.bytes().len());
        let first_kept = next.saturating_sub(self.keep);
        // Word boundaries see a whole character, even in bytes.
        let starts_character = |&at: &usize| text.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
        let lead = (first_kept.saturating_sub(3)..=first_kept).rfind(starts_character);
        let dropped = lead.unwrap_or(first_kept);
        let kept = filled - dropped;
        let is_worth_it = if wanted <= self.buffer.capacity() - filled {
            dropped >= kept
        } else {
            is_stalled || kept <= CHEAP_TO_MOVE || dropped >= kept / 8
        };
        if is_worth_it { dropped } else { 0 }
    }

    /// How many more bytes it can take as it is.
    pub fn room(&self, next: usize) -> usize {
        let filled = self.buffer.bytes().len();
        // One byte past the limit tells a token that fills it from one that is too long.
        let in_limit = self.limit.saturating_add(1).saturating_sub(filled - next);
        in_limit.min(self.buffer.capacity() - filled).min(OUT_OF_OFFSETS - (self.base + filled))
    }

    /// Why a lexer that is stalled can't be given another byte, if it can't.
    pub fn check_room(&self, next: usize) -> Result<(), FeedError> {
        let (offset, filled) = (self.base + next, self.buffer.bytes().len());
        let capacity = self.buffer.capacity();
        if self.base + filled == OUT_OF_OFFSETS {
            Err(FeedError::OffsetOverflow { offset })
        } else if filled - next > self.limit {
            Err(FeedError::TooLong { offset, limit: self.limit })
        } else if filled == capacity && self.droppable(next, 1, true) == 0 {
            Err(FeedError::TooLong { offset, limit: capacity })
        } else {
            Ok(())
        }
    }
}
