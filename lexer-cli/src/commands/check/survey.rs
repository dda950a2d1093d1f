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
        let owners = spread(&predecessors, dfa.states.iter().map(State::accept).collect());
        Self { dfa, successors, owners }
    }

    /// For each state, the rule of the nearest state behind that accepts.
    pub fn fallbacks(&self) -> Vec<Option<RuleId>> {
        spread(&self.successors, self.dfa.states.iter().map(State::accept).collect())
    }

    /// The sets of states that a scan can go round.
    pub fn cycles(&self) -> Vec<Vec<usize>> {
        let mut cycles = components(&self.successors);
        cycles.retain(|states| is_cycle(&self.successors, states));
        cycles
    }

    /// Whether a state leads straight back to itself, or through a test. A run takes such a loop.
    pub fn has_run(&self, state: usize) -> bool {
        self.successors[state].contains(&state) || matches!(self.dfa.states[state], State::Test { .. })
    }

    /// A shortest text that leads to a state.
    pub fn text_to(&self, goal: usize, alphabet: &Alphabet, encoding: Encoding) -> Vec<u8> {
        let mut ways: Vec<Option<(usize, Option<ClassId>)>> = vec![None; self.successors.len()];
        let start = self.dfa.start.index();
        let mut queue = VecDeque::from([start]);
        while let Some(from) = queue.pop_front().filter(|&state| state != goal) {
            let state = &self.dfa.states[from];
            let mut steps = Vec::from_iter(state.edges().iter().flat_map(|edge| {
                (edge.first.index()..=edge.last.index()).map(|class| (edge.to.index(), Some(ClassId::new(class))))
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

/// A member of a class, after whether it is hard to read.
fn example(alphabet: &Alphabet, class: ClassId) -> (bool, u32) {
    let members = alphabet.members(class);
    let mut plain = (b'a'..=b'z').chain(b'!'..=b'~').map(u32::from);
    let found = plain.find(|&symbol| !members.within(symbol, symbol).is_empty());
    (found.is_none(), found.unwrap_or(members.ranges()[0].0))
}

/// Gives each state without a rule that of the nearest state that leads to it.
fn spread(graph: &[Vec<usize>], mut rules: Vec<Option<RuleId>>) -> Vec<Option<RuleId>> {
    let mut queue = VecDeque::from_iter((0..rules.len()).filter(|&state| rules[state].is_some()));
    while let Some(from) = queue.pop_front() {
        for &to in &graph[from] {
            if rules[to].is_none() {
                rules[to] = rules[from];
                queue.push_back(to);
            }
        }
    }
    rules
}
