//! NFA simulation. Each rule runs by itself, as plainly as it can, and shares no code with subset
//! construction, so that one can check the other.

use std::cmp::Reverse;

use super::input::{Input, Scan};
use crate::grammar::ModeId;
use crate::nfa::{Condition, Node, NodeId};
use crate::support::hash::Set;
use crate::syntax::Side;

pub(super) fn scan(input: Input<'_>, mode: ModeId, start: usize) -> Scan {
    let automaton = input.automaton;
    let nfa = &automaton.ranked.nfa;
    let mut matches = Vec::new();
    let mut reach = start;
    for &rule in &automaton.modes.rules[mode.index()] {
        let Some(entry) = nfa.starts[rule.index()] else { continue };
        let (end, own_reach) = run(input, entry, nfa.lazy[rule.index()], start);
        matches.extend(end.map(|end| (rule, end)));
        reach = reach.max(own_reach);
    }
    Scan {
        best: matches.into_iter().max_by_key(|&(rule, end)| (end, Reverse(automaton.rank(rule)))),
        reach,
    }
}

/// Where the pattern at `entry` ends its match, and how far it reads.
fn run(input: Input<'_>, entry: NodeId, lazy: bool, mut at: usize) -> (Option<usize>, usize) {
    let ranked = &input.automaton.ranked;
    let mut end = None;
    let mut stack = vec![entry];
    loop {
        let symbol = input.symbol(at);
        let mut visited = Set::default();
        let mut survivors = Vec::new();
        while let Some(node) = stack.pop() {
            match ranked.nfa.nodes[node.index()] {
                _ if !visited.insert(node) => {}
                Node::Split(ref targets) => stack.extend(targets.iter().rev()),
                Node::Test { condition, holds, next } => {
                    stack.extend((answer(input, condition, at) == holds).then_some(next))
                }
                Node::Step { set, next } => {
                    let cover = ranked.alphabet.cover(set);
                    if symbol.is_some_and(|(class, _)| {
                        cover.iter().any(|&(first, last)| (first..=last).contains(&class.0))
                    }) {
                        survivors.push(next);
                    }
                }
                Node::Accept => {
                    end = Some(at);
                    if lazy {
                        stack.clear();
                    }
                }
            }
        }
        match symbol {
            Some((_, width)) if !survivors.is_empty() => at += width,
            _ => return (end, at),
        }
        stack.extend(survivors.into_iter().rev());
    }
}

fn answer(input: Input<'_>, condition: Condition, at: usize) -> bool {
    match condition {
        Condition::Look(look) => {
            look.holds(Side::before(input.text, at), Side::after(input.text, at))
        }
        Condition::Ahead(ahead) => {
            run(input, input.automaton.ranked.nfa.aheads[ahead.index()], false, at).0.is_some()
        }
    }
}
