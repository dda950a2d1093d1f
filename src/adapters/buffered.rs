//! Looking ahead without lexing twice.

use core::fmt::{self, Debug, Formatter};

use crate::lexer::handle::Lexer;
use crate::lexer::lex::Lex;
use crate::state::error::Span;
use crate::text::source::Source;

type Item<'s, T> = Result<T, <T as Lex<'s>>::Error>;

/// A token that has been lexed, and where it lies in the source.
type Slot<'s, T> = Option<(Item<'s, T>, Span)>;

/// Tokens with up to `N` of look-ahead, from [`Lexer::buffered`].
pub struct Buffered<'s, T: Lex<'s>, const N: usize> {
    lexer: Lexer<'s, T>,
    /// The token last yielded.
    current: Span,
    /// The tokens after it fill the slots from `head` on, and then from the first.
    slots: [Slot<'s, T>; N],
    head: usize,
    /// How many they are.
    len: usize,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// An iterator that can look up to `N` tokens ahead. Each token is lexed once, when it is first
    /// asked for, so callbacks run once and the extras need not be `Clone`.
    ///
    /// ```
    /// # use lexer_kit::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Name,
    ///     #[token("=")]
    ///     Assign,
    /// }
    ///
    /// let mut tokens = Token::lexer("let x = y").buffered::<2>();
    /// tokens.next();
    /// assert_eq!(tokens.peek(), Some(&Ok(Token::Name)));
    /// assert_eq!(tokens.peek_nth(1), Some(&Ok(Token::Assign)));
    /// assert_eq!((tokens.slice(), tokens.span()), ("let", 0..3));
    /// assert_eq!(tokens.count(), 3);
    /// ```
    #[inline]
    pub fn buffered<const N: usize>(self) -> Buffered<'s, T, N> {
        let current = self.state.start..self.state.end;
        Buffered { lexer: self, current, slots: [const { None }; N], head: 0, len: 0 }
    }
}

impl<'s, T: Lex<'s>, const N: usize> Buffered<'s, T, N> {
    /// A few slots are moved up for each token, so that every index is a constant and they can live
    /// in registers. `head` and `len` then stay 0.
    const IS_RING: bool = N > 4;

    /// What `next` will return.
    ///
    /// # Panics
    ///
    /// If `N` is 0.
    #[inline]
    #[track_caller]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        self.peek_nth(0)
    }

    /// What `next` will return after `n` other tokens.
    ///
    /// # Panics
    ///
    /// Unless `n < N`.
    #[inline]
    #[track_caller]
    pub fn peek_nth(&mut self, n: usize) -> Option<&Result<T, T::Error>> {
        self.fill(n).map(|(token, _)| token)
    }

    /// Where the token that `next` will return lies in the input.
    ///
    /// # Panics
    ///
    /// If `N` is 0.
    #[inline]
    #[track_caller]
    pub fn peek_span(&mut self) -> Option<Span> {
        let base = self.lexer.state.flags.base();
        self.fill(0).map(|(_, span)| base + span.start..base + span.end)
    }

    /// Takes the next token if `is_wanted` says so. An error is left where it is.
    ///
    /// # Panics
    ///
    /// If `N` is 0.
    #[inline]
    #[track_caller]
    pub fn next_if(&mut self, is_wanted: impl FnOnce(&T) -> bool) -> Option<T> {
        if self.peek()?.as_ref().is_ok_and(is_wanted) { self.take_peeked()?.ok() } else { None }
    }

    /// Where the token last yielded lies in the input. Peeking doesn't change it.
    #[inline]
    pub fn span(&self) -> Span {
        let base = self.lexer.state.flags.base();
        base + self.current.start..base + self.current.end
    }

    /// The text of the token last yielded.
    #[inline]
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        let slice = self.lexer.source.slice(self.current.clone());
        slice.expect("a token should lie on boundaries of the source")
    }

    /// The lexer, for its source, extras and mode. It is past the tokens that have been peeked at.
    #[inline]
    pub fn lexer(&self) -> &Lexer<'s, T> {
        &self.lexer
    }

    /// The lexer, to change its extras or its mode. Tokens that have been peeked at stay as they are.
    #[inline]
    pub fn lexer_mut(&mut self) -> &mut Lexer<'s, T> {
        &mut self.lexer
    }

    /// Lexes as far as the token after `n` others.
    #[inline]
    #[track_caller]
    fn fill(&mut self, n: usize) -> Option<&(Item<'s, T>, Span)> {
        assert!(n < N, "`buffered::<N>()` can peek at no more than N tokens");
        let index = |nth| if Self::IS_RING { (self.head + nth) % N } else { nth };
        for nth in if Self::IS_RING { self.len } else { 0 }..n + 1 {
            let slot = &mut self.slots[index(nth)];
            if slot.is_none() {
                *slot = Some((self.lexer.next()?, self.lexer.state.start..self.lexer.state.end));
                self.len += usize::from(Self::IS_RING);
            }
        }
        self.slots[index(n)].as_ref()
    }

    #[inline]
    fn take_peeked(&mut self) -> Option<Item<'s, T>> {
        let first = if Self::IS_RING { self.head } else { 0 };
        let (token, span) = self.slots.get_mut(first)?.take()?;
        if Self::IS_RING {
            (self.head, self.len) = ((self.head + 1) % N, self.len - 1);
        } else {
            for index in 1..N {
                self.slots[index - 1] = self.slots[index].take();
            }
        }
        self.current = span;
        Some(token)
    }
}

impl<'s, T: Lex<'s>, const N: usize> Iterator for Buffered<'s, T, N> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if let Some(token) = self.take_peeked() {
            return Some(token);
        }
        let token = self.lexer.next()?;
        self.current = self.lexer.state.start..self.lexer.state.end;
        Some(token)
    }
}

impl<'s, T: Lex<'s, Extras: Clone, Error: Clone> + Clone, const N: usize> Clone
    for Buffered<'s, T, N>
{
    fn clone(&self) -> Self {
        let Self { ref lexer, ref current, ref slots, head, len } = *self;
        Self { lexer: lexer.clone(), current: current.clone(), slots: slots.clone(), head, len }
    }
}

impl<'s, T: Lex<'s>, const N: usize> Debug for Buffered<'s, T, N> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Buffered").field("span", &self.span()).finish_non_exhaustive()
    }
}
