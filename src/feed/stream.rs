//! Lexing from an `io::Read`.

use core::fmt::{self, Debug, Formatter};
use std::io::{ErrorKind, Read};
use std::vec::Vec;

use super::engine::Feed;
use super::lend::{Item, Items, Lend};
use super::parked::ParkedOf;
use super::stream_error::StreamError;
use crate::lexer::lex::Lex;
use crate::lexer::modal::Modal;
use crate::positions::counting::Columns;
use crate::raw::lend::lend_or_keep;
use crate::state::error::LexError;

/// The most that one read asks for.
const READ_SIZE: usize = 64 << 10;

/// A lexer over any [`Read`], in bounded memory. It reads into a [`Feed`].
///
/// However the reads cut the input, the tokens are those of the whole text, and spans are offsets
/// in the stream. Each token borrows from the stream, until the next one is asked for.
///
/// ```
/// use lexer_kit::{Lexer, Stream};
///
/// #[derive(Lexer, Debug)]
/// #[lexer(skip r"\s+")]
/// enum Token<'s> {
///     #[regex(r"\w+")]
///     Word(&'s str),
/// }
///
/// let mut stream = Stream::<Token, _>::new("one\n two".as_bytes());
/// let mut seen = Vec::new();
/// while let Some((token, place)) = stream.next_token()? {
///     seen.push(format!("{token:?} {:?} {}", place.span(), place.position()));
/// }
/// assert_eq!(seen, [r#"Ok(Word("one")) 0..3 1:1"#, r#"Ok(Word("two")) 5..8 2:2"#]);
/// # Ok::<(), lexer_kit::StreamError>(())
/// ```
///
/// A callback gets a [`Lexer`](struct@crate::Lexer) over the text in memory. Its `remainder` is what happens to have
/// been read, which may be nothing, and `bump` can't go past that. A callback that needs more calls
/// [`wait_for_more`](crate::Lexer::wait_for_more), and runs again after each read.
///
/// The third parameter is an implementation detail. Leave it out.
pub struct Stream<T: Lex<'static>, R, P: Lex<'static> = ParkedOf<T>> {
    feed: Feed<T, Vec<u8>, P>,
    reader: R,
}

impl<T: Lex<'static>, R: Read> Stream<T, R> {
    /// A stream over `reader`, with default extras. It buffers its reads.
    #[inline]
    pub fn new(reader: R) -> Self
    where
        T: for<'a> Lend<'a>,
        T::Extras: Default,
    {
        Self::with_extras(reader, Default::default())
    }

    /// A stream over `reader`, with the given extras.
    #[inline]
    pub fn with_extras(reader: R, extras: T::Extras) -> Self
    where
        T: for<'a> Lend<'a>,
    {
        Self { feed: Feed::with_extras(Vec::new(), extras), reader }
    }

    /// The next token or lexing error with its place, or `None` at the end of the stream. It reads
    /// only while more input could change the token.
    ///
    /// # Errors
    ///
    /// A [`StreamError`], after all the tokens that are known to come before it.
    #[inline]
    pub fn next_token(&mut self) -> Result<Option<Item<'_, T>>, StreamError>
    where
        T: for<'a> Lend<'a>,
    {
        let mut stream = self;
        loop {
            stream = match lend_or_keep::<_, Items<T>>(stream, |stream| stream.feed.lex()) {
                Ok(item) => return Ok(Some(item)),
                Err(stream) => stream,
            };
            if !stream.read()? {
                return Ok(None);
            }
        }
    }

    /// Reads once, straight into the feed's buffer. Returns `false` if the input was over already.
    #[cold]
    #[inline(never)]
    fn read(&mut self) -> Result<bool, StreamError> {
        self.feed.stall()?;
        if self.feed.is_over() {
            return Ok(false);
        }
        let offset = self.feed.pushed();
        let spare = self.feed.spare(READ_SIZE);
        let len = loop {
            match self.reader.read(spare) {
                Ok(len) => break len.min(spare.len()),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(StreamError::Io { offset, error }),
            }
        };
        match len {
            0 => self.feed.finish(),
            _ => self.feed.commit(len),
        }
        Ok(true)
    }
}

impl<T: Lex<'static>, R> Stream<T, R> {
    /// Sets what the columns of [`Place::position`](crate::Place::position) count.
    #[must_use]
    pub fn columns(self, columns: Columns) -> Self {
        Self { feed: self.feed.columns(columns), ..self }
    }

    /// Sets whether a lone `\r` ends a line, for [`Place::position`](crate::Place::position).
    #[must_use]
    pub fn break_at_cr(self, breaks: bool) -> Self {
        Self { feed: self.feed.break_at_cr(breaks), ..self }
    }

    /// Keeps at least `bytes` of the text before each token in memory, for a callback to read with
    /// [`Lexer::before`](crate::Lexer::before).
    #[must_use]
    pub fn keep_before(self, bytes: usize) -> Self {
        Self { feed: self.feed.keep_before(bytes), ..self }
    }

    /// Sets how many bytes one token or skip may take, with what must be read after it to find its
    /// end. It is 16 MiB by default. Past it comes [`StreamError::TooLong`].
    pub fn set_limit(&mut self, bytes: usize) {
        self.feed.set_limit(bytes);
    }

    /// The extras.
    pub fn extras(&self) -> &T::Extras {
        self.feed.extras()
    }

    /// The extras, to change.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        self.feed.extras_mut()
    }

    /// After an `on_error` token, what has gone wrong and where.
    pub fn error(&self) -> LexError {
        self.feed.error()
    }

    /// As [`Lexer::opened_at`](crate::Lexer::opened_at).
    pub fn opened_at(&self) -> Option<usize> {
        self.feed.opened_at()
    }

    /// The reader, and the bytes that were read from it after the last token. They need not be text.
    /// Skips are missing from them only if a later call to [`next_token`](Self::next_token) passed them.
    ///
    /// ```
    /// use std::io::Read;
    ///
    /// use lexer_kit::{Lexer, Stream};
    ///
    /// #[derive(Lexer)]
    /// enum Header {
    ///     #[regex("P[1-6]\n")]
    ///     Magic,
    /// }
    ///
    /// let mut stream = Stream::<Header, _>::new(&b"P5\n\xFF\x00"[..]);
    /// stream.next_token()?;
    /// let (mut reader, mut body) = stream.into_parts();
    /// reader.read_to_end(&mut body)?;
    /// assert_eq!(body, [0xFF, 0]);
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn into_parts(self) -> (R, Vec<u8>) {
        (self.reader, self.feed.remainder().to_vec())
    }

    /// Acts as if so much input had gone by that offsets can count only `bytes` more. For tests.
    #[doc(hidden)]
    pub fn __leave_offsets(&mut self, bytes: usize) {
        self.feed.__leave_offsets(bytes);
    }
}

impl<T: Lex<'static> + Modal, R> Stream<T, R> {
    /// The current mode.
    pub fn mode(&self) -> T::Mode {
        self.feed.mode()
    }

    /// How many modes are pushed.
    pub fn mode_depth(&self) -> usize {
        self.feed.mode_depth()
    }

    /// Enters `mode`, and remembers the current one.
    ///
    /// # Errors
    ///
    /// As for [`Lexer::push_mode`](crate::Lexer::push_mode).
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), LexError> {
        self.feed.push_mode(mode)
    }

    /// Returns to the mode that the last push remembered.
    ///
    /// # Errors
    ///
    /// As for [`Lexer::pop_mode`](crate::Lexer::pop_mode).
    pub fn pop_mode(&mut self) -> Result<(), LexError> {
        self.feed.pop_mode()
    }

    /// Replaces the current mode. A token that is waiting for input is lexed in the new one.
    pub fn goto_mode(&mut self, mode: T::Mode) {
        self.feed.goto_mode(mode);
    }
}

impl<T: Lex<'static>, R> Debug for Stream<T, R> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.feed.describe("Stream", f)
    }
}
