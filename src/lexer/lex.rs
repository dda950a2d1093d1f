//! The traits that the derive implements.

use super::handle::Lexer;
use super::outcome::Outcome;
use crate::machine::interface::Machine;
use crate::text::source::Source;

/// A token enum. Only [the derive](macro@crate::Lexer) implements it. `'s` is the source's lifetime.
///
/// ```
/// use lexer_kit::Lex;
///
/// fn errors<'s, T: Lex<'s, Source = str, Extras = ()>>(source: &'s str) -> usize {
///     T::lexer(source).filter(Result::is_err).count()
/// }
///
/// #[derive(Lex)]
/// enum Bit {
///     #[regex("[01]")]
///     Any,
/// }
///
/// assert_eq!(errors::<Bit>("0120"), 1);
/// ```
pub trait Lex<'s>: Sized {
    /// `str`, or `[u8]` under `#[lexer(utf8 = false)]`.
    type Source: Source + ?Sized + 's;

    /// What a lexer yields where it has no token. Set by `#[lexer(error = …)]`, and `()` by default.
    type Error;

    /// The type of [`Lexer::extras`]. Set by `#[lexer(extras = …)]`, and `()` by default.
    type Extras;

    /// A lexer over `source`, with default extras.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Lexer<'s, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer over `source`, with the given extras.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Lexer<'s, Self> {
        Lexer::with_extras(source, extras)
    }

    /// For code ported from logos, where it lexes again from the start of the current token.
    #[doc(hidden)]
    #[inline]
    fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, Self::Error>> {
        lexer.seek(lexer.span().start);
        lexer.next()
    }

    #[doc(hidden)]
    type __Machine: Machine;

    /// With `'static` for `'s`, it implements [`Rebind`].
    #[doc(hidden)]
    type __Rebinder;

    /// It implements [`Rebind`], whatever `'s` is and whatever the extras borrow.
    #[doc(hidden)]
    type __Twin;

    /// Whether some rule has `more`.
    #[doc(hidden)]
    const __JOINS: bool = false;

    /// The token of an action below [`Machine::PLAIN`].
    #[doc(hidden)]
    #[inline]
    fn __plain(_action: u32) -> Option<Result<Self, Self::Error>> {
        None
    }

    /// Makes `span` the current token, and runs any other action. Its match starts at `_start`, after
    /// any text that `more` has joined.
    #[doc(hidden)]
    #[inline]
    fn __act(
        lexer: &mut Lexer<'s, Self>,
        _action: u32,
        _start: usize,
        span: (usize, usize),
    ) -> Outcome<Self, Self::Error> {
        (lexer.state.start, lexer.state.end) = span;
        Outcome::Skip
    }

    #[doc(hidden)]
    fn __error(lexer: &mut Lexer<'s, Self>) -> Self::Error;

    #[doc(hidden)]
    #[inline]
    fn __eof() -> Option<Self> {
        None
    }

    /// A token that no rule has matched, by its variant's index. A field gets the current text.
    #[doc(hidden)]
    #[inline]
    fn __make(_lexer: &Lexer<'s, Self>, _variant: u32) -> Option<Self> {
        None
    }

    /// The index of a token's variant, in a grammar with `after` or `layout`.
    #[doc(hidden)]
    #[inline]
    fn __variant(_token: &Self) -> u32 {
        0
    }

    /// The answer of one of the grammar's `when` functions.
    #[doc(hidden)]
    #[inline]
    fn __when(_extras: &Self::Extras, _flag: u32) -> bool {
        false
    }
}

/// A token's name, for messages such as "expected `)`, found identifier". The derive implements it.
///
/// ```
/// use lexer_kit::{Lexer, Named};
///
/// #[derive(Lexer)]
/// enum Token {
///     #[token(")")]
///     Close,
///     #[regex("'[^']*'")]
///     StringLiteral,
///     #[regex("[a-z]+")]
///     #[lexer(name = "identifier")]
///     Ident,
/// }
///
/// assert_eq!(Token::Close.token_name(), "`)`");
/// assert_eq!(Token::StringLiteral.token_name(), "string literal");
/// assert_eq!(Token::Ident.token_name(), "identifier");
/// ```
pub trait Named {
    /// The variant's `#[lexer(name = "…")]`; or its text in backticks, if a `#[token]` is its only
    /// rule; or else its name as lower-case words.
    fn token_name(&self) -> &'static str;
}

/// From an enum's `__Rebinder` to that enum, with `'s` as the source's lifetime.
#[diagnostic::on_unimplemented(
    message = "this lexer can't read its input in pieces, because its extras borrow from the source",
    label = "the text is dropped as more of it is read, and the extras would outlive it",
    note = "let the extras own their data, as a `String` does, or borrow it for `'static`",
    note = "or read the whole input first, and lex it with `lexer_with_extras`"
)]
pub trait Rebind<'s> {
    /// That enum.
    type Token;
}

/// The `__Rebinder` of an enum that can't have one. It does not implement [`Rebind`].
pub enum ExtrasBorrowFromSource {}
