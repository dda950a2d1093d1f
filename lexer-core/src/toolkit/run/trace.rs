//! The interpreter in slow motion: every state of every scan.

use super::driver::Engine;
use super::interpret::{Interpreter, holds};
use super::token::Token;
use super::tokens::Tokens;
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
    /// what reads nothing, such as [`Fault::Unclosed`](crate::Fault::Unclosed) or an indent.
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
}

impl<'a> Trace<'a> {
    pub(crate) fn new(automaton: &'a Automaton, dfas: &'a [Dfa], text: &'a [u8]) -> Self {
        let tokens = automaton.run(text, Engine::Dfa(Interpreter::default(), dfas));
        Self { tokens: tokens.with_skips().unjoined(), dfas }
    }
}

impl Iterator for Trace<'_> {
    type Item = Scan;

    fn next(&mut self) -> Option<Scan> {
        let token = self.tokens.next()?;
        let mut path = Vec::new();
        let Some((start, ref situation)) = token.scan else { return Some(Scan { token, path }) };
        let (input, mode) = (self.tokens.input(situation), situation.mode.index());
        let dfa = &self.dfas[mode];
        let first: usize = self.dfas[..mode].iter().map(|dfa| dfa.states.len()).sum();
        let (mut next, mut offset) = (Some(dfa.start), start);
        while let Some(state) = next {
            let accept = dfa[state].accept().filter(|_| offset > start);
            path.push(Visit { state: first + state.index(), offset, accept });
            if let State::Test { condition, yes, no } = dfa[state] {
                next = Some(if holds(input, condition, offset) { yes } else { no });
                continue;
            }
            let Some((class, width)) = input.symbol(offset) else { break };
            (next, offset) = (dfa[state].step(class), offset + width);
        }
        Some(Scan { token, path })
    }
}
