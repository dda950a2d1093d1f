//! Lexing from an `io::Read`: a partial lexer over a buffer that slides along the input.

use core::cell::Cell;
use core::fmt::{self, Debug, Formatter};
use core::marker::PhantomData;
use std::io::{self, Read};

use super::error::StreamError;
use super::input::{Input, Rest};
use super::place::{Place, move_mark};
use crate::lexer::handle::Lexer;
use crate::lexer::lex::{Lex, Rebind};
use crate::machine::guard::Guard;
use crate::machine::interface::StateOf;
use crate::machine::pending::Pending;
use crate::positions::lines::Mark;
use crate::raw::lend::{Family, lend_or_keep};
use crate::state::flags::{Flag, Flags};
use crate::state::modes::Modes;
use crate::state::whole::State;
use crate::text::buffer::Buffer;
use crate::text::bytes::Text;
use crate::text::source::{BufferOf, Source};

/// A token enum that a [`Stream`] can lend for `'a`. That is every derived enum whose extras don't
/// borrow from the source, and in which no field has both the source's lifetime and another. Generic
/// code asks for `T: for<'a> Lend<'a>`, and puts its bounds on the tokens and their errors inside that.
///
/// ```
/// use std::fmt::Debug;
/// use std::io::{self, Read};
///
/// use lexer_kit::{Lend, Lex, Lexer, Stream};
///
/// fn list<T>(reader: impl Read) -> io::Result<Vec<String>>
/// where
///     T: Lex<'static, Extras = ()> + for<'a> Lend<'a, Token: Debug + Lex<'a, Error: Debug>>,
/// {
///     let (mut stream, mut items) = (Stream::<T, _>::new(reader), Vec::new());
///     while let Some((token, _)) = stream.next_token()? {
///         items.push(format!("{token:?}"));
///     }
///     Ok(items)
/// }
///
/// #[derive(Lexer, Debug)]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// assert_eq!(list::<Token>("a?".as_bytes())?, [r#"Ok(Word("a"))"#, "Err(())"]);
/// # Ok::<(), io::Error>(())
/// ```
pub trait Lend<'a>: Lex<'static> {
    /// The same enum, borrowing from the source for `'a`.
    type Token: Lex<'a, Source = Self::Source, Extras = Self::Extras, __Machine = Self::__Machine>;
}

impl<'a, T: Lex<'static, __Rebinder: Rebind<'a>>> Lend<'a> for T
where
    <T::__Rebinder as Rebind<'a>>::Token:
        Lex<'a, Source = T::Source, Extras = T::Extras, __Machine = T::__Machine>,
{
    type Token = <T::__Rebinder as Rebind<'a>>::Token;
}

type Lent<'a, T> = <T as Lend<'a>>::Token;
type Item<'a, T> =
    (Result<Lent<'a, T>, <Lent<'a, T> as Lex<'a>>::Error>, Place<'a, <T as Lex<'static>>::Source>);

/// A lexer over any [`Read`], in bounded memory.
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
/// A callback gets a [`Lexer`] over the text in memory. Its `remainder` is what happens to have
/// been read, which may be nothing, and `bump` can't go past that. A callback that needs more calls
/// [`wait_for_more`](Lexer::wait_for_more), and runs again after each read.
pub struct Stream<T: Lex<'static>, R> {
    input: Input<R>,
    buffer: BufferOf<T::Source>,
    rest: Rest,
    pub(super) state: StateOf<T::__Machine>,
    /// The token that is waiting for input.
    pub(super) pending: Option<Pending>,
    /// `None` while they are lent to a lexer.
    extras: Option<T::Extras>,
    mark: Cell<Mark>,
    limit: usize,
}

struct Items<T>(PhantomData<T>);

impl<T: for<'a> Lend<'a>> Family for Items<T> {
    type Of<'a> = Item<'a, T>;
}

const LOST_EXTRAS: &str = "a stream can't be used after its callback has panicked";

impl<T: for<'a> Lend<'a>, R: Read> Stream<T, R> {
    /// A stream over `reader`, with default extras. It buffers its reads.
    pub fn new(reader: R) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(reader, Default::default())
    }

    /// A stream over `reader`, with the given extras.
    pub fn with_extras(reader: R, extras: T::Extras) -> Self {
        let mut flags = Flags::default();
        flags.set(Flag::Partial, true);
        Self {
            input: Input::new(reader),
            buffer: Default::default(),
            rest: Rest::Unknown,
            state: State::new(0, 0, flags),
            pending: None,
            extras: Some(extras),
            mark: Cell::new(Mark::START),
            limit: 16 << 20,
        }
    }

    /// Sets how many bytes one token or skip may take, with what must be read after it to find its
    /// end. It is 16 MiB by default. Past it comes [`StreamError::TooLong`].
    pub fn set_limit(&mut self, bytes: usize) {
        self.limit = bytes;
    }

    /// The extras.
    pub fn extras(&self) -> &T::Extras {
        self.extras.as_ref().expect(LOST_EXTRAS)
    }

    /// The extras, to change.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        self.extras.as_mut().expect(LOST_EXTRAS)
    }

    /// The next token or lexing error with its place, or `None` at the end of the stream. It reads
    /// only while more input could change the token.
    ///
    /// # Errors
    ///
    /// A [`StreamError`], after all the tokens that are known to come before it.
    pub fn next_token(&mut self) -> Result<Option<Item<'_, T>>, StreamError> {
        let mut stream = self;
        loop {
            stream.read_pending()?;
            stream = match lend_or_keep::<_, Items<T>>(stream, Self::lex) {
                Ok(item) => return Ok(Some(item)),
                Err(stream) => stream,
            };
            match stream.rest {
                Rest::Unknown => stream.start_waiting(),
                Rest::Nothing => return Ok(None),
                Rest::Invalid => {
                    stream.rest = Rest::Nothing;
                    return Err(StreamError::InvalidUtf8 { offset: stream.text_end() });
                }
            }
        }
    }

    fn lex(&mut self) -> Option<Item<'_, T>> {
        let source = self.buffer.source();
        let extras = self.extras.take().expect(LOST_EXTRAS);
        let mut lexer = Lexer::<Lent<'_, T>> { source, state: self.state, extras };
        let token = lexer.next();
        (self.state, self.extras) = (lexer.state, Some(lexer.extras));
        let State { start, end, flags, .. } = self.state;
        Some((token?, Place { source, base: flags.base(), start, end, mark: &self.mark }))
    }

    /// The offset in the stream where the buffer ends.
    fn text_end(&self) -> usize {
        self.state.flags.base() + self.buffer.source().len()
    }

    fn start_waiting(&mut self) {
        let source = self.buffer.source();
        let state = &mut self.state;
        // Anchors see one character before the token, and a character has up to four bytes.
        let behind = state.start.saturating_sub(4);
        let dropped = (0..=behind).rfind(|&at| source.is_boundary(at)).unwrap_or(0);
        // Dropping no less than is kept makes the copying linear in all.
        if dropped >= source.len() - dropped {
            state.guard.catch_up::<T::__Machine>(Text::new(source.as_ref(), true), state.start);
            state.guard.shift(dropped);
            move_mark(&self.mark, source.as_ref(), state.flags.base(), state.start);
            self.mark.get_mut().offset -= dropped;
            state.flags.advance_base(dropped);
            (state.start, state.end) = (state.start - dropped, state.end - dropped);
            self.buffer.discard(dropped);
        }
        let joined = state.modes.take_joined();
        state.modes.set_joined(joined);
        self.pending =
            Some(Pending::new::<T::__Machine>(state.start + joined, state.modes.current()));
    }

    /// Reads until the waiting token, if there is one, is worth lexing again.
    fn read_pending(&mut self) -> Result<(), StreamError> {
        while self.pending.is_some() {
            let read = self.text_end() + self.input.held;
            let start = self.state.flags.base() + self.state.start;
            // One byte past the limit tells a token that fills it from one that is too long.
            let Some(room) = self.limit.checked_sub(read - start) else {
                return Err(StreamError::TooLong { offset: start, limit: self.limit });
            };
            let filled = match room.saturating_add(1).min(usize::MAX - read) {
                0 => Err(io::Error::other("the stream is too long for this target's `usize`")),
                most => self.input.fill(&mut self.buffer, most),
            };
            self.rest = filled.map_err(|error| StreamError::Io { offset: read, error })?;
            self.state.flags.set(Flag::Partial, self.rest == Rest::Unknown);
            // Text that breaks off has no end to report.
            self.state.flags.set(Flag::Ended, self.rest == Rest::Invalid);
            let text = Text::new(self.buffer.source().as_ref(), true);
            self.pending.take_if(|pending| {
                self.rest != Rest::Unknown || !pending.still_starves::<T::__Machine>(text)
            });
        }
        Ok(())
    }
}

impl<T: Lex<'static>, R> Debug for Stream<T, R> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let offset = self.state.flags.base() + self.state.end;
        f.debug_struct("Stream").field("offset", &offset).finish_non_exhaustive()
    }
}
