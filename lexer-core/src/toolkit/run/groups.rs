//! Where the groups of a match lie, by simulating the NFA with a list of offsets for each thread.
//! It shares no code with the tagged automata, so that one can check the other.

use std::ops::Range;

use super::input::Input;
use super::simulate::answer;
use crate::grammar::RuleId;
use crate::nfa::{Node, NodeId};
use crate::support::hash::Set;

/// The offset of each tag of a rule.
pub(super) type Offsets = Vec<Option<usize>>;

/// The offsets in the first `segments` of a match of `rule`.
pub(super) fn offsets(input: Input<'_>, rule: RuleId, segments: &[Range<usize>]) -> Offsets {
    let mut offsets = vec![None; 2 * input.automaton.groups(rule).len()];
    for ((_, _, start), span) in input.automaton.segments(rule).into_iter().zip(segments) {
        offsets = preferred_path(input, (start, offsets), span).expect("the segment matches");
    }
    offsets
}

/// The offsets on the most preferred path that reads exactly `span`.
fn preferred_path(
    input: Input<'_>,
    first: (NodeId, Offsets),
    span: &Range<usize>,
) -> Option<Offsets> {
    let (nfa, alphabet) = (&input.automaton.ranked.nfa, input.automaton.alphabet());
    let (mut stack, mut at) = (vec![first], span.start);
    loop {
        let symbol = input.symbol(at).filter(|_| at < span.end);
        let (mut visited, mut survivors) = (Set::default(), Vec::new());
        while let Some((node, mut offsets)) = stack.pop() {
            if let Some(tag) = nfa.tags.get(&node) {
                offsets[tag.index()] = Some(at);
            }
            match nfa.nodes[node.index()] {
                _ if !visited.insert(node) => {}
                Node::Split(ref targets) => {
                    stack.extend(targets.iter().rev().map(|&to| (to, offsets.clone())))
                }
                Node::Test { condition, holds, next } if answer(input, condition, at) == holds => {
                    stack.push((next, offsets))
                }
                Node::Step { set, next }
                    if symbol.is_some_and(|(class, _)| alphabet.is_in(class, set)) =>
                {
                    survivors.push((next, offsets))
                }
                Node::Accept if at == span.end => return Some(offsets),
                _ => {}
            }
        }
        at += symbol?.1;
        stack.extend(survivors.into_iter().rev());
    }
}
