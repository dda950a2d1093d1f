//! Reading and changing a stream's mode, as a parser can a lexer's.

use super::stream::Stream;
use crate::lexer::lex::Lex;
use crate::lexer::modal::Modal;
use crate::state::error::LexError;
use crate::state::modes::{Change, Modes};

impl<T: Lex<'static> + Modal, R> Stream<T, R> {
    /// The current mode.
    pub fn mode(&self) -> T::Mode {
        T::__mode(self.state.modes.current())
    }

    /// How many modes are pushed.
    pub fn mode_depth(&self) -> usize {
        self.state.modes.depth()
    }

    /// Enters `mode`, and remembers the current one.
    ///
    /// # Errors
    ///
    /// As for [`Lexer::push_mode`](crate::Lexer::push_mode).
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), LexError> {
        self.change_mode(Change::Push(T::__mode_index(mode)))
    }

    /// Returns to the mode that the last push remembered.
    ///
    /// # Errors
    ///
    /// As for [`Lexer::pop_mode`](crate::Lexer::pop_mode).
    pub fn pop_mode(&mut self) -> Result<(), LexError> {
        self.change_mode(Change::Pop)
    }

    /// Replaces the current mode.
    pub fn goto_mode(&mut self, mode: T::Mode) {
        // Only a push or a pop can fail.
        let _ = self.change_mode(Change::Goto(T::__mode_index(mode)));
    }

    fn change_mode(&mut self, change: Change) -> Result<(), LexError> {
        // After a `StreamError` a token is waiting, and in the new mode it may not have to.
        self.pending = None;
        let base = self.state.flags.base();
        let span = base + self.state.start..base + self.state.end;
        self.state.modes.change(change).map_err(|kind| LexError { kind, span })
    }
}
