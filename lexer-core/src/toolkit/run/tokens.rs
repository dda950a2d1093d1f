//! The tokens of a whole text.

use std::iter::FusedIterator;
use std::ops::Range;

use super::driver::{Driver, Engine, Window};
use super::input::{Input, Situation};
use super::interpret::Interpreter;
use super::token::Token;
use crate::automaton::Automaton;

/// The tokens of a text, from [`Automaton::tokens`] or [`Automaton::simulate`].
#[derive(Clone, Debug)]
pub struct Tokens<'a> {
    driver: Driver<'a>,
    text: &'a [u8],
}

impl Automaton {
    /// Lexes a string or bytes by the minimal DFA's table, in linear time apart from what
    /// look-aheads read. Under [`Encoding::Utf8`](crate::Encoding::Utf8), no rule matches a byte
    /// that is not UTF-8.
    pub fn tokens<'a>(&'a self, text: &'a (impl AsRef<[u8]> + ?Sized)) -> Tokens<'a> {
        self.run(text.as_ref(), Engine::Dfa(Interpreter::default(), self.minimal()))
    }

    /// Gives the same tokens as [`tokens`](Self::tokens) by simulating the NFA. It is a reference
    /// to check against: it is slower, and can take quadratic time.
    pub fn simulate<'a>(&'a self, text: &'a (impl AsRef<[u8]> + ?Sized)) -> Tokens<'a> {
        self.run(text.as_ref(), Engine::Nfa)
    }

    pub(super) fn run<'a>(&'a self, text: &'a [u8], engine: Engine<'a>) -> Tokens<'a> {
        Tokens { driver: self.driver(engine), text }
    }
}

impl<'a> Tokens<'a> {
    /// Yields the matches of skip rules too. The spans then cover the text exactly.
    #[must_use]
    pub fn with_skips(mut self) -> Self {
        self.driver.with_skips = true;
        self
    }

    /// Yields each match of a rule with `more` by itself, and joins it to nothing but an
    /// [`Unclosed`](crate::Fault::Unclosed) error.
    #[must_use]
    pub fn unjoined(mut self) -> Self {
        self.driver.unjoined = true;
        self
    }

    /// Sets or clears a flag of [`Rule::when`](crate::Rule::when), from the next scan on. All start cleared. Returns
    /// whether any rule asks for it.
    pub fn set_flag(&mut self, flag: &str, is_set: bool) -> bool {
        self.driver.set_flag(flag, is_set)
    }

    /// Says that the caller rejects or drops the token just yielded, so it is not the last token.
    pub fn retract(&mut self, token: &Token) {
        self.driver.retract(token);
    }

    /// Where the token starts that pushed the outermost open mode. It still answers while the
    /// [`Unclosed`](crate::Fault::Unclosed) error is the last item yielded.
    pub fn opened_at(&self) -> Option<usize> {
        self.driver.opened_at()
    }

    /// How many transitions the DFA has taken, for tests of the time bound.
    #[doc(hidden)]
    pub fn steps(&self) -> usize {
        self.driver.steps()
    }

    /// The named and numbered groups of the rule that made one of these tokens, in the order that
    /// they open, each with its span if it took part. An error has none.
    ///
    /// ```
    /// # use lexer_core::{Grammar, Rule};
    /// let mut grammar = Grammar::new();
    /// grammar.add(Rule::regex("Size", "(?<count>[0-9]+)(?<unit>px)?"));
    /// let automaton = grammar.compile()?;
    /// let mut tokens = automaton.tokens("12");
    /// let token = tokens.next().unwrap();
    /// assert_eq!(tokens.groups(&token), [("count", Some(0..2)), ("unit", None)]);
    /// # Ok::<(), lexer_core::Errors>(())
    /// ```
    ///
    /// # Panics
    ///
    /// It may, for a token of another text.
    pub fn groups(&self, token: &Token) -> Vec<(&'a str, Option<Range<usize>>)> {
        self.driver.groups(self.text, token)
    }

    pub(super) fn input<'s>(&'s self, situation: &'s Situation) -> Input<'s> {
        Input { automaton: self.driver.automaton, text: self.text, situation, starved: None }
    }
}

impl Iterator for Tokens<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        self.driver.next(Window { text: self.text, is_final: true })
    }
}

impl FusedIterator for Tokens<'_> {}
