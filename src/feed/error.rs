//! Why a feed can't go on.

use core::fmt::{self, Display, Formatter};

/// Why a [`Feed`](crate::Feed) can't give the next token. Offsets count bytes of the whole input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FeedError {
    /// A `str` lexer met bytes that are not UTF-8. The text before them has been lexed as if it
    /// ended there, and the feed is over.
    #[non_exhaustive]
    InvalidUtf8 {
        /// Where they start.
        offset: usize,
    },
    /// A token, with what must be seen to find its end, doesn't fit the buffer or is longer than the
    /// [limit](crate::Feed::set_limit). Nothing is lost: its text is the feed's
    /// [`remainder`](crate::Feed::remainder).
    #[non_exhaustive]
    TooLong {
        /// Where the token starts.
        offset: usize,
        /// The size of the buffer or the limit, in bytes.
        limit: usize,
    },
    /// The input is longer than offsets can count, which on a 32-bit target is 4 GiB. The feed is
    /// over, and what it has not lexed is its [`remainder`](crate::Feed::remainder).
    #[non_exhaustive]
    OffsetOverflow {
        /// Where the remainder starts.
        offset: usize,
    },
}

impl FeedError {
    /// Where in the input it happened.
    #[inline]
    pub fn offset(&self) -> usize {
        match *self {
            Self::InvalidUtf8 { offset }
            | Self::TooLong { offset, .. }
            | Self::OffsetOverflow { offset } => offset,
        }
    }
}

impl Display for FeedError {
    #[inline]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::InvalidUtf8 { offset } => write!(f, "invalid UTF-8 at byte {offset}"),
            Self::TooLong { offset, limit } => {
                write!(f, "the token at byte {offset} doesn't fit in {limit} bytes")
            }
            Self::OffsetOverflow { offset } => {
                write!(f, "after byte {offset}, the input is too long for this target's offsets")
            }
        }
    }
}

impl core::error::Error for FeedError {}
