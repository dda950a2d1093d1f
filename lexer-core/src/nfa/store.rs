//! An NFA under construction, within the limit on its size.

use super::nodes::{Nfa, Node, NodeId, SetId};
use crate::grammar::RuleId;
use crate::support::hash::Interner;
use crate::support::set::SymbolSet;

pub(super) struct Full;

pub(super) struct Store {
    pub nfa: Nfa,
    /// The rule that new nodes are made for.
    pub owner: RuleId,
    pub sets: Interner<SymbolSet>,
    pub limit: usize,
}

impl Store {
    pub fn add(&mut self, node: Node) -> Result<NodeId, Full> {
        if self.nfa.nodes.len() >= self.limit {
            return Err(Full);
        }
        self.nfa.nodes.push(node);
        self.nfa.owners.push(self.owner);
        Ok(NodeId::new(self.nfa.nodes.len() - 1))
    }

    pub fn set(&mut self, set: SymbolSet) -> SetId {
        SetId::new(self.sets.intern(set))
    }
}
