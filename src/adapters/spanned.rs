//! Iterators that pair each token with its place.

use core::ops::{Deref, DerefMut, Range};

use crate::lexer::handle::Lexer;
use crate::lexer::lex::Lex;
use crate::positions::counting::Columns;
use crate::positions::lines::Lines;
use crate::positions::position::Position;
use crate::state::error::Span;

/// Tokens with their spans, from [`Lexer::spanned`]. It dereferences to the lexer.
pub struct SpannedIter<'s, T: Lex<'s>> {
    lexer: Lexer<'s, T>,
}

/// Tokens with their lines and columns, from [`Lexer::located`]. It dereferences to the lexer, so
/// `span()` and `slice()` are those of the token last yielded.
pub struct LocatedIter<'s, T: Lex<'s>> {
    lexer: Lexer<'s, T>,
    lines: Lines<'s>,
}

/// Tokens with their lines and columns and their spans, from [`LocatedIter::with_spans`]. It
/// dereferences to the lexer.
pub struct LocatedSpansIter<'s, T: Lex<'s>> {
    lexer: Lexer<'s, T>,
    lines: Lines<'s>,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Pairs each token with its span.
    ///
    /// ```
    /// # use lexer_kit::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let tokens: Vec<_> = Token::lexer("ab?").spanned().collect();
    /// assert_eq!(tokens, [(Ok(Token::Word), 0..2), (Err(()), 2..3)]);
    /// ```
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter { lexer: self }
    }

    /// Pairs each token with the line and column of its start and of its end.
    ///
    /// ```
    /// # use lexer_kit::Lexer;
    /// #[derive(Lexer)]
    /// #[lexer(skip r"\s+")]
    /// enum Token {
    ///     #[regex(r"\w+")]
    ///     Word,
    /// }
    ///
    /// let places = Token::lexer("é b\r\nc").located().map(|(_, place)| place.start.to_string());
    /// assert_eq!(places.collect::<Vec<_>>(), ["1:1", "1:3", "2:1"]);
    /// ```
    #[inline]
    pub fn located(self) -> LocatedIter<'s, T> {
        LocatedIter { lines: Lines::new(self.source), lexer: self }
    }
}

impl<'s, T: Lex<'s>> LocatedIter<'s, T> {
    /// Sets what columns count. The default is characters.
    #[inline]
    #[must_use]
    pub fn columns(self, columns: Columns) -> Self {
        Self { lines: self.lines.columns(columns), ..self }
    }

    /// Sets whether a lone `\r` ends a line, as in LSP.
    #[inline]
    #[must_use]
    pub fn break_at_cr(self, breaks: bool) -> Self {
        Self { lines: self.lines.break_at_cr(breaks), ..self }
    }

    /// Adds each token's span to its item, for a `for` loop or a chain that owns the iterator.
    ///
    /// ```
    /// # use lexer_kit::{Columns, Lexer};
    /// #[derive(Lexer)]
    /// #[lexer(skip r"\s+")]
    /// enum Token {
    ///     #[regex(r"\S+")]
    ///     Word,
    /// }
    ///
    /// let tokens = Token::lexer("a\n🦀 b").located().columns(Columns::Utf16);
    /// let (_, place, span) = tokens.with_spans().last().unwrap();
    /// assert_eq!((place.start.line, place.start.column, span), (2, 4, 7..8));
    /// ```
    #[inline]
    pub fn with_spans(self) -> LocatedSpansIter<'s, T> {
        LocatedSpansIter { lexer: self.lexer, lines: self.lines }
    }
}

impl<'s, T: Lex<'s>> Iterator for SpannedIter<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.lexer.next()?, self.lexer.span()))
    }
}

impl<'s, T: Lex<'s>> Iterator for LocatedIter<'s, T> {
    type Item = (Result<T, T::Error>, Range<Position>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let token = self.lexer.next()?;
        Some((token, self.lines.locate_token(self.lexer.state.start, self.lexer.state.end)))
    }
}

impl<'s, T: Lex<'s>> Iterator for LocatedSpansIter<'s, T> {
    type Item = (Result<T, T::Error>, Range<Position>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let token = self.lexer.next()?;
        let place = self.lines.locate_token(self.lexer.state.start, self.lexer.state.end);
        Some((token, place, self.lexer.span()))
    }
}

macro_rules! wraps_lexer {
    ($wrapper:ident { $($field:ident),* }) => {
        impl<'s, T: Lex<'s>> Deref for $wrapper<'s, T> {
            type Target = Lexer<'s, T>;

            #[inline]
            fn deref(&self) -> &Lexer<'s, T> {
                &self.lexer
            }
        }

        impl<'s, T: Lex<'s>> DerefMut for $wrapper<'s, T> {
            #[inline]
            fn deref_mut(&mut self) -> &mut Lexer<'s, T> {
                &mut self.lexer
            }
        }

        impl<'s, T: Lex<'s, Extras: Clone>> Clone for $wrapper<'s, T> {
            fn clone(&self) -> Self {
                Self { $($field: self.$field.clone()),* }
            }
        }
    };
}

wraps_lexer!(SpannedIter { lexer });
wraps_lexer!(LocatedIter { lexer, lines });
wraps_lexer!(LocatedSpansIter { lexer, lines });
