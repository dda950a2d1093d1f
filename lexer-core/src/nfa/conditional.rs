//! Where a rule's `after` and `when` stand in its NFA.

use super::nodes::{Node, NodeId};
use super::store::{Full, Store};
use crate::grammar::Requirement;
use crate::support::hash::Interner;

impl Store {
    /// Copies the nodes up to the first symbol, and puts the rule's tests right after it. So they
    /// are asked only where the rule could match, and no later state depends on the context.
    pub fn conditional(
        &mut self,
        start: NodeId,
        requirements: &[(Requirement, bool)],
    ) -> Result<NodeId, Full> {
        if requirements.is_empty() {
            return Ok(start);
        }
        let first = self.nfa.nodes.len();
        let mut originals = Interner::default();
        originals.intern(start.index());
        while let Some(&original) = originals.values.get(self.nfa.nodes.len() - first) {
            let mut node = self.nfa.nodes[original].clone();
            let silent = match &mut node {
                Node::Split(targets) => &mut targets[..],
                Node::Test { next, .. } => std::slice::from_mut(next),
                Node::Step { .. } | Node::Accept => &mut [],
            };
            silent
                .iter_mut()
                .for_each(|to| *to = NodeId::new(first + originals.intern(to.index())));
            self.add(node)?;
        }
        for copy in first..self.nfa.nodes.len() {
            let Node::Step { set, mut next } = self.nfa.nodes[copy] else { continue };
            for &(requirement, holds) in requirements.iter().rev() {
                next = self.add(Node::Test { condition: requirement.into(), holds, next })?;
            }
            self.nfa.nodes[copy] = Node::Step { set, next };
        }
        Ok(NodeId::new(first))
    }
}
