//! Where longest match can take quadratic time.
//!
//! With the rules `<` and `<[^>]*>`, each `<` of a long run scans to the end and rolls back. That
//! takes a cycle of states that accept nothing, reached from one that accepts. Any other roll-back
//! is shorter than the automaton.

use crate::dfa::{Dfa, State};
use crate::support::graph::{components, is_cycle, reachable};

impl Dfa {
    /// For each state, whether it lies on a cycle that a scan can go round and then roll back over.
    pub fn rollback_cycles(&self) -> Vec<bool> {
        let accepts = |state: usize| self.states[state].accept().is_some();
        let successors = |state: &State| {
            state
                .successors()
                .into_iter()
                .map(|next| next.index())
                .filter(|&next| !accepts(next))
                .collect()
        };
        let failing: Vec<Vec<usize>> = self.states.iter().map(successors).collect();
        let after_match = reachable(&failing, (0..failing.len()).filter(|&state| accepts(state)));
        let mut on_cycle = vec![false; failing.len()];
        for component in
            components(&failing).iter().filter(|component| is_cycle(&failing, component))
        {
            for &state in component {
                on_cycle[state] = after_match[state];
            }
        }
        on_cycle
    }
}
