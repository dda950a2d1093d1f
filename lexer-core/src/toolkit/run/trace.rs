//! The interpreter in slow motion: every state of every scan.

use super::input;
use super::interpret::holds;
use super::tokens::{Engine, Token, Tokens};
use crate::automaton::Automaton;
use crate::dfa::{Dfa, State};
use crate::grammar::RuleId;

/// One run of a DFA from its start: a token, a skip, a match with `more`, or an error.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Scan {
    /// What the scan came to.
    pub token: Token,
    /// The states that it went through. Those beyond the token's end were rolled back. Empty for
    /// [`Fault::Unclosed`](crate::Fault::Unclosed), which reads nothing.
    pub path: Vec<Visit>,
}

/// A step of a [`Scan`]. Two in a row have the same offset where the first tests a condition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Visit {
    /// The state.
    pub state: usize,
    /// The byte offset in the text.
    pub offset: usize,
    /// The rule that wins if the token ends here.
    pub accept: Option<RuleId>,
}

/// The scans of a text, from [`Dfa::trace`](crate::toolkit::Dfa::trace).
#[derive(Clone, Debug)]
pub struct Trace<'a> {
    tokens: Tokens<'a>,
    dfas: &'a [Dfa],
    /// Where the token began that matches with `more` are joining.
    token_start: usize,
}

impl<'a> Trace<'a> {
    pub(crate) fn new(automaton: &'a Automaton, dfas: &'a [Dfa], text: &'a [u8]) -> Self {
        Self { tokens: automaton.run(text, Engine::Nfa), dfas, token_start: 0 }
    }
}

impl Iterator for Trace<'_> {
    type Item = Scan;

    fn next(&mut self) -> Option<Scan> {
        let Tokens { input, at: start, mode, .. } = self.tokens;
        let mut path = Vec::new();
        if start == input.text.len() {
            let token = self.tokens.unclosed(std::mem::replace(&mut self.token_start, start))?;
            return Some(Scan { token, path });
        }
        let dfa = &self.dfas[mode.index()];
        let first: usize = self.dfas[..mode.index()].iter().map(|dfa| dfa.states.len()).sum();
        let (mut best, mut offset) = (None, start);
        let mut next = Some(dfa.start);
        while let Some(state) = next {
            let accept = dfa[state].accept().filter(|_| offset > start);
            path.push(Visit { state: first + state.index(), offset, accept });
            if let Some(rule) = accept {
                best = Some((rule, offset));
            }
            if let State::Test { condition, yes, no } = dfa[state] {
                next = Some(if holds(input, condition, offset) { yes } else { no });
                continue;
            }
            let Some((class, width)) = input.symbol(offset) else { break };
            next = dfa[state].step(class);
            offset += if next.is_some() { width } else { 0 };
        }
        let rule = self.tokens.conclude(input::Scan { best, reach: offset });
        if !rule.is_ok_and(|rule| input.automaton.rules()[rule.index()].more) {
            self.token_start = self.tokens.at;
        }
        Some(Scan { token: Token { rule, span: start..self.tokens.at }, path })
    }
}
