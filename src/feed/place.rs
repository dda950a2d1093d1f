//! What a feed lends beside each token.

use core::fmt::{self, Debug, Formatter};

use crate::positions::position::Position;
use crate::positions::track::Track;
use crate::state::error::Span;
use crate::text::source::Source;

/// Where a token of a [`Feed`](crate::Feed) or a `Stream` lies, and its text.
pub struct Place<'a, S: ?Sized> {
    pub(super) source: &'a S,
    pub(super) base: usize,
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) track: &'a Track,
}

impl<'a, S: Source + ?Sized> Place<'a, S> {
    /// The token's offsets in the whole input.
    #[inline]
    pub fn span(&self) -> Span {
        self.base + self.start..self.base + self.end
    }

    /// The token's text.
    #[inline]
    pub fn slice(&self) -> &'a S {
        &self.source[self.start..self.end]
    }

    /// The line and column where the token starts.
    #[inline]
    pub fn position(&self) -> Position {
        self.track.position(self.source.as_ref(), self.start)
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
