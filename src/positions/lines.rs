//! From byte offsets to lines and columns, and back.

use core::ops::Range;

use super::counting::{Columns, Counting, is_tail};
use super::mark::{Mark, Page};
use super::position::Position;
use crate::state::error::Span;

/// Finds the line and column of any offset in a source, and the offset of any line and column.
///
/// It walks from the place it was last asked for, so going through a file in either direction
/// takes linear time in all.
///
/// ```
/// use lexer_kit::{Columns, Lines, Position};
///
/// let mut lines = Lines::new("one\r\nгде two");
/// let two = lines.locate(12..15);
/// assert_eq!((two.start.line, two.start.column, two.end.column), (2, 5, 8));
/// assert_eq!(lines.position(1).to_string(), "1:2");
///
/// // As a language server counts, though from 1.
/// let mut lines = Lines::new("a\r🦀b").columns(Columns::Utf16).break_at_cr(true);
/// assert_eq!(lines.offset(Position { line: 2, column: 3 }), Some(6));
/// ```
#[derive(Clone, Debug)]
pub struct Lines<'s> {
    page: Page<'s>,
    mark: Mark,
    /// Whether the source is UTF-8, once that has mattered.
    is_utf8: Option<bool>,
}

impl<'s> Lines<'s> {
    /// Takes a string or bytes.
    #[inline]
    pub fn new(source: &'s (impl AsRef<[u8]> + ?Sized)) -> Self {
        let page = Page { bytes: source.as_ref(), counting: Counting::default(), is_first: true };
        Self { page, mark: Mark::START, is_utf8: None }
    }

    /// Sets what columns count. The default is characters.
    #[inline]
    #[must_use]
    pub fn columns(mut self, columns: Columns) -> Self {
        (self.page.counting.columns, self.mark) = (columns, Mark::START);
        self
    }

    /// Sets whether a lone `\r` ends a line, as in LSP. By default it takes a column, as in rustc.
    /// `\r\n` is one line break either way.
    #[inline]
    #[must_use]
    pub fn break_at_cr(mut self, breaks: bool) -> Self {
        (self.page.counting.break_at_cr, self.mark) = (breaks, Mark::START);
        self
    }

    /// The position of `offset`. An offset past the end counts as the end.
    #[inline]
    pub fn position(&mut self, offset: usize) -> Position {
        self.mark.reach(&self.page, offset.min(self.page.bytes.len()))
    }

    /// The positions of both ends of `span`.
    #[inline]
    pub fn locate(&mut self, span: Span) -> Range<Position> {
        self.position(span.start)..self.position(span.end)
    }

    /// As `locate`, and quicker for the tokens of the source in their order.
    #[inline(always)]
    pub(crate) fn locate_token(&mut self, start: usize, end: usize) -> Range<Position> {
        self.mark.reach_token(&self.page, start, end)
    }

    /// The offset of `position`, or `None` if the source has no such line, or the column is 0.
    ///
    /// A column past the end of its line gives the offset of the line break, and one inside a
    /// character or a tab gives that of its start. With [`Columns::Bytes`], a source that is not
    /// UTF-8 has a character in each byte.
    #[inline]
    pub fn offset(&mut self, position: Position) -> Option<usize> {
        if position.line == 0 || position.column == 0 {
            return None;
        }
        let (bytes, mut offset) = (self.page.bytes, self.last_up_to(position));
        if self.position(offset).line != position.line {
            return None;
        }
        if bytes[..offset].ends_with(b"\r") && bytes[offset..].starts_with(b"\n") {
            offset -= 1;
        }
        while bytes.get(offset).copied().is_some_and(is_tail)
            && *self.is_utf8.get_or_insert_with(|| core::str::from_utf8(bytes).is_ok())
        {
            offset -= 1;
        }
        Some(offset)
    }

    /// The last offset whose position is no later than `position`. Positions grow with offsets, so
    /// it takes steps that double until one goes too far, and then steps that halve.
    #[inline]
    fn last_up_to(&mut self, position: Position) -> usize {
        let (origin, len) = (self.page.origin(), self.page.bytes.len());
        let (mut offset, mut step) = (self.mark.offset.max(origin), 1_usize);
        while self.position(offset) > position {
            (offset, step) = (offset.saturating_sub(step).max(origin), step.saturating_mul(2));
        }
        let (mut step, mut is_growing) = (1, true);
        while step > 0 && offset < len {
            let (mut ahead, next) = (self.mark, len.min(offset + step));
            if ahead.reach(&self.page, next) <= position {
                (self.mark, offset) = (ahead, next);
            } else {
                is_growing = false;
            }
            step = if is_growing { len.min(2 * step) } else { step / 2 };
        }
        offset
    }
}
