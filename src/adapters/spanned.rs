//! Iterators that pair each token with its place.

use core::ops::{Deref, DerefMut, Range};

use crate::lexer::handle::Lexer;
use crate::lexer::lex::Lex;
use crate::positions::lines::{Lines, Position};
use crate::state::error::Span;

/// Tokens with their spans, from [`Lexer::spanned`]. It dereferences to the lexer.
pub struct SpannedIter<'s, T: Lex<'s>> {
    lexer: Lexer<'s, T>,
}

/// Tokens with their lines and columns, from [`Lexer::located`]. It dereferences to the lexer.
pub struct LocatedIter<'s, T: Lex<'s>> {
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

impl<'s, T: Lex<'s>> Iterator for SpannedIter<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.lexer.next()?, self.lexer.span()))
    }
}

impl<'s, T: Lex<'s>> Iterator for LocatedIter<'s, T> {
    type Item = (Result<T, T::Error>, Range<Position>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let token = self.lexer.next()?;
        Some((token, self.lines.locate(self.lexer.state.start..self.lexer.state.end)))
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
