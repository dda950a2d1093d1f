//! What a stream lends beside each token.

use core::cell::Cell;
use core::fmt::{self, Debug, Formatter};

use crate::positions::lines::{Mark, Position};
use crate::state::error::Span;
use crate::text::source::Source;

/// Where a token of a [`Stream`](crate::Stream) lies, and its text.
pub struct Place<'a, S: ?Sized> {
    pub(super) source: &'a S,
    pub(super) base: usize,
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) mark: &'a Cell<Mark>,
}

impl<'a, S: Source + ?Sized> Place<'a, S> {
    /// The token's offsets in the stream.
    pub fn span(&self) -> Span {
        self.base + self.start..self.base + self.end
    }

    /// The token's text.
    pub fn slice(&self) -> &'a S {
        &self.source[self.start..self.end]
    }

    /// The line and column where the token starts.
    pub fn position(&self) -> Position {
        move_mark(self.mark, self.source.as_ref(), self.base, self.start)
    }
}

impl<S: ?Sized> Copy for Place<'_, S> {}

impl<S: ?Sized> Clone for Place<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: Source + ?Sized> Debug for Place<'_, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Place").field("span", &self.span()).finish_non_exhaustive()
    }
}

pub(super) fn move_mark(cell: &Cell<Mark>, bytes: &[u8], base: usize, offset: usize) -> Position {
    let mut mark = cell.get();
    let position = mark.move_to(bytes, base, offset);
    cell.set(mark);
    position
}
