//! The table-driven interpreter.
//!
//! It stays linear by Reps's method ("Maximal-munch" tokenization in linear time, 1998): a scan
//! that rolls back remembers each state and position that it passed in vain, and a later scan
//! stops when it meets one.

use super::input::{Input, Scan};
use crate::dfa::{Dfa, StateId};
use crate::grammar::ModeId;
use crate::nfa::Condition;
use crate::support::hash::Set;
use crate::syntax::Side;

#[derive(Clone, Debug, Default)]
pub(super) struct Interpreter {
    failures: Set<(ModeId, StateId, usize)>,
    /// No failure lies at or beyond this offset.
    horizon: usize,
    pub steps: usize,
}

impl Interpreter {
    pub fn scan(&mut self, input: Input<'_>, mode: ModeId, start: usize) -> Scan {
        if start >= self.horizon && !self.failures.is_empty() {
            self.failures = Set::default();
        }
        let dfa = input.automaton.dfa(mode);
        let mut scan = Scan { best: None, reach: start };
        let mut in_vain = Vec::new();
        for (state, at) in walk(input, dfa, start) {
            self.steps += 1;
            scan.reach = at;
            if let Some(rule) = dfa[state].accept() {
                scan.best = Some((rule, at));
                in_vain.clear();
            } else if scan.best.is_some() {
                if at < self.horizon && self.failures.contains(&(mode, state, at)) {
                    break;
                }
                in_vain.push((mode, state, at));
            }
        }
        if !in_vain.is_empty() {
            self.horizon = self.horizon.max(scan.reach + 1);
            self.failures.extend(in_vain);
        }
        scan
    }
}

/// The states that read, from `start` until the DFA or the text ends, each with its offset.
fn walk<'a>(
    input: Input<'a>,
    dfa: &'a Dfa,
    start: usize,
) -> impl Iterator<Item = (StateId, usize)> + 'a {
    let settled = move |state, at| (dfa.settle(state, |condition| holds(input, condition, at)), at);
    std::iter::successors(Some(settled(dfa.start, start)), move |&(state, at)| {
        let (class, width) = input.symbol(at)?;
        Some(settled(dfa[state].step(class)?, at + width))
    })
}

pub(super) fn holds(input: Input<'_>, condition: Condition, at: usize) -> bool {
    match condition {
        Condition::Look(look) => {
            look.holds(Side::before(input.text, at), Side::after(input.text, at))
        }
        Condition::Ahead(ahead) => {
            let dfa = &input.automaton.aheads[ahead.index()];
            walk(input, dfa, at).any(|(state, _)| dfa[state].accept().is_some())
        }
    }
}
