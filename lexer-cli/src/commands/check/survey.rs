//! The shape of one DFA: its cycles, and the rule that each state is there for.

use std::collections::VecDeque;

use lexer_core::internal::{Alphabet, ClassId, Dfa, State, components, is_cycle};
use lexer_core::{Encoding, RuleId};

pub struct Survey<'a> {
    pub dfa: &'a Dfa,
    successors: Vec<Vec<usize>>,
    /// For each state, the rule of the nearest state ahead that accepts.
    pub owners: Vec<Option<RuleId>>,
}

impl<'a> Survey<'a> {
    pub fn new(dfa: &'a Dfa) -> Self {
        let indices = |state: &State| state.successors().iter().map(|it| it.index()).collect();
        let successors: Vec<Vec<usize>> = dfa.states.iter().map(indices).collect();
        let mut predecessors = vec![Vec::new(); successors.len()];
        for (from, targets) in successors.iter().enumerate() {
            targets.iter().for_each(|&to| predecessors[to].push(from));
        }
        let owners = nearest_accepting(dfa, &predecessors).into_iter();
        let owners = owners.map(|state| dfa.states[state?].accept()).collect();
        Self { dfa, successors, owners }
    }

    /// For each state, the nearest state behind that accepts.
    pub fn fallbacks(&self) -> Vec<Option<usize>> {
        nearest_accepting(self.dfa, &self.successors)
    }

    /// The sets of states that a scan can go round.
    pub fn cycles(&self) -> Vec<Vec<usize>> {
        let mut cycles = components(&self.successors);
        cycles.retain(|states| is_cycle(&self.successors, states));
        cycles
    }

    /// Whether a state leads straight back to itself, or through a test. A run takes such a loop.
    pub fn has_run(&self, state: usize) -> bool {
        self.successors[state].contains(&state)
            || matches!(self.dfa.states[state], State::Test { .. })
    }

    /// A shortest text that leads from one state to another.
    pub fn text(
        &self,
        start: usize,
        goal: usize,
        alphabet: &Alphabet,
        encoding: Encoding,
    ) -> Vec<u8> {
        let mut ways: Vec<Option<(usize, Option<ClassId>)>> = vec![None; self.successors.len()];
        let mut queue = VecDeque::from([start]);
        while let Some(from) = queue.pop_front().filter(|&state| state != goal) {
            let state = &self.dfa.states[from];
            let mut steps = Vec::from_iter(state.edges().iter().flat_map(|edge| {
                (edge.first.index()..=edge.last.index())
                    .map(|class| (edge.to.index(), Some(ClassId::new(class))))
            }));
            steps.sort_by_key(|(_, class)| class.map(|class| example(alphabet, class)));
            steps.extend(self.successors[from].iter().map(|&to| (to, None)));
            for (to, class) in steps {
                if to != start && ways[to].is_none() {
                    ways[to] = Some((from, class));
                    queue.push_back(to);
                }
            }
        }
        let way = Vec::from_iter(std::iter::successors(ways[goal], |&(from, _)| ways[from]));
        let symbols = way.iter().rev().filter_map(|&(_, class)| Some(example(alphabet, class?).1));
        match encoding {
            Encoding::Bytes => symbols.map(|symbol| symbol as u8).collect(),
            _ => String::from_iter(symbols.filter_map(char::from_u32)).into_bytes(),
        }
    }
}

/// A member of a class, after how hard it is to read.
fn example(alphabet: &Alphabet, class: ClassId) -> (usize, u32) {
    let members = alphabet.members(class);
    let mut plain = (b'a'..=b'z').chain(b'0'..=b'~').chain(b' '..b'0').map(u32::from).enumerate();
    let found = plain.find(|&(_, symbol)| !members.within(symbol, symbol).is_empty());
    found.unwrap_or((usize::MAX, members.ranges()[0].0))
}

/// For each state, the accepting state from which `graph` leads to it soonest.
fn nearest_accepting(dfa: &Dfa, graph: &[Vec<usize>]) -> Vec<Option<usize>> {
    let mut nearest =
        Vec::from_iter((0..graph.len()).map(|at| dfa.states[at].accept().map(|_| at)));
    let mut queue = VecDeque::from_iter(nearest.iter().flatten().copied());
    while let Some(from) = queue.pop_front() {
        for &to in &graph[from] {
            if nearest[to].is_none() {
                nearest[to] = nearest[from];
                queue.push_back(to);
            }
        }
    }
    nearest
}
