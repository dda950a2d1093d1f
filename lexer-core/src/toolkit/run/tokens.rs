//! From scans to tokens: modes, skips and errors, for either engine.

use std::iter::FusedIterator;
use std::ops::Range;

use super::input::{Input, Scan};
use super::interpret::Interpreter;
use super::simulate;
use crate::automaton::Automaton;
use crate::grammar::{ModeChange, ModeId, RuleId};

/// How many modes can be pushed. The generated lexers have the same limit.
const DEEPEST: usize = 256;

/// A piece of the text, and what matched it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    /// The rule that won, or why none did.
    pub rule: Result<RuleId, Fault>,
    /// Byte offsets in the text.
    pub span: Range<usize>,
}

/// Why a piece of text is an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// No rule matches.
    NoMatch,
    /// The text ends inside a pushed mode, or after a rule with `more`.
    Unclosed,
    /// A rule pushes a mode when 256 are pushed already.
    TooDeep,
    /// A rule pops a mode when none is pushed.
    NothingToPop,
}

#[derive(Clone, Debug)]
pub(super) enum Engine {
    Dfa(Interpreter),
    Nfa,
}

/// The tokens of a text, from [`Automaton::tokens`] or [`Automaton::simulate`].
#[derive(Clone, Debug)]
pub struct Tokens<'a> {
    pub(super) input: Input<'a>,
    engine: Engine,
    pub(super) at: usize,
    pub(super) mode: ModeId,
    outer_modes: Vec<ModeId>,
    with_skips: bool,
}

impl Automaton {
    /// Lexes a string or bytes by the minimal DFA's table, in linear time apart from what
    /// look-aheads read. Under [`Encoding::Utf8`], no rule matches a byte that is not UTF-8.
    pub fn tokens<'a>(&'a self, text: &'a (impl AsRef<[u8]> + ?Sized)) -> Tokens<'a> {
        self.run(text.as_ref(), Engine::Dfa(Interpreter::default()))
    }

    /// Gives the same tokens as [`tokens`](Self::tokens) by simulating the NFA. It is a reference
    /// to check against: it is slower, and can take quadratic time.
    pub fn simulate<'a>(&'a self, text: &'a (impl AsRef<[u8]> + ?Sized)) -> Tokens<'a> {
        self.run(text.as_ref(), Engine::Nfa)
    }

    pub(super) fn run<'a>(&'a self, text: &'a [u8], engine: Engine) -> Tokens<'a> {
        let input = Input { automaton: self, text };
        Tokens {
            input,
            engine,
            at: 0,
            mode: ModeId::new(0),
            outer_modes: Vec::new(),
            with_skips: false,
        }
    }
}

impl Tokens<'_> {
    /// Yields the matches of skip rules too. The spans then cover the text exactly.
    #[must_use]
    pub fn with_skips(self) -> Self {
        Self { with_skips: true, ..self }
    }

    /// How many transitions the DFA has taken, for tests of the time bound.
    #[doc(hidden)]
    pub fn steps(&self) -> usize {
        match &self.engine {
            Engine::Dfa(interpreter) => interpreter.steps,
            Engine::Nfa => 0,
        }
    }

    /// Moves past one match or one error.
    fn advance(&mut self) -> Result<RuleId, Fault> {
        let scan = match &mut self.engine {
            Engine::Dfa(interpreter) => interpreter.scan(self.input, self.mode, self.at),
            Engine::Nfa => simulate::scan(self.input, self.mode, self.at),
        };
        self.conclude(scan)
    }

    pub(super) fn conclude(&mut self, scan: Scan) -> Result<RuleId, Fault> {
        let Some((rule, end)) = scan.best else {
            self.at =
                scan.reach.max(self.at + self.input.symbol(self.at).map_or(1, |(_, width)| width));
            return Err(Fault::NoMatch);
        };
        self.at = end;
        match self.input.automaton.modes.changes[rule.index()] {
            Some(ModeChange::Push(_)) if self.outer_modes.len() == DEEPEST => {
                return Err(Fault::TooDeep);
            }
            Some(ModeChange::Push(mode)) => {
                self.outer_modes.push(std::mem::replace(&mut self.mode, mode))
            }
            Some(ModeChange::Pop) => {
                self.mode = self.outer_modes.pop().ok_or(Fault::NothingToPop)?
            }
            Some(ModeChange::Goto(mode)) => self.mode = mode,
            None => {}
        }
        Ok(rule)
    }

    /// The error at the end of the text, if a mode or a token that began at `start` is still open.
    pub(super) fn unclosed(&mut self, start: usize) -> Option<Token> {
        let is_open = start < self.at || !self.outer_modes.is_empty();
        self.outer_modes.clear();
        is_open.then_some(Token { rule: Err(Fault::Unclosed), span: start..self.at })
    }
}

impl Iterator for Tokens<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        let mut start = self.at;
        while self.at < self.input.text.len() {
            let rule = self.advance();
            match rule.map(|rule| &self.input.automaton.rules()[rule.index()]) {
                Ok(winner) if winner.more => {}
                Ok(winner) if winner.skip && !self.with_skips => start = self.at,
                _ => return Some(Token { rule, span: start..self.at }),
            }
        }
        self.unclosed(start)
    }
}

impl FusedIterator for Tokens<'_> {}
