//! A partial lexer over a window that slides along the input.

use core::fmt::{self, Debug, Formatter};
use core::marker::PhantomData;

use super::error::FeedError;
use super::lend::{Item, Items, Lend, Lent};
use super::parked::ParkedOf;
use super::place::Place;
use super::window::{OUT_OF_OFFSETS, Window};
use crate::lexer::drive::run;
use crate::lexer::handle::Lexer;
use crate::lexer::lex::Lex;
use crate::lexer::modal::Modal;
use crate::machine::pending::{Pending, Scan};
use crate::machine::step::Steps;
use crate::positions::counting::Columns;
use crate::positions::track::Track;
use crate::raw::checked::{Checked, Encoding};
use crate::raw::inline::into_lone_caller;
use crate::raw::lend::lend_or_keep;
use crate::state::error::LexError;
use crate::state::flags::Flag;
use crate::state::modes::Modes;
use crate::text::buffer::FeedBuffer;

/// A lexer that is given its input, a piece at a time. It does no I/O, so it suits async code and
/// interrupt handlers. Over a borrowed buffer it needs neither `std` nor an allocator.
///
/// However the pushes cut the input, the tokens are those of the whole text, and spans are offsets
/// in it. Each token borrows from the feed, until the feed is used again.
///
/// ```
/// use lexer_kit::{Feed, Lexer};
///
/// #[derive(Lexer, Debug)]
/// #[lexer(skip r"\s+")]
/// enum Token<'s> {
///     #[regex(r"\w+")]
///     Word(&'s str),
/// }
///
/// let mut buffer = [0; 8];
/// let mut feed = Feed::<Token, _>::new(&mut buffer[..]);
/// let mut seen = Vec::new();
/// for mut piece in [&b"one tw"[..], b"o three four\n"] {
///     while !piece.is_empty() {
///         piece = &piece[feed.push(piece)..];
///         while let Some((token, place)) = feed.next_token()? {
///             seen.push(format!("{token:?} {:?}", place.span()));
///         }
///     }
/// }
/// feed.finish();
/// assert!(feed.next_token()?.is_none());
/// assert_eq!((seen.len(), &*seen[1]), (4, r#"Ok(Word("two")) 4..7"#));
/// # Ok::<(), lexer_kit::FeedError>(())
/// ```
///
/// A fixed buffer must hold the longest token or skip, the character before it, and what must be
/// seen after it to find its end.
///
/// A callback gets a [`Lexer`] over the text in memory. Its `remainder` is what happens to have
/// been pushed, which may be nothing, and `bump` can't go past that. A callback that needs more calls
/// [`wait_for_more`](Lexer::wait_for_more), and runs again when there is more.
///
/// The third parameter is an implementation detail. Leave it out.
pub struct Feed<T: Lex<'static>, B: FeedBuffer, P: Lex<'static> = ParkedOf<T>> {
    lexer: Lexer<'static, P>,
    token: PhantomData<fn() -> T>,
    window: Window<P::Source, B>,
    pending: Pending<B::__Cache<Scan>>,
    track: Track,
    rest: Rest,
    /// Whether the text that has been pushed is known to give no more tokens.
    is_stalled: bool,
}

/// What is known about the input after the window's text.
#[derive(Clone, Copy, PartialEq)]
enum Rest {
    Unknown,
    Nothing,
    Invalid,
}

// `Lend` is asked for by each method, since rustc shows its advice only there.
impl<T: Lex<'static>, B: FeedBuffer> Feed<T, B> {
    const LEAST_KEPT: usize = if T::__Machine::BEHIND > 1 { T::__Machine::BEHIND } else { 1 };

    /// A feed that keeps its text in `buffer`, with default extras.
    #[inline]
    pub fn new(buffer: B) -> Self
    where
        T: for<'a> Lend<'a>,
        T::Extras: Default,
    {
        Self::with_extras(buffer, Default::default())
    }

    /// A feed that keeps its text in `buffer`, with the given extras.
    #[inline]
    pub fn with_extras(buffer: B, extras: T::Extras) -> Self
    where
        T: for<'a> Lend<'a>,
    {
        let buffer = Checked::new(buffer);
        let limit = if B::GROWS { 16 << 20 } else { usize::MAX };
        Self {
            lexer: Lexer::partial_with_extras(Encoding::empty(), extras),
            token: PhantomData,
            window: Window { buffer, limit, keep: Self::LEAST_KEPT, base: 0 },
            pending: Pending::default(),
            track: Track::new(),
            rest: Rest::Unknown,
            is_stalled: false,
        }
    }

    /// The next token or lexing error with its place. `None` asks for another
    /// [`push`](Self::push), which will take at least one byte. After [`finish`](Self::finish) it
    /// is the end.
    ///
    /// # Errors
    ///
    /// A [`FeedError`], after all the tokens that are known to come before it.
    #[inline]
    pub fn next_token(&mut self) -> Result<Option<Item<'_, T>>, FeedError>
    where
        T: for<'a> Lend<'a>,
    {
        match lend_or_keep::<_, Items<T>>(self, Self::lex) {
            Ok(item) => Ok(Some(item)),
            Err(feed) => feed.stall().map(|()| None),
        }
    }

    /// After `None`, the caller must call `stall`.
    #[inline]
    pub(super) fn lex(&mut self) -> Option<Item<'_, T>>
    where
        T: for<'a> Lend<'a>,
    {
        let lex: fn(_, _) -> _ = Self::unpark_and_lex;
        into_lone_caller(&lex, self, ())
    }

    /// Both steps are in one function, so that the scan need not read back the text just stored.
    #[inline(always)]
    fn unpark_and_lex(&mut self, (): ()) -> Option<Item<'_, T>>
    where
        T: for<'a> Lend<'a>,
    {
        let Self { lexer, window, pending, track, .. } = self;
        let source = window.buffer.text();
        let token = lexer.unparked::<Lent<'_, T>, _>(
            source,
            #[inline(always)]
            |lexer| {
                run(lexer, |text, at, mode, guard| {
                    pending.known::<T::__Machine>(text, at, mode, guard)
                })
            },
        )?;
        let state = &lexer.state;
        Some((
            token,
            Place { source, base: window.base, start: state.start, end: state.end, track },
        ))
    }

    /// Sets what the columns of [`Place::position`] count.
    #[must_use]
    pub fn columns(mut self, columns: Columns) -> Self {
        self.track.recount(|counting| counting.columns = columns);
        self
    }

    /// Sets whether a lone `\r` ends a line, for [`Place::position`].
    #[must_use]
    pub fn break_at_cr(mut self, breaks: bool) -> Self {
        self.track.recount(|counting| counting.break_at_cr = breaks);
        self
    }

    /// Keeps at least `bytes` of the text before each token in memory, for a callback to read with
    /// [`Lexer::before`]. They take room in a fixed buffer.
    #[must_use]
    pub fn keep_before(mut self, bytes: usize) -> Self {
        self.window.keep = bytes.max(Self::LEAST_KEPT);
        self
    }

    /// Sets how many bytes one token or skip may take, with what must be seen after it to find its
    /// end. Past it comes [`FeedError::TooLong`]. It also bounds what can be pushed ahead of the
    /// tokens that have been taken. It is 16 MiB for a `Vec`, and a fixed buffer has only its size.
    pub fn set_limit(&mut self, bytes: usize) {
        self.window.limit = bytes;
    }

    /// Takes as many of `bytes` as fit, and returns how many that is. A character may be cut
    /// anywhere. To make room, take tokens until [`next_token`](Self::next_token) gives `None`.
    ///
    /// Nothing fits once the feed is over: after [`finish`](Self::finish), or invalid UTF-8.
    #[must_use = "the bytes that did not fit must be pushed again"]
    pub fn push(&mut self, bytes: &[u8]) -> usize {
        let spare = self.spare(bytes.len());
        let len = spare.len();
        spare.copy_from_slice(&bytes[..len]);
        self.commit(len);
        len
    }

    /// Says that the input has ended. The tokens that were waiting for more can now be taken.
    pub fn finish(&mut self) {
        if self.rest == Rest::Unknown {
            let buffer = &self.window.buffer;
            let is_cut = buffer.bytes().len() > buffer.text().as_ref().len();
            self.end(if is_cut { Rest::Invalid } else { Rest::Nothing });
        }
    }

    /// The bytes that have been pushed after the last token, less any skips that a later call to
    /// [`next_token`](Self::next_token) has passed.
    pub fn remainder(&self) -> &[u8] {
        &self.window.buffer.bytes()[self.lexer.state.end..]
    }

    /// The extras.
    pub fn extras(&self) -> &T::Extras {
        &self.lexer.extras
    }

    /// The extras, to change.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        self.pending.wake();
        &mut self.lexer.extras
    }

    /// After an `on_error` token, what has gone wrong and where.
    pub fn error(&self) -> LexError {
        self.lexer.error()
    }

    /// As [`Lexer::opened_at`].
    pub fn opened_at(&self) -> Option<usize> {
        self.lexer.opened_at()
    }

    /// Acts as if so much input had gone by that offsets can count only `bytes` more. For tests.
    #[doc(hidden)]
    pub fn __leave_offsets(&mut self, bytes: usize) {
        self.lexer.state.flags.advance_base(OUT_OF_OFFSETS - 1 - bytes - self.pushed());
        self.window.base = self.lexer.state.flags.base();
    }

    /// Room for up to `wanted` more bytes, to be filled and then counted by `commit`.
    pub(super) fn spare(&mut self, wanted: usize) -> &mut [u8] {
        if self.is_over() || wanted == 0 {
            return &mut [];
        }
        let dropped = self.window.droppable(self.lexer.state.end, wanted, self.is_stalled);
        if dropped > 0 {
            let text = self.window.buffer.text().as_ref();
            self.track.slide(text, dropped);
            self.lexer.slide(text, dropped);
            self.pending.shift(dropped);
            self.window.buffer.discard(dropped);
            self.window.base += dropped;
        }
        self.is_stalled = false;
        self.window.buffer.spare(wanted.min(self.window.room(self.lexer.state.end)))
    }

    pub(super) fn commit(&mut self, len: usize) {
        if len > 0 && !self.window.buffer.commit(len) {
            self.end(Rest::Invalid);
        }
    }

    /// Notes that the text gives no more tokens.
    #[cold]
    pub(super) fn stall(&mut self) -> Result<(), FeedError> {
        let len = self.window.buffer.text().as_ref().len();
        if self.rest == Rest::Invalid {
            self.rest = Rest::Nothing;
            return Err(FeedError::InvalidUtf8 { offset: self.window.base + len });
        }
        let (at, mode) = self.lexer.next_scan();
        self.pending.wait(at, mode, len);
        self.is_stalled = true;
        if self.is_over() {
            return Ok(());
        }
        // The lexer stays partial, since the text that it holds back may not be a whole token.
        self.window.check_room(self.lexer.state.end).inspect_err(|error| {
            if let FeedError::OffsetOverflow { .. } = error {
                self.rest = Rest::Nothing;
            }
        })
    }

    /// Whether it takes no more input.
    pub(super) fn is_over(&self) -> bool {
        self.rest != Rest::Unknown
    }

    /// How many bytes it has taken.
    pub(super) fn pushed(&self) -> usize {
        self.window.base + self.window.buffer.bytes().len()
    }

    fn end(&mut self, rest: Rest) {
        self.rest = rest;
        self.lexer.state.flags.set(Flag::Partial, false);
        // Text that breaks off has no end to report.
        self.lexer.state.flags.set(Flag::Ended, rest == Rest::Invalid);
    }

    pub(super) fn describe(&self, name: &str, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct(name).field("offset", &self.lexer.span().end).finish_non_exhaustive()
    }
}

impl<T: Lex<'static> + Modal, B: FeedBuffer> Feed<T, B> {
    /// The current mode.
    pub fn mode(&self) -> T::Mode {
        T::__mode(self.lexer.state.modes.current())
    }

    /// How many modes are pushed.
    pub fn mode_depth(&self) -> usize {
        self.lexer.state.modes.depth()
    }

    /// Enters `mode`, and remembers the current one.
    ///
    /// # Errors
    ///
    /// As for [`Lexer::push_mode`].
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), LexError> {
        self.lexer.unparked::<T, _>(Encoding::empty(), |lexer| lexer.push_mode(mode))
    }

    /// Returns to the mode that the last push remembered.
    ///
    /// # Errors
    ///
    /// As for [`Lexer::pop_mode`].
    pub fn pop_mode(&mut self) -> Result<(), LexError> {
        self.lexer.unparked::<T, _>(Encoding::empty(), |lexer| lexer.pop_mode())
    }

    /// Replaces the current mode. A token that is waiting for input is lexed in the new one.
    pub fn goto_mode(&mut self, mode: T::Mode) {
        self.lexer.unparked::<T, _>(Encoding::empty(), |lexer| lexer.goto_mode(mode));
    }
}

impl<T: Lex<'static>, B: FeedBuffer> Debug for Feed<T, B> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.describe("Feed", f)
    }
}
