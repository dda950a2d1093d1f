//! Reading and changing the mode from a callback or a parser.

use core::fmt::Debug;

use super::handle::Lexer;
use super::lex::Lex;
use crate::state::error::LexError;
use crate::state::modes::{Change, Modes, NOWHERE};

/// A token enum that has modes. The derive implements it.
///
/// ```
/// use lexer_kit::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(mode_type = Mode, entry_modes(Pattern))]
/// enum Token {
///     #[token("/")]
///     Slash,
///     #[regex("/[^/]+/", mode = Pattern, pop)]
///     Regex,
/// }
///
/// // Only the parser knows that an operand comes next.
/// let mut lexer = Token::lexer("/a+//");
/// lexer.push_mode(Mode::Pattern)?;
/// assert_eq!((lexer.mode(), lexer.mode_depth()), (Mode::Pattern, 1));
/// assert_eq!(lexer.next(), Some(Ok(Token::Regex)));
/// assert_eq!(lexer.mode(), Mode::Main);
/// assert_eq!(lexer.next(), Some(Ok(Token::Slash)));
/// # Ok::<(), lexer_kit::LexError>(())
/// ```
pub trait Modal {
    /// An enum with one variant for each mode. `#[lexer(mode_type = Name)]` gives it a name.
    type Mode: Copy + Eq + Debug;

    #[doc(hidden)]
    fn __mode(index: u8) -> Self::Mode;

    #[doc(hidden)]
    fn __mode_index(mode: Self::Mode) -> u8;
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The offset of the token that pushed the outermost open mode. It still answers while the
    /// [`Unclosed`](crate::LexErrorKind::Unclosed) error is the current item. It is `None` for a mode
    /// that [`push_mode`](Self::push_mode) or [`resume`](Self::resume) entered.
    ///
    /// ```
    /// # use lexer_kit::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[token("(", mode(*), push = List)]
    ///     Open,
    ///     #[token(")", mode = List, pop)]
    ///     Close,
    /// }
    ///
    /// let mut lexer = Token::lexer("()(()");
    /// assert_eq!(lexer.find(Result::is_err), Some(Err(())));
    /// assert_eq!(lexer.opened_at(), Some(2));
    /// ```
    #[inline]
    pub fn opened_at(&self) -> Option<usize> {
        self.state.modes.opened_at()
    }
}

impl<'s, T: Lex<'s> + Modal> Lexer<'s, T> {
    /// The current mode. A rule's callback runs before the rule's own `push`, `pop` or `goto`.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        T::__mode(self.state.modes.current())
    }

    /// How many modes are pushed.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.state.modes.depth()
    }

    /// Enters `mode`, and remembers the current one.
    ///
    /// # Errors
    ///
    /// [`TooDeep`](crate::LexErrorKind::TooDeep) if as many modes are pushed as `mode_depth` allows,
    /// which is 256 by default. Nothing changes then.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), LexError> {
        self.change_mode(Change::Push(T::__mode_index(mode)))
    }

    /// Returns to the mode that the last push remembered.
    ///
    /// # Errors
    ///
    /// [`NothingToPop`](crate::LexErrorKind::NothingToPop) if no mode is pushed.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), LexError> {
        self.change_mode(Change::Pop)
    }

    /// Replaces the current mode.
    #[inline]
    pub fn goto_mode(&mut self, mode: T::Mode) {
        // Only a push or a pop can fail.
        let _ = self.change_mode(Change::Goto(T::__mode_index(mode)));
    }

    #[inline]
    fn change_mode(&mut self, change: Change) -> Result<(), LexError> {
        self.state
            .modes
            .change(change, NOWHERE)
            .map_err(|kind| LexError { kind, span: self.span() })
    }
}
