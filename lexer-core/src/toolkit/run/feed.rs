//! The tokens of a text that comes in pieces.
//!
//! A scan that meets the end of the pieces so far is dropped, and run again later. It waits until
//! the text under it has doubled, so that a long token is still read in linear time.

use std::ops::Range;

use super::driver::{Driver, Engine, Window};
use super::interpret::Interpreter;
use super::token::Token;
use crate::automaton::Automaton;

/// A scan over fewer bytes than this is run again after every piece.
const SHORT: usize = 256;

/// A lexer that is given its text in pieces, from [`Automaton::feed`]. It yields what
/// [`Automaton::tokens`] does for the whole, and keeps only the text that it still needs.
///
/// ```
/// # use lexer_core::{Grammar, Rule};
/// let mut grammar = Grammar::new();
/// grammar.add(Rule::regex("Word", "[a-z]+;"));
/// let automaton = grammar.compile()?;
/// let mut feed = automaton.feed();
/// feed.push(b"ab");
/// assert_eq!(feed.next_token(), None);
/// feed.push(b"c;d");
/// let token = feed.next_token().unwrap();
/// assert_eq!(feed.text(token.span), b"abc;");
/// # Ok::<(), lexer_core::Errors>(())
/// ```
#[derive(Clone, Debug)]
pub struct Feed<'a> {
    driver: Driver<'a>,
    buffer: Vec<u8>,
    /// The bytes at the end of the buffer that may be an unfinished indentation.
    held_back: usize,
    /// How long the whole text must be before the next scan is worth running.
    resumes_at: usize,
    is_finished: bool,
}

impl Automaton {
    /// A lexer for a text that comes in pieces.
    pub fn feed(&self) -> Feed<'_> {
        let driver = self.driver(Engine::Dfa(Interpreter::default(), self.minimal()));
        Feed { driver, buffer: Vec::new(), held_back: 0, resumes_at: 0, is_finished: false }
    }
}

impl<'a> Feed<'a> {
    /// As [`Tokens::with_skips`](crate::Tokens::with_skips).
    #[must_use]
    pub fn with_skips(mut self) -> Self {
        self.driver.with_skips = true;
        self
    }

    /// As [`Tokens::set_flag`](crate::Tokens::set_flag).
    pub fn set_flag(&mut self, flag: &str, is_set: bool) -> bool {
        self.driver.set_flag(flag, is_set)
    }

    /// As [`Tokens::retract`](crate::Tokens::retract).
    pub fn retract(&mut self, token: &Token) {
        self.driver.retract(token);
    }

    /// As [`Tokens::opened_at`](crate::Tokens::opened_at).
    pub fn opened_at(&self) -> Option<usize> {
        self.driver.opened_at()
    }

    /// Adds a piece, which may end inside a character. It may drop the text of the tokens so far.
    ///
    /// # Panics
    ///
    /// After [`finish`](Self::finish).
    pub fn push(&mut self, piece: &[u8]) {
        assert!(!self.is_finished, "the text has ended");
        let spent = self.driver.spent();
        // Moving no more bytes than are dropped keeps the moves linear.
        if spent > 0 && 2 * spent >= self.buffer.len() {
            self.driver.slide(&self.buffer, spent);
            self.buffer.drain(..spent);
        }
        self.buffer.extend_from_slice(piece);
        if self.driver.automaton.layout.is_some() {
            let blanks = piece.iter().rev().take_while(|byte| b" \t\x0C".contains(byte)).count();
            self.held_back = if blanks == piece.len() { self.held_back + blanks } else { blanks };
        }
    }

    /// Says that the text has ended.
    pub fn finish(&mut self) {
        (self.is_finished, self.held_back, self.resumes_at) = (true, 0, 0);
    }

    /// The next token. `None` asks for another piece, or after [`finish`](Self::finish) is the end.
    pub fn next_token(&mut self) -> Option<Token> {
        let text = &self.buffer[..self.buffer.len() - self.held_back];
        let length = self.driver.base + text.len();
        if length < self.resumes_at {
            return None;
        }
        let token = self.driver.next(Window { text, is_final: self.is_finished });
        let unread = text.len() - self.driver.at();
        if token.is_none() && unread >= SHORT {
            self.resumes_at = length + unread;
        }
        token
    }

    /// The offset of the first byte that is still kept. No token to come starts before it.
    pub fn kept_from(&self) -> usize {
        self.driver.base
    }

    /// A part of the text, such as that of a token yielded since the last piece.
    ///
    /// # Panics
    ///
    /// If it starts before [`kept_from`](Self::kept_from), or ends past the pieces so far.
    pub fn text(&self, span: Range<usize>) -> &[u8] {
        let start = span.start.checked_sub(self.driver.base).expect("that text is no longer kept");
        &self.buffer[start..start + span.len()]
    }

    /// As [`Tokens::groups`](crate::Tokens::groups), for a token yielded since the last piece.
    pub fn groups(&self, token: &Token) -> Vec<(&'a str, Option<Range<usize>>)> {
        self.driver.groups(&self.buffer, token)
    }

    /// How many transitions the DFA has taken, for tests of the time bound.
    #[doc(hidden)]
    pub fn steps(&self) -> usize {
        self.driver.steps()
    }
}
