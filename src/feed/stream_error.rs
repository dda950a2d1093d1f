//! Why a stream can't go on.

use core::fmt::{self, Display, Formatter};
use std::io;

use super::error::FeedError;

/// Why a [`Stream`](crate::Stream) can't give the next token. Offsets count bytes of the stream.
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamError {
    /// The reader failed. Nothing is lost: the next call reads again.
    #[non_exhaustive]
    Io {
        /// How many bytes had been read.
        offset: usize,
        /// What the reader said.
        error: io::Error,
    },
    /// A `str` lexer met bytes that are not UTF-8. The text before them has been lexed as if it
    /// ended there, and the stream is over.
    #[non_exhaustive]
    InvalidUtf8 {
        /// Where they start.
        offset: usize,
    },
    /// A token, with what must be read to find its end, is longer than the
    /// [limit](crate::Stream::set_limit). Nothing is lost: raise the limit to go on.
    #[non_exhaustive]
    TooLong {
        /// Where the token starts.
        offset: usize,
        /// The limit, in bytes.
        limit: usize,
    },
    /// The stream is longer than offsets can count, which on a 32-bit target is 4 GiB. The stream is
    /// over.
    #[non_exhaustive]
    OffsetOverflow {
        /// Where the text that has not been lexed starts.
        offset: usize,
    },
}

impl StreamError {
    /// Where in the stream it happened.
    pub fn offset(&self) -> usize {
        match *self {
            Self::Io { offset, .. }
            | Self::InvalidUtf8 { offset }
            | Self::TooLong { offset, .. }
            | Self::OffsetOverflow { offset } => offset,
        }
    }
}

impl Display for StreamError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Io { offset, ref error } => write!(f, "reading failed at byte {offset}: {error}"),
            Self::InvalidUtf8 { offset } => FeedError::InvalidUtf8 { offset }.fmt(f),
            Self::OffsetOverflow { offset } => FeedError::OffsetOverflow { offset }.fmt(f),
            Self::TooLong { offset, limit } => {
                write!(
                    f,
                    "the token at byte {offset} is longer than the stream's limit of {limit} bytes"
                )
            }
        }
    }
}

impl core::error::Error for StreamError {}

/// Keeps the reader's [`io::ErrorKind`]. The other errors are `InvalidData`.
impl From<StreamError> for io::Error {
    fn from(error: StreamError) -> Self {
        let kind = match &error {
            StreamError::Io { error, .. } => error.kind(),
            _ => io::ErrorKind::InvalidData,
        };
        Self::new(kind, error)
    }
}

impl From<FeedError> for StreamError {
    #[inline]
    fn from(error: FeedError) -> Self {
        match error {
            FeedError::InvalidUtf8 { offset } => Self::InvalidUtf8 { offset },
            FeedError::TooLong { offset, limit } => Self::TooLong { offset, limit },
            FeedError::OffsetOverflow { offset } => Self::OffsetOverflow { offset },
        }
    }
}

/// Its kind is `InvalidData`.
impl From<FeedError> for io::Error {
    #[inline]
    fn from(error: FeedError) -> Self {
        Self::new(io::ErrorKind::InvalidData, error)
    }
}
