//! Moving a lexer other than by `next`: looking ahead, going back, and resizing a token.

use core::fmt::{self, Debug, Formatter};

use super::handle::Lexer;
use super::lex::Lex;
use crate::machine::interface::StateOf;
use crate::state::error::Span;
use crate::state::flags::Flag;
use crate::state::memory::{Maybe, Memory};
use crate::state::modes::Modes;
use crate::text::source::Source;

/// A place to [`rewind`](Lexer::rewind) to: the current token, the modes, the last token and the open
/// blocks, but not the extras. To restore those too, clone the lexer.
pub struct Checkpoint<'s, T: Lex<'s>> {
    source: &'s T::Source,
    state: StateOf<T::__Machine>,
}

impl<'s, T: Lex<'s>> Copy for Checkpoint<'s, T> {}

impl<'s, T: Lex<'s>> Clone for Checkpoint<'s, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'s, T: Lex<'s>> Debug for Checkpoint<'s, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint").field("end", &self.state.end).finish_non_exhaustive()
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// What `next` would return. The lexer stays as it is: callbacks run on a clone of the extras,
    /// and run again when `next` is called.
    ///
    /// ```
    /// # use lexer_kit::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[token("+")]
    ///     Plus,
    /// }
    ///
    /// let lexer = Token::lexer("+");
    /// assert_eq!(lexer.peek(), Some(Ok(Token::Plus)));
    /// assert_eq!(lexer.peek_spanned(), Some((Ok(Token::Plus), 0..1)));
    /// assert_eq!(lexer.count(), 1);
    /// ```
    #[inline]
    pub fn peek(&self) -> Option<Result<T, T::Error>>
    where
        T::Extras: Clone,
    {
        self.peek_spanned().map(|(token, _)| token)
    }

    /// As [`peek`](Self::peek), with the token's span.
    pub fn peek_spanned(&self) -> Option<(Result<T, T::Error>, Span)>
    where
        T::Extras: Clone,
    {
        let mut ahead = self.clone();
        Some((ahead.next()?, ahead.span()))
    }

    /// Remembers this place.
    ///
    /// ```
    /// # use lexer_kit::Lexer;
    /// #[derive(Lexer)]
    /// enum Token {
    ///     #[regex("[a-z]")]
    ///     Letter,
    /// }
    ///
    /// let mut lexer = Token::lexer("abc");
    /// lexer.next();
    /// let after_a = lexer.checkpoint();
    /// lexer.next();
    /// lexer.rewind(after_a);
    /// assert_eq!((lexer.slice(), lexer.remainder()), ("a", "bc"));
    /// lexer.seek(2);
    /// assert_eq!((lexer.slice(), lexer.remainder()), ("", "c"));
    /// ```
    #[inline]
    pub fn checkpoint(&self) -> Checkpoint<'s, T> {
        Checkpoint { source: self.source, state: self.state }
    }

    /// Returns to a checkpoint, earlier or later.
    ///
    /// # Panics
    ///
    /// If the checkpoint was taken on another source.
    #[inline]
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: Checkpoint<'s, T>) {
        assert!(
            core::ptr::eq(self.source, checkpoint.source),
            "the checkpoint belongs to another source"
        );
        self.state = checkpoint.state;
    }

    /// Goes on at `offset`, with the same modes, last token and open blocks. The current token becomes empty.
    ///
    /// # Panics
    ///
    /// If `offset` is outside the source or inside a character. The lexer is then unchanged.
    #[inline]
    #[track_caller]
    pub fn seek(&mut self, offset: usize) {
        self.set_end(offset.checked_sub(self.state.flags.base()), "seek");
        self.state.start = self.state.end;
        self.state.guard = Memory::NEW;
        self.state.flags.set(Flag::Ended, false);
        self.state.modes.move_on();
        if let Some(last) = self.state.last.get_mut() {
            last.eofs = 0;
        }
        if let Some(blocks) = self.state.blocks.get_mut() {
            blocks.ruler.back_to(self.state.end);
        }
    }

    /// Adds the next `n` bytes to the current token.
    ///
    /// # Panics
    ///
    /// If that ends past the source or inside a character. The lexer is then unchanged.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        self.set_end(self.state.end.checked_add(n), "bump");
    }

    /// Keeps the first `len` bytes of the current token, and leaves the rest to be lexed again.
    /// A change of mode that the token made stays.
    ///
    /// ```
    /// # use lexer_kit::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[token(">")]
    ///     Close,
    ///     #[token(">>")]
    ///     Shift,
    /// }
    ///
    /// let mut lexer = Token::lexer(">>");
    /// assert_eq!(lexer.next(), Some(Ok(Token::Shift)));
    /// lexer.shorten(1);
    /// assert_eq!(lexer.next(), Some(Ok(Token::Close)));
    /// ```
    ///
    /// # Panics
    ///
    /// If `len` is past the token's end or inside a character. The lexer is then unchanged.
    #[inline]
    #[track_caller]
    pub fn shorten(&mut self, len: usize) {
        let end = self.state.start.checked_add(len);
        self.set_end(end.filter(|&end| end <= self.state.end), "shorten");
    }

    #[inline]
    #[track_caller]
    fn set_end(&mut self, end: Option<usize>, operation: &'static str) {
        match end {
            Some(end) if self.source.is_boundary(end) => self.state.end = end,
            _ => bad_offset(operation),
        }
        self.state.modes.take_joined();
    }
}

#[cold]
#[track_caller]
fn bad_offset(operation: &str) -> ! {
    panic!("`{operation}` would end out of range or inside a character")
}
