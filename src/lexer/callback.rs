//! Values that a callback can return to skip text.

use super::handle::Lexer;
use super::lex::Lex;

/// Returned by a callback, it drops the match.
///
/// ```
/// use lexer_kit::{Lexer, Skip};
///
/// #[derive(Lexer)]
/// #[lexer(extras = usize)]
/// enum Token {
///     #[token("\n", |lex| { lex.extras += 1; Skip })]
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut lexer = Token::lexer("a\n\nb");
/// assert_eq!(lexer.by_ref().count(), 2);
/// assert_eq!(lexer.extras, 2);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback, it emits a token or drops the match.
///
/// ```
/// use lexer_kit::{Filter, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("-+>", |lex| match lex.slice().len() { 2 => Filter::Skip, n => Filter::Emit(n) })]
///     LongArrow(usize),
/// }
///
/// assert_eq!(Token::lexer("->--->").next(), Some(Ok(Token::LongArrow(4))));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Emits the variant with this payload, or this token.
    Emit(T),
    /// Drops the match.
    Skip,
}

/// As [`Filter`], for a callback that can also fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Emits the variant with this payload, or this token.
    Emit(T),
    /// Drops the match.
    Skip,
    /// Yields this error, converted by `Into`.
    Error(E),
}

/// A callback that drops every match.
///
/// ```
/// #[derive(lexer_kit::Lexer)]
/// enum Token {
///     #[regex(" +", lexer_kit::skip)]
///     Space,
/// }
///
/// assert_eq!(Token::lexer("   ").count(), 0);
/// ```
#[inline]
pub fn skip<'s, T: Lex<'s>>(_: &mut Lexer<'s, T>) -> Skip {
    Skip
}
