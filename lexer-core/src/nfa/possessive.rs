//! Whether a possessive repeat needs its test.
//!
//! `x++` is `x+(?!x)`, and a test on every step is slow. A greedy repeat gives back a symbol only
//! if what follows has failed, and gains by it only if what follows can go on at an `x`. Where
//! either is impossible, as in `[a-z]++` and `[0-9]++px`, it is possessive by itself.

use super::condition::Condition;
use super::nodes::{Node, NodeId};
use super::store::Store;
use crate::support::set::SymbolSet;
use crate::syntax::Look;

/// Past so many nodes, the test is kept unexamined.
const FURTHEST: usize = 64;

impl Store {
    /// Whether a repeat whose symbols start with `first`, and that goes on to `next`, could stop
    /// early. `ends_match` says whether the end of this pattern is the end of the rule.
    pub fn may_give_back(&self, first: &SymbolSet, next: NodeId, ends_match: bool) -> bool {
        let mut may_go_on = false;
        // Each node, with whether it is reached whatever the text.
        let (mut seen, mut stack) = (Vec::new(), vec![(next, true)]);
        while let Some((node, is_sure)) = stack.pop() {
            if seen.contains(&(node, is_sure)) {
                continue;
            }
            if seen.len() == FURTHEST {
                return true;
            }
            seen.push((node, is_sure));
            match self.nfa.nodes[node.index()] {
                Node::Accept if is_sure && ends_match => return false,
                Node::Accept => may_go_on = true,
                Node::Step { set, .. } => {
                    may_go_on |= self.sets.values[set.index()].first_shared(first).is_some()
                }
                Node::Split(ref targets) => stack.extend(targets.iter().map(|&to| (to, is_sure))),
                Node::Test { condition: Condition::Look(Look::End), .. } => {}
                Node::Test { next, .. } => stack.push((next, false)),
            }
        }
        may_go_on
    }
}
