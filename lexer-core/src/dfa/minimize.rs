//! Hopcroft's minimisation, on edges that carry ranges of classes.
//!
//! States start in one block for each rule that they accept or condition that they test. A block
//! is split whenever its states differ in which classes lead into some block, the splitter. Of the
//! parts, all but the largest become splitters in turn, which bounds the work by `m log n`.

use super::states::{Dfa, Edge, JointDfa, State, StateId, push_edge};
use crate::support::hash::Interner;
use crate::support::ordered::sort_by;
use crate::support::set::merge_ranges;

/// The smallest DFA with the same tokens and errors. States are numbered breadth first from 0.
pub(crate) fn minimize(dfa: &Dfa) -> Dfa {
    minimize_by(dfa, hopcroft)
}

/// The smallest table that holds all of `dfas`, of which there is at least one.
pub fn minimize_jointly(dfas: &[Dfa]) -> JointDfa {
    let (mut states, mut starts) = (Vec::new(), Vec::new());
    for dfa in dfas {
        let base = states.len();
        let moved = |state: StateId| StateId::new(base + state.index());
        starts.push(moved(dfa.start));
        for state in &dfa.states {
            let mut state = state.clone();
            match &mut state {
                State::Test { yes, no, .. } => (*yes, *no) = (moved(*yes), moved(*no)),
                State::Read { edges, .. } => edges.iter_mut().for_each(|e| e.to = moved(e.to)),
                State::Refused => {}
            }
            states.push(state);
        }
    }
    minimize_from(&Dfa { start: starts[0], states }, &starts, hopcroft)
}

/// `blocks` gives each state a number below the count of states, the same for equivalent ones.
pub(crate) fn minimize_by(dfa: &Dfa, blocks: fn(&Dfa) -> Vec<usize>) -> Dfa {
    minimize_from(dfa, &[dfa.start], blocks).dfa
}

fn minimize_from(dfa: &Dfa, starts: &[StateId], blocks: fn(&Dfa) -> Vec<usize>) -> JointDfa {
    let is_idle = |state: &State| matches!(state, State::Test { yes, no, .. } if yes == no);
    let mut joint = merge(dfa, starts, &blocks(dfa));
    // Merging can leave a test with one outcome, and dropping that can make more states equal.
    while joint.dfa.states.iter().any(is_idle) {
        let distinct: Vec<usize> = (0..joint.dfa.states.len()).collect();
        let JointDfa { dfa, starts } = merge(&joint.dfa, &joint.starts, &distinct);
        joint = merge(&dfa, &starts, &blocks(&dfa));
    }
    joint
}

struct Partition {
    blocks: Vec<Vec<usize>>,
    block_of: Vec<usize>,
    /// Where each state is in its block.
    position: Vec<usize>,
}

impl Partition {
    fn insert(&mut self, state: usize, block: usize) {
        if block == self.blocks.len() {
            self.blocks.push(Vec::new());
        }
        self.block_of[state] = block;
        self.position[state] = self.blocks[block].len();
        self.blocks[block].push(state);
    }

    fn remove(&mut self, state: usize) {
        let (block, position) = (&mut self.blocks[self.block_of[state]], self.position[state]);
        block.swap_remove(position);
        if let Some(&moved) = block.get(position) {
            self.position[moved] = position;
        }
    }
}

/// The block of each state.
fn hopcroft(dfa: &Dfa) -> Vec<usize> {
    let count = dfa.states.len();
    let mut partition =
        Partition { blocks: Vec::new(), block_of: vec![0; count], position: vec![0; count] };
    let mut incoming: Vec<Vec<(usize, u32, u32)>> = vec![Vec::new(); count];
    let mut labels = Interner::default();
    for (from, state) in dfa.states.iter().enumerate() {
        let mut condition = None;
        if let State::Test { condition: asked, yes, no } = *state {
            condition = Some(asked);
            incoming[yes.index()].push((from, 1, 1));
            incoming[no.index()].push((from, 0, 0));
        }
        for edge in state.edges() {
            incoming[edge.to.index()].push((from, edge.first.0, edge.last.0));
        }
        partition.insert(
            from,
            labels.intern((state.accept(), condition, matches!(state, State::Refused))),
        );
    }

    // With no dead state to complete the table, every first block has to be a splitter.
    let mut splitters: Vec<usize> = (0..partition.blocks.len()).collect();
    let mut is_waiting = vec![true; splitters.len()];
    let mut classes_in: Vec<Vec<(u32, u32)>> = vec![Vec::new(); count];
    while let Some(splitter) = splitters.pop() {
        is_waiting[splitter] = false;
        let mut sources = Vec::new();
        for &state in &partition.blocks[splitter] {
            for &(from, first, last) in &incoming[state] {
                if classes_in[from].is_empty() {
                    sources.push(from);
                }
                classes_in[from].push((first, last));
            }
        }
        let mut signatures: Vec<_> = sources
            .into_iter()
            .map(|from| {
                (
                    partition.block_of[from],
                    merge_ranges(std::mem::take(&mut classes_in[from])),
                    from,
                )
            })
            .collect();
        sort_by(&mut signatures, Ord::cmp);

        for touched in signatures.chunk_by(|a, b| a.0 == b.0) {
            let block = touched[0].0;
            let mut parts = vec![block];
            for group in touched.chunk_by(|a, b| a.1 == b.1) {
                if group.len() < partition.blocks[block].len() {
                    let part = partition.blocks.len();
                    for &(_, _, state) in group {
                        partition.remove(state);
                        partition.insert(state, part);
                    }
                    parts.push(part);
                    is_waiting.push(false);
                }
            }
            let largest = parts.iter().copied().max_by_key(|&part| partition.blocks[part].len());
            let spared = if is_waiting[block] { Some(block) } else { largest };
            for part in parts.into_iter().filter(|&part| Some(part) != spared) {
                is_waiting[part] = true;
                splitters.push(part);
            }
        }
    }
    partition.block_of
}

/// Keeps one state of each block, and leaves out tests with one outcome.
fn merge(dfa: &Dfa, starts: &[StateId], block_of: &[usize]) -> JointDfa {
    let mut ids: Vec<Option<StateId>> = vec![None; dfa.states.len()];
    let mut order = Vec::new();
    let mut id_of = |mut state: StateId, order: &mut Vec<StateId>| {
        loop {
            match dfa[state] {
                State::Test { yes, no, .. } if yes == no => state = yes,
                _ => break,
            }
        }
        *ids[block_of[state.index()]].get_or_insert_with(|| {
            order.push(state);
            StateId::new(order.len() - 1)
        })
    };
    let starts: Vec<_> = starts.iter().map(|&start| id_of(start, &mut order)).collect();
    let mut states = Vec::new();
    while let Some(&state) = order.get(states.len()) {
        states.push(match dfa[state] {
            State::Test { condition, yes, no } => {
                State::Test { condition, yes: id_of(yes, &mut order), no: id_of(no, &mut order) }
            }
            State::Refused => State::Refused,
            State::Read { accept, ref edges } => {
                let mut merged = Vec::new();
                for edge in edges {
                    push_edge(&mut merged, Edge { to: id_of(edge.to, &mut order), ..*edge });
                }
                State::Read { accept, edges: merged }
            }
        });
    }
    JointDfa { dfa: Dfa { start: starts[0], states }, starts }
}
