//! Subset construction with tags (Laurikari, 2000), and one symbol of look-ahead (Trofimovich, 2017).
//!
//! A state is a list of NFA threads in order of preference, each of which says where its value of
//! each tag is kept. A tag that a closure passes is only written once the next symbol has shown
//! that its thread goes on. So in `(?<key>\w+)=`, nothing is written until the `=`.
//!
//! A tag has one register for each distinct value that the threads hold, numbered in the order of
//! the threads. That makes equal states look equal, and edges copy where the numbering shifts.

use super::plan::{Register, TagDfa, TagEdge, TagState, Value};
use crate::dfa::RankedNfa;
use crate::nfa::{Condition, Node, NodeId};
use crate::support::budget::{Budget, Exhausted};
use crate::support::graph::{reachable, reversed};
use crate::support::hash::Interner;
use crate::support::set::SymbolSet;

/// Where a thread keeps its value of a tag.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Slot {
    /// Nowhere: it passes the tag again before it can match.
    Dead,
    /// It has passed the tag at this position.
    Here,
    /// In this one of the tag's registers.
    Held(usize),
}

/// An index into [`Builder::nodes`], and a slot for each tag.
type Thread = (usize, Vec<Slot>);

/// A state, before its edges or branches are known: the threads that a symbol led to, and the
/// answers given at this position so far.
type Pending = (Vec<Thread>, Vec<(Condition, bool)>);

/// A node of the pattern, with its targets renumbered.
struct Local<'a> {
    node: &'a Node,
    targets: Vec<usize>,
    /// Which of the searched tags it is.
    tag: Option<usize>,
    /// Whether every match passes it at its very end, so that as a test it is known to hold.
    is_final: bool,
    /// For each tag, whether a match can follow from here without passing it.
    keeps: Vec<bool>,
}

struct Builder<'a> {
    ranked: &'a RankedNfa,
    nodes: Vec<Local<'a>>,
    pending: Interner<Pending>,
    /// Each as `number * tags + tag`. Those of number 0 come first, and hold the result.
    registers: Interner<usize>,
    tags: usize,
    budget: &'a mut Budget,
}

/// The automaton of the pattern at `start`. It leaves the value of `tags[i]` in register `i`.
pub(super) fn determinize(
    ranked: &RankedNfa,
    start: NodeId,
    tags: &[usize],
    budget: &mut Budget,
) -> Result<TagDfa, Exhausted> {
    let nodes = local_nodes(ranked, start, tags);
    let (pending, registers) = (Interner::default(), Interner::default());
    let mut builder = Builder { ranked, nodes, pending, registers, tags: tags.len(), budget };
    (0..tags.len()).for_each(|tag| _ = builder.register(tag, 0));
    builder.enter(vec![(0, vec![Slot::Held(0); tags.len()])]);
    let mut states = Vec::new();
    while let Some(pending) = builder.pending.values.get(states.len()).cloned() {
        states.push(builder.state(pending)?);
    }
    Ok(TagDfa { registers: builder.registers.values.len(), states })
}

/// The nodes that `start` leads to, from itself.
fn local_nodes<'a>(ranked: &'a RankedNfa, start: NodeId, tags: &[usize]) -> Vec<Local<'a>> {
    let (mut ids, mut nodes) = (Interner::default(), Vec::new());
    ids.intern(start.index());
    while let Some(&id) = ids.values.get(nodes.len()) {
        let node = &ranked.nfa.nodes[id];
        let targets = node.targets().iter().map(|to| ids.intern(to.index())).collect();
        let own = ranked.nfa.tags.get(&NodeId::new(id));
        let tag = own.and_then(|own| tags.iter().position(|&tag| tag == own.index()));
        nodes.push(Local { node, targets, tag, is_final: false, keeps: Vec::new() });
    }
    let accept = nodes.iter().position(|local| matches!(local.node, Node::Accept));
    let mut graph: Vec<_> = nodes.iter().map(|local| local.targets.clone()).collect();
    let sources = reversed(&graph);
    let mut last = accept;
    while let Some(&[only]) = last.filter(|&node| node != 0).map(|node| &sources[node][..]) {
        nodes[only].is_final = true;
        last = (graph[only].len() == 1 && !matches!(nodes[only].node, Node::Step { .. }))
            .then_some(only);
    }
    for tag in 0..tags.len() {
        for (targets, local) in graph.iter_mut().zip(&nodes) {
            *targets = if local.tag == Some(tag) { Vec::new() } else { local.targets.clone() };
        }
        let keeps = reachable(&reversed(&graph), accept);
        nodes.iter_mut().zip(keeps).for_each(|(local, keeps)| local.keeps.push(keeps));
    }
    nodes
}

impl Builder<'_> {
    fn register(&mut self, tag: usize, number: usize) -> Register {
        Register::new(self.registers.intern(number * self.tags + tag))
    }

    /// The assignment that moves `slot` to a register of `tag`, unless it is there.
    fn assign(&mut self, tag: usize, number: usize, slot: Slot) -> Option<(Register, Value)> {
        let value = match slot {
            Slot::Held(old) if old != number => Value::Copy(self.register(tag, old)),
            Slot::Here => Value::Here,
            _ => return None,
        };
        Some((self.register(tag, number), value))
    }

    /// The state for the threads that a symbol led to, and the assignments on the way there.
    fn enter(&mut self, mut threads: Vec<Thread>) -> (usize, Vec<(Register, Value)>) {
        let mut sets = Vec::new();
        for tag in 0..self.tags {
            let mut distinct = Vec::new();
            for (node, slots) in &mut threads {
                let slot = std::mem::replace(&mut slots[tag], Slot::Dead);
                if self.nodes[*node].keeps[tag] {
                    let number =
                        distinct.iter().position(|&known| known == slot).unwrap_or_else(|| {
                            sets.extend(self.assign(tag, distinct.len(), slot));
                            distinct.push(slot);
                            distinct.len() - 1
                        });
                    slots[tag] = Slot::Held(number);
                }
            }
        }
        (self.pending.intern((threads, Vec::new())), sets)
    }

    fn state(&mut self, (kernel, answers): Pending) -> Result<TagState, Exhausted> {
        let closure = self.closure(&kernel, &answers);
        self.budget.spend(1, self.nodes.len() / 16 + kernel.len() * self.tags)?;
        let threads = match closure {
            Ok(threads) => threads,
            Err(condition) => {
                let [yes, no] = [true, false].map(|answer| {
                    self.pending
                        .intern((kernel.clone(), [&answers[..], &[(condition, answer)]].concat()))
                });
                return Ok(TagState::Test { condition, yes, no });
            }
        };
        let matched =
            threads.iter().find(|thread| matches!(self.nodes[thread.0].node, Node::Accept));
        let at_end = matched.map(|(_, slots)| {
            (0..self.tags).filter_map(|tag| self.assign(tag, 0, slots[tag])).collect()
        });
        Ok(TagState::Read { edges: self.edges(&threads)?, at_end })
    }

    /// The threads that read or match next, by preference, or else a condition to ask first.
    fn closure(
        &self,
        kernel: &[Thread],
        answers: &[(Condition, bool)],
    ) -> Result<Vec<Thread>, Condition> {
        let (mut threads, mut seen) = (Vec::new(), vec![false; self.nodes.len()]);
        let mut stack = kernel.to_vec();
        stack.reverse();
        while let Some((node, mut slots)) = stack.pop() {
            let local = &self.nodes[node];
            if let Some(tag) = local.tag {
                slots[tag] = Slot::Here;
            }
            let goes_on = match *local.node {
                _ if std::mem::replace(&mut seen[node], true) => false,
                Node::Step { .. } | Node::Accept => {
                    threads.push((node, slots));
                    continue;
                }
                Node::Test { condition, holds, .. } if !local.is_final => {
                    answers.iter().find(|answer| answer.0 == condition).ok_or(condition)?.1 == holds
                }
                _ => true,
            };
            if goes_on {
                stack.extend(local.targets.iter().rev().map(|&to| (to, slots.clone())));
            }
        }
        Ok(threads)
    }

    /// One edge for each list of threads that some class lets go on.
    fn edges(&mut self, threads: &[Thread]) -> Result<Vec<TagEdge>, Exhausted> {
        let alphabet = &self.ranked.alphabet;
        let mut readers = vec![Vec::new(); alphabet.classes().len()];
        for (index, &(node, _)) in threads.iter().enumerate() {
            let Node::Step { set, .. } = *self.nodes[node].node else { continue };
            for &(first, last) in alphabet.cover(set) {
                self.budget.spend(0, 1 + (last - first) as usize / 4)?;
                readers[first as usize..=last as usize]
                    .iter_mut()
                    .for_each(|list| list.push(index));
            }
        }
        let mut lists: Vec<(Vec<usize>, Vec<_>)> = Vec::new();
        for (class, list) in alphabet.classes().zip(readers).filter(|(_, list)| !list.is_empty()) {
            let ranges = alphabet.members(class).ranges();
            match lists.iter_mut().find(|known| known.0 == list) {
                Some(known) => known.1.extend_from_slice(ranges),
                None => lists.push((list, ranges.to_vec())),
            }
        }
        let mut edges = Vec::new();
        for (list, ranges) in lists {
            let mut kernel: Vec<Thread> = Vec::new();
            self.budget.spend(0, list.len() * (self.tags + list.len() / 16))?;
            for (node, slots) in list.into_iter().map(|index| &threads[index]) {
                let next = self.nodes[*node].targets[0];
                if kernel.iter().all(|thread| thread.0 != next) {
                    kernel.push((next, slots.clone()));
                }
            }
            let (to, sets) = self.enter(kernel);
            edges.push(TagEdge { symbols: SymbolSet::from_ranges(ranges), sets, to });
        }
        Ok(edges)
    }
}
