//! Minimisation by table filling: slow, plain, and a check on Hopcroft's.
//!
//! Two states differ if they accept or test different things, or if one symbol leads them to
//! states that differ. Pairs are marked until none is left to mark. The rest are equivalent.

use crate::dfa::{Dfa, State, StateId};
use crate::nfa::ClassId;

/// For each state, the first that is equivalent to it.
pub(super) fn table_filling(dfa: &Dfa) -> Vec<usize> {
    let count = dfa.states.len();
    let mut differ = vec![false; count * count];
    let mut has_marked = true;
    while std::mem::take(&mut has_marked) {
        // Marks spread backwards along edges, and most edges lead to later states.
        for a in (0..count).rev() {
            for b in (0..a).rev() {
                let marked = |a: StateId, b: StateId| differ[a.index() * count + b.index()];
                if !differ[a * count + b] && tells_apart(&dfa.states[a], &dfa.states[b], &marked) {
                    (differ[a * count + b], differ[b * count + a]) = (true, true);
                    has_marked = true;
                }
            }
        }
    }
    (0..count).map(|a| (0..a).find(|&b| !differ[a * count + b]).unwrap_or(a)).collect()
}

fn tells_apart(a: &State, b: &State, marked: &dyn Fn(StateId, StateId) -> bool) -> bool {
    match (a, b) {
        (
            &State::Test { condition, yes, no },
            &State::Test { condition: other, yes: other_yes, no: other_no },
        ) => condition != other || marked(yes, other_yes) || marked(no, other_no),
        (State::Read { .. }, State::Read { .. }) if a.accept() == b.accept() => {
            let differs_on = |class| match (a.step(class), b.step(class)) {
                (Some(a), Some(b)) => marked(a, b),
                (a, b) => a != b,
            };
            // Where a symbol leads changes only at the ends of edges.
            let mut edges = a.edges().iter().chain(b.edges());
            edges.any(|edge| differs_on(edge.first) || differs_on(ClassId(edge.last.0 + 1)))
        }
        (State::Refused, State::Refused) => false,
        _ => true,
    }
}
