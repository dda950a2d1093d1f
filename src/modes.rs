//! The stack of modes.

use core::fmt::Debug;

use crate::error::{LexError, LexErrorKind};
use crate::lex::Lex;
use crate::lexer::Lexer;
use crate::machine::Memory;
use crate::machine::action::Change;

/// How many modes can be pushed.
const DEEPEST: usize = 256;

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
    /// [`LexErrorKind::TooDeep`] if 256 modes are pushed. Nothing changes then.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), LexError> {
        self.change_mode(Change::Push(T::__mode_index(mode)))
    }

    /// Returns to the mode that the last push remembered.
    ///
    /// # Errors
    ///
    /// [`LexErrorKind::NothingToPop`] if no mode is pushed.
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
        self.state.modes.change(change).map_err(|kind| LexError { kind, span: self.span() })
    }
}

/// A [`Stack`], or `()` for a grammar with neither modes nor `more`.
pub trait Modes: Memory {
    #[inline]
    fn current(&self) -> u8 {
        0
    }

    #[inline]
    fn depth(&self) -> usize {
        0
    }

    #[inline]
    fn change(&mut self, _change: Change) -> Result<(), LexErrorKind> {
        Ok(())
    }

    /// How many bytes after the current token have been matched with `more` already.
    #[inline]
    fn take_joined(&mut self) -> usize {
        0
    }

    #[inline]
    fn set_joined(&mut self, _bytes: usize) {}
}

impl Modes for () {}

/// The current mode and those that pushes remember.
#[derive(Clone, Copy)]
pub struct Stack {
    joined: usize,
    depth: u16,
    current: u8,
    outer: [u8; DEEPEST],
}

impl Memory for Stack {
    const NEW: Self = Self { joined: 0, depth: 0, current: 0, outer: [0; DEEPEST] };
}

impl Modes for Stack {
    #[inline]
    fn current(&self) -> u8 {
        self.current
    }

    #[inline]
    fn depth(&self) -> usize {
        self.depth.into()
    }

    #[inline]
    fn change(&mut self, change: Change) -> Result<(), LexErrorKind> {
        let depth = self.depth();
        self.current = match change {
            Change::Push(mode) => {
                *self.outer.get_mut(depth).ok_or(LexErrorKind::TooDeep)? = self.current;
                self.depth += 1;
                mode
            }
            Change::Pop => {
                let mode =
                    *self.outer.get(depth.wrapping_sub(1)).ok_or(LexErrorKind::NothingToPop)?;
                self.depth -= 1;
                mode
            }
            Change::Goto(mode) => mode,
        };
        Ok(())
    }

    #[inline]
    fn take_joined(&mut self) -> usize {
        core::mem::take(&mut self.joined)
    }

    #[inline]
    fn set_joined(&mut self, bytes: usize) {
        self.joined = bytes;
    }
}
