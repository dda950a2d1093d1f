//! NFA simulation. Each rule runs by itself, as plainly as it can, and shares no code with subset
//! construction, so that one can check the other.

use std::cmp::Reverse;

use super::input::{Input, Scan};
use crate::grammar::{Matching, RuleId};
use crate::nfa::{Condition, Direction, Node, NodeId, SetId};
use crate::support::hash::Set;
use crate::syntax::Side;

/// What one pattern makes of the text at a position.
pub(super) struct Run {
    /// Where its match ends.
    pub end: Option<usize>,
    /// The offset of the first symbol that it could not go on with.
    pub reach: usize,
    /// What it could have gone on with there.
    pub expected: Vec<SetId>,
}

pub(super) fn scan(input: Input<'_>, start: usize) -> Scan {
    let Input { automaton, situation, .. } = input;
    let mut matches = Vec::new();
    let mut reach = start;
    for &rule in &automaton.modes.rules[situation.mode.index()] {
        if situation.allows(automaton, rule) {
            let run = run_rule(input, rule, start);
            matches.extend(run.end.filter(|&end| end > start).map(|end| (rule, end)));
            reach = reach.max(run.reach);
        }
    }
    let by_length = automaton.ranked.precedence.matching == Matching::Longest;
    let merit = |&(rule, end): &_| {
        (by_length.then_some(end), Reverse(automaton.rank_in(situation.mode, rule)))
    };
    Scan { best: matches.into_iter().max_by_key(merit), reach }
}

/// Runs the pattern of `rule`, whether or not its conditions hold.
pub(super) fn run_rule(input: Input<'_>, rule: RuleId, start: usize) -> Run {
    let nfa = &input.automaton.ranked.nfa;
    let entry = nfa.plain_starts[rule.index()].expect("a mode's rules have patterns");
    run(input, entry, nfa.ordered[rule.index()], Direction::Forwards, start)
}

fn run(input: Input<'_>, entry: NodeId, ordered: bool, direction: Direction, mut at: usize) -> Run {
    let nfa = &input.automaton.ranked.nfa;
    let mut end = None;
    let mut stack = vec![entry];
    loop {
        let symbol = match direction {
            Direction::Forwards => input.symbol(at).map(|(class, width)| (class, at + width)),
            Direction::Backwards => {
                input.symbol_before(at).map(|(class, width)| (class, at - width))
            }
        };
        let mut visited = Set::default();
        let (mut survivors, mut expected) = (Vec::new(), Vec::new());
        while let Some(node) = stack.pop() {
            match nfa.nodes[node.index()] {
                _ if !visited.insert(node) => {}
                Node::Split(ref targets) => stack.extend(targets.iter().rev()),
                Node::Test { condition, holds, next } => {
                    stack.extend((answer(input, condition, at) == holds).then_some(next))
                }
                Node::Step { set, next } => match symbol {
                    Some((class, _)) if input.automaton.alphabet().is_in(class, set) => {
                        survivors.push(next)
                    }
                    _ => expected.push(set),
                },
                Node::Accept => {
                    end = Some(at);
                    if ordered {
                        stack.clear();
                    }
                }
            }
        }
        match symbol {
            Some((_, next)) if !survivors.is_empty() => at = next,
            _ => return Run { end, reach: at, expected },
        }
        stack.extend(survivors.into_iter().rev());
    }
}

/// A condition on the text. Those on the context are not in the nodes that are simulated.
pub(super) fn answer(input: Input<'_>, condition: Condition, at: usize) -> bool {
    let nfa = &input.automaton.ranked.nfa;
    let matches = |entry, direction| run(input, entry, false, direction, at).end.is_some();
    match condition {
        Condition::Look(look) => {
            look.holds(Side::before(input.text, at), Side::after(input.text, at))
        }
        Condition::Ahead(ahead) => matches(nfa.aheads[ahead.index()], Direction::Forwards),
        Condition::Behind(behind) => matches(nfa.behinds[behind.index()], Direction::Backwards),
        Condition::After(_) | Condition::When(_) => unreachable!("a plain start leads to none"),
    }
}
