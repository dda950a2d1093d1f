//! The table-driven interpreter.
//!
//! It stays linear by Reps's method ("Maximal-munch" tokenization in linear time, 1998): a scan
//! that rolls back remembers each state and position that it passed in vain, and a later scan
//! stops when it meets one. Only states past the first symbol are remembered, and none of those
//! depends on the last token or on a flag.

use super::input::{Input, Scan};
use crate::dfa::{Dfa, State, StateId};
use crate::grammar::{ModeId, Requirement};
use crate::nfa::Condition;
use crate::support::hash::Set;
use crate::syntax::Side;

/// What the caller does if no rule matches.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Failing {
    /// It makes an error of all that the scan read.
    Consumes,
    /// It reads the text again, and has no use for [`Scan::reach`].
    Retries,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Interpreter {
    failures: Set<(ModeId, StateId, usize)>,
    /// No failure lies at or beyond this offset.
    horizon: usize,
    pub steps: usize,
}

impl Interpreter {
    pub fn forget(&mut self) {
        if !self.failures.is_empty() {
            (self.failures, self.horizon) = (Set::default(), 0);
        }
    }

    pub fn scan(&mut self, input: Input<'_>, dfa: &Dfa, start: usize, failing: Failing) -> Scan {
        if start >= self.horizon {
            self.forget();
        }
        let mode = input.situation.mode;
        let mut scan = Scan { best: None, reach: start };
        let mut in_vain = Vec::new();
        // The toolkit's automata can accept the empty string, which is no token.
        for (state, at) in walk(input, dfa, start).skip(1) {
            self.steps += 1;
            scan.reach = at;
            if let Some(rule) = dfa[state].accept() {
                scan.best = Some((rule, at));
                in_vain.clear();
            } else if scan.best.is_some() || failing == Failing::Retries {
                if at < self.horizon && self.failures.contains(&(mode, state, at)) {
                    break;
                }
                in_vain.push((mode, state, at));
            }
        }
        self.steps += 1;
        if !in_vain.is_empty() {
            self.horizon = self.horizon.max(scan.reach + 1);
            self.failures.extend(in_vain);
        }
        scan
    }
}

/// The states that read, from `start` until the DFA or the text ends, each with its offset.
pub(super) fn walk<'a>(
    input: Input<'a>,
    dfa: &'a Dfa,
    start: usize,
) -> impl Iterator<Item = (StateId, usize)> + 'a {
    let settled = move |state, at| (dfa.settle(state, |condition| holds(input, condition, at)), at);
    std::iter::successors(Some(settled(dfa.start, start)), move |&(state, at)| {
        let (class, width) = input.symbol(at)?;
        Some(settled(dfa[state].step(class)?, at + width))
            .filter(|&(state, _)| !matches!(dfa[state], State::Refused))
    })
}

pub(super) fn holds(input: Input<'_>, condition: Condition, at: usize) -> bool {
    let Input { automaton, text, situation, .. } = input;
    match condition {
        Condition::Look(look) => look.holds(Side::before(text, at), Side::after(text, at)),
        Condition::Ahead(ahead) => {
            let dfa = &automaton.aheads()[ahead.index()];
            walk(input, dfa, at).any(|(state, _)| dfa[state].accept().is_some())
        }
        Condition::Behind(behind) => {
            matches_backwards(input, &automaton.behinds()[behind.index()], at)
        }
        Condition::After(set) => situation.answer(automaton, Requirement::After(set)),
        Condition::When(flag) => situation.answer(automaton, Requirement::When(flag)),
    }
}

fn matches_backwards(input: Input<'_>, dfa: &Dfa, mut at: usize) -> bool {
    let mut state = dfa.start;
    loop {
        let row = &dfa[dfa.settle(state, |condition| holds(input, condition, at))];
        match input
            .symbol_before(at)
            .and_then(|(class, width)| Some((row.step(class)?, at - width)))
        {
            Some(next) if row.accept().is_none() => (state, at) = next,
            _ => return row.accept().is_some(),
        }
    }
}
