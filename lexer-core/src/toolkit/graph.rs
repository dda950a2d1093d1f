//! Any automaton, in the one form that is drawn.

use crate::dfa::{Dfa, State};
use crate::grammar::RuleId;
use crate::nfa::{Condition, SetId};

#[derive(Clone, Debug, Default)]
pub(super) struct Graph {
    /// One for each mode.
    pub starts: Vec<usize>,
    pub rows: Vec<Row>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Row {
    /// In an NFA, the preferred one comes first.
    pub edges: Vec<(Label, usize)>,
    pub accept: Option<RuleId>,
    /// The states of the stage before that this one stands for, sorted.
    pub subset: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Label {
    Epsilon,
    /// Reads nothing, and exists only where the condition comes out so.
    Test(Condition, bool),
    Set(SetId),
    /// An inclusive range of classes.
    Classes(u32, u32),
}

/// The DFAs of all modes, numbered as one.
pub(super) fn graph(modes: &[Dfa], subsets: &[Vec<usize>]) -> Graph {
    let mut graph = Graph::default();
    for dfa in modes {
        let first = graph.rows.len();
        graph.starts.push(first + dfa.start.index());
        for state in &dfa.states {
            let mut edges = Vec::new();
            for edge in state.edges() {
                edges.push((Label::Classes(edge.first.0, edge.last.0), first + edge.to.index()));
            }
            if let State::Test { condition, yes, no } = *state {
                edges.push((Label::Test(condition, true), first + yes.index()));
                edges.push((Label::Test(condition, false), first + no.index()));
            }
            let subset = subsets.get(graph.rows.len()).cloned().unwrap_or_default();
            graph.rows.push(Row { edges, accept: state.accept(), subset });
        }
    }
    graph
}
