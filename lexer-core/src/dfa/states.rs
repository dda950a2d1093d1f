//! Deterministic automata.
//!
//! Besides the textbook's states, which read a symbol, there are states that read nothing and
//! branch on a condition: an anchor, a word boundary, a look-around or a rule's context. No answer
//! depends on the path taken, so the automaton stays deterministic and never backtracks.

use crate::grammar::RuleId;
use crate::nfa::{ClassId, Condition};
use crate::support::id::dense_id;

dense_id! {
    /// A state of a [`Dfa`].
    StateId
}

/// A transition on a range of classes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    /// The first class.
    pub first: ClassId,
    /// The last class, inclusive.
    pub last: ClassId,
    /// Where it leads.
    pub to: StateId,
}

/// A row of the transition table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum State {
    /// Reads a symbol. Where it has no edge, the scan is over.
    Read {
        /// The rule that wins if the token ends here.
        accept: Option<RuleId>,
        /// Sorted by class.
        edges: Vec<Edge>,
    },
    /// Branches on a condition. No cycle is made of tests alone.
    Test {
        /// What it asks.
        condition: Condition,
        /// Where to go if it holds.
        yes: StateId,
        /// Where to go if not.
        no: StateId,
    },
    /// Only rules that don't apply in this context read the token's first symbol. The scan ends
    /// as if the start had no edge for it.
    Refused,
}

/// A deterministic automaton, with no dead state.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    /// Where a scan starts.
    pub start: StateId,
    /// The table.
    pub states: Vec<State>,
}

/// Several automata in one table, where they share the states that they have in common.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct JointDfa {
    /// The table. Its start is the first of `starts`.
    pub dfa: Dfa,
    /// Where each automaton starts.
    pub starts: Vec<StateId>,
}

impl State {
    /// The rule that wins if the token ends here.
    pub fn accept(&self) -> Option<RuleId> {
        match self {
            Self::Read { accept, .. } => *accept,
            Self::Test { .. } | Self::Refused => None,
        }
    }

    /// The edges that read a symbol.
    pub fn edges(&self) -> &[Edge] {
        match self {
            Self::Read { edges, .. } => edges,
            Self::Test { .. } | Self::Refused => &[],
        }
    }

    /// Where a symbol of `class` leads.
    pub fn step(&self, class: ClassId) -> Option<StateId> {
        let edges = self.edges();
        let edge = edges.get(edges.partition_point(|edge| edge.last < class))?;
        (edge.first <= class).then_some(edge.to)
    }

    /// Every state that can come next. One may be listed several times.
    pub fn successors(&self) -> Vec<StateId> {
        match self {
            Self::Read { edges, .. } => edges.iter().map(|edge| edge.to).collect(),
            Self::Test { yes, no, .. } => vec![*yes, *no],
            Self::Refused => Vec::new(),
        }
    }
}

impl Dfa {
    /// Follows tests from `state` to the state that reads next.
    pub(crate) fn settle(
        &self,
        mut state: StateId,
        mut holds: impl FnMut(Condition) -> bool,
    ) -> StateId {
        while let State::Test { condition, yes, no } = self[state] {
            state = if holds(condition) { yes } else { no };
        }
        state
    }
}

impl std::ops::Index<StateId> for Dfa {
    type Output = State;

    fn index(&self, state: StateId) -> &State {
        &self.states[state.index()]
    }
}

/// Appends `edge`, or stretches the last edge over it.
pub(crate) fn push_edge(edges: &mut Vec<Edge>, edge: Edge) {
    match edges.last_mut() {
        Some(last) if last.to == edge.to && last.last.0 + 1 == edge.first.0 => {
            last.last = edge.last
        }
        _ => edges.push(edge),
    }
}
