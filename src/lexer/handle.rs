//! The lexer, and what it knows about the current token.

use core::fmt::{self, Debug, Formatter};

use super::lex::Lex;
use crate::machine::interface::StateOf;
use crate::state::error::{LexError, Span};
use crate::state::flags::{Flag, Flags};
use crate::state::whole::State;
use crate::text::source::Source;

/// An iterator over the tokens of a source, and what a callback is handed.
///
/// ```
/// use lexer_kit::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut lexer = Token::lexer(" one two");
/// assert_eq!(lexer.next(), Some(Ok(Token::Word)));
/// assert_eq!((lexer.span(), lexer.slice(), lexer.remainder()), (1..4, "one", " two"));
/// ```
pub struct Lexer<'s, T: Lex<'s>> {
    pub(crate) source: &'s T::Source,
    pub(crate) state: StateOf<T::__Machine>,
    /// State of your own, which callbacks can read and change.
    pub extras: T::Extras,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// A lexer over `source`, with default extras. `Token::lexer(source)` is the same.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// A lexer over `source`, with the given extras.
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self { source, state: State::new(0, 0, Flags::default()), extras }
    }

    /// A lexer over the start of an input. It returns `None` in place of a token that more input
    /// could change, and leaves that token's text in [`remainder`](Self::remainder).
    ///
    /// ```
    /// # use lexer_kit::Lexer;
    /// #[derive(Lexer)]
    /// #[lexer(skip " ")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut lexer = Lexer::<Token>::new_partial("one tw");
    /// assert_eq!(lexer.by_ref().count(), 1);
    /// assert_eq!(lexer.remainder(), "tw");
    /// ```
    #[inline]
    pub fn new_partial(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// As [`new_partial`](Self::new_partial), with the given extras.
    #[inline]
    pub fn partial_with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        let mut lexer = Self::with_extras(source, extras);
        lexer.state.flags.set(Flag::Partial, true);
        lexer
    }

    /// The whole source. In a feed or a stream it is the part that is in memory, which spans don't
    /// index: use [`before`](Self::before), [`slice`](Self::slice) and [`remainder`](Self::remainder).
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// Where the current token or error lies in the input.
    #[inline]
    pub fn span(&self) -> Span {
        let base = self.state.flags.base();
        base + self.state.start..base + self.state.end
    }

    #[doc(hidden)]
    #[deprecated = "use `span`"]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the current token or error.
    #[inline]
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        checked_slice(self.source, self.state.start..self.state.end)
    }

    /// The source after the current token.
    #[inline]
    pub fn remainder(&self) -> <T::Source as Source>::Slice<'s> {
        checked_slice(self.source, self.state.end..self.source.len())
    }

    /// In an error callback, or after an `on_error` token, what has gone wrong and where.
    ///
    /// ```
    /// # use lexer_kit::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(error(String, |lex| format!("{}: {}", lex.error().kind, lex.slice())))]
    /// enum Token {
    ///     #[token("+")]
    ///     Plus,
    /// }
    ///
    /// assert_eq!(Token::lexer("?").next(), Some(Err("unexpected text: ?".to_owned())));
    /// ```
    #[inline(always)]
    pub fn error(&self) -> LexError {
        LexError { kind: self.state.flags.error_kind(), span: self.span() }
    }

    /// For a callback that has reached the end of [`remainder`](Self::remainder) too soon.
    ///
    /// In a stream or a partial lexer that may have more input, it returns `true` and holds the
    /// token back: what the callback returns is dropped, and the callback runs again when there is
    /// more. Where the input really ends, it returns `false` and does nothing.
    ///
    /// ```
    /// # use lexer_kit::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("[0-9]:", counted)]
    ///     Counted,
    /// }
    ///
    /// fn counted(lex: &mut Lexer<Token>) -> bool {
    ///     let len = usize::from(lex.slice().as_bytes()[0] - b'0');
    ///     let complete = lex.remainder().is_char_boundary(len);
    ///     if complete {
    ///         lex.bump(len);
    ///     } else {
    ///         lex.wait_for_more();
    ///     }
    ///     complete
    /// }
    ///
    /// assert_eq!(Lexer::<Token>::new_partial("3:ab").next(), None);
    /// assert_eq!(Lexer::<Token>::new_partial("3:abc").next(), Some(Ok(Token::Counted)));
    /// assert_eq!(Token::lexer("3:ab").next(), Some(Err(())));
    /// ```
    #[inline]
    pub fn wait_for_more(&mut self) -> bool {
        let partial = self.state.flags.edges().goes_on() && !self.state.flags.has(Flag::Ended);
        self.state.flags.set(Flag::Waiting, partial);
        partial
    }

    /// Goes on with another token type, in its `Main` mode. The span stays, and the extras are
    /// converted by `Into`. An `eof` token that has come does not come again for the new type.
    ///
    /// It forgets which scans have failed, so a lexer that morphs often can take quadratic time on
    /// hostile text. Modes stay linear.
    ///
    /// ```
    /// # use lexer_kit::Lexer;
    /// #[derive(Lexer)]
    /// enum Head {
    ///     #[token("#")]
    ///     Hash,
    /// }
    ///
    /// #[derive(Lexer)]
    /// enum Body {
    ///     #[regex("[0-9a-f]{2}")]
    ///     Channel,
    /// }
    ///
    /// let mut head = Head::lexer("#ff8000");
    /// head.next();
    /// assert_eq!(head.morph::<Body>().flatten().count(), 3);
    /// ```
    #[inline]
    pub fn morph<U>(self) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// As [`morph`](Self::morph), with the given extras.
    #[inline]
    pub fn morph_with_extras<U>(self, extras: U::Extras) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// As [`morph`](Self::morph), with default extras.
    #[inline]
    pub fn morph_default_extras<U>(self) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        U::Extras: Default,
    {
        self.morph_with_extras(Default::default())
    }

    /// As [`morph`](Self::morph), with the extras converted by `convert`.
    #[inline]
    pub fn morph_map_extras<U, F>(self, convert: F) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        let State { start, end, flags, .. } = self.state;
        Lexer {
            source: self.source,
            state: State::new(start, end, flags),
            extras: convert(self.extras),
        }
    }
}

/// The offsets come from generated code, which is not trusted.
#[inline]
fn checked_slice<S: Source + ?Sized>(source: &S, range: Span) -> S::Slice<'_> {
    source.slice(range).expect("a token should lie on boundaries of the source")
}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for Lexer<'s, T> {
    #[inline]
    fn clone(&self) -> Self {
        Self { source: self.source, state: self.state, extras: self.extras.clone() }
    }
}

impl<'s, T: Lex<'s, Source: Debug, Extras: Debug>> Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source)
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
