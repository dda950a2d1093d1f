//! ε-closure and subset construction: the NFA to a DFA.
//!
//! A DFA state is the list of NFA nodes that can read the next symbol, with the rules that have
//! just matched. Three things go beyond the textbook:
//!
//! - A closure that meets a condition is taken twice, once for each answer, and a test state
//!   chooses between the results.
//! - The nodes of a rule with a lazy repeat stay in order of preference, and a match drops all
//!   that come after it. In `a.*?b`, the first `b` ends the rule.
//! - Under [`Matching::First`] all nodes stay in order, and a match drops the later rules too.

use super::precedence::Precedence;
use super::states::{Dfa, Edge, State, StateId, push_edge};
use crate::grammar::{Conditions, Matching, ModeId, RuleId};
use crate::nfa::{Alphabet, ClassId, Condition, Nfa, Node, NodeId};
use crate::support::budget::{Budget, Exhausted};
use crate::support::hash::{Map, Set};
use crate::support::ordered::{insert_sorted, sort_by};

/// What a state that reads stands for.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Subset {
    /// The nodes that read next, or under [`Goal::Closures`] all nodes, grouped by rule.
    pub threads: Vec<NodeId>,
    /// The rules that match here, by rank.
    pub matches: Vec<RuleId>,
    /// Rules whose last condition is not asked, because the answer changes no token.
    pub outranked: Vec<RuleId>,
}

pub(crate) struct Determinized {
    pub dfa: Dfa,
    /// One for each state. That of a test is empty.
    pub subsets: Vec<Subset>,
    /// Under [`Matching::First`]: rules that were dropped, each with a rule whose match did it.
    pub preempted: Vec<(RuleId, RuleId)>,
}

/// How far a scan goes.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Goal {
    LongestMatch,
    /// For a look-around, where one match is enough.
    AnyMatch,
    /// Every match, whatever the rule prefers.
    EveryMatch,
    /// The match that a backtracking engine prefers, whatever the rule does.
    PreferredMatch,
    /// The longest match, with whole ε-closures as subsets, as the textbook has them.
    Closures,
    /// The longest match, with this rule's last condition asked even where it changes no token.
    Asking(RuleId),
}

/// The NFA, with the classes that it reads and the order of its rules: all that a DFA is made from.
#[derive(Clone, Debug)]
pub(crate) struct RankedNfa {
    pub nfa: Nfa,
    pub alphabet: Alphabet,
    pub precedence: Precedence,
    pub conditions: Conditions,
}

impl RankedNfa {
    /// The DFA of `rules`, ranked as in `mode`. Past the budget, the error is the rule most to blame.
    pub fn determinize(
        &self,
        mode: ModeId,
        rules: &[RuleId],
        goal: Goal,
        budget: &mut Budget,
    ) -> Result<Determinized, RuleId> {
        let mut rules = rules.to_vec();
        if self.precedence.matching == Matching::First {
            sort_by(&mut rules, |&a, &b| {
                self.precedence.rank(mode, a).cmp(&self.precedence.rank(mode, b))
            });
        }
        let starts = rules.iter().filter_map(|rule| self.nfa.starts[rule.index()]).collect();
        self.determinize_from(mode, starts, goal, budget)
    }

    pub fn determinize_from(
        &self,
        mode: ModeId,
        starts: Vec<NodeId>,
        goal: Goal,
        budget: &mut Budget,
    ) -> Result<Determinized, RuleId> {
        let fallback =
            starts.first().map_or(RuleId::new(0), |start| self.nfa.owners[start.index()]);
        let mut builder = Builder {
            ranked: self,
            mode,
            goal,
            budget,
            refused: None,
            preempted: Vec::new(),
            states: Vec::new(),
            subsets: Vec::new(),
            by_kernel: Map::default(),
            by_subset: Map::default(),
            tests: Map::default(),
            visited: vec![0; self.nfa.nodes.len()],
            round: 0,
        };
        match builder.run(starts) {
            Ok(start) => Ok(Determinized {
                dfa: Dfa { start, states: builder.states },
                subsets: builder.subsets,
                preempted: builder.preempted,
            }),
            Err(Exhausted) => Err(self.most_varied_rule(&builder.subsets).unwrap_or(fallback)),
        }
    }

    /// The rule that appears in the most different forms in a sample of `subsets`.
    pub fn most_varied_rule(&self, subsets: &[Subset]) -> Option<RuleId> {
        let owner = |node: &NodeId| self.nfa.owners[node.index()];
        let mut forms = Set::default();
        let mut weights = vec![0; self.nfa.starts.len()];
        for subset in subsets.iter().step_by(1 + subsets.len() / 2000) {
            for form in subset.threads.chunk_by(|a, b| owner(a) == owner(b)) {
                if forms.insert(form) {
                    weights[owner(&form[0]).index()] += 1;
                }
            }
        }
        (0..weights.len())
            .filter(|&rule| weights[rule] > 0)
            .max_by_key(|&rule| weights[rule])
            .map(RuleId::new)
    }
}

struct Builder<'a> {
    ranked: &'a RankedNfa,
    mode: ModeId,
    goal: Goal,
    budget: &'a mut Budget,
    refused: Option<StateId>,
    /// Sorted.
    preempted: Vec<(RuleId, RuleId)>,
    states: Vec<State>,
    subsets: Vec<Subset>,
    /// A kernel is the nodes that a symbol leads to, before their closure.
    by_kernel: Map<Vec<NodeId>, StateId>,
    by_subset: Map<Subset, StateId>,
    tests: Map<(Condition, StateId, StateId), StateId>,
    /// The last closure that visited each node.
    visited: Vec<usize>,
    round: usize,
}

/// A condition that a closure met and has no answer to.
struct Question {
    condition: Condition,
    /// The rule, if the answer decides only whether it matches here.
    decides_only: Option<RuleId>,
}

impl Builder<'_> {
    fn run(&mut self, starts: Vec<NodeId>) -> Result<StateId, Exhausted> {
        let start = self.enter(starts)?;
        let mut state = 0;
        while state < self.states.len() {
            let found = self.edges_of(state)?;
            if let State::Read { edges, .. } = &mut self.states[state] {
                *edges = found;
            }
            state += 1;
        }
        Ok(start)
    }

    /// Cuts the classes wherever a thread's set begins or ends, and follows each piece.
    fn edges_of(&mut self, state: usize) -> Result<Vec<Edge>, Exhausted> {
        let RankedNfa { nfa, alphabet, .. } = self.ranked;
        let mut moves = Vec::new();
        let mut cuts = Vec::new();
        for thread in &self.subsets[state].threads {
            if let Node::Step { set, next } = nfa.nodes[thread.index()] {
                for &(first, last) in alphabet.cover(set) {
                    moves.push((first, last, next));
                    cuts.push(first);
                    cuts.push(last + 1);
                }
            }
        }
        cuts.sort_unstable();
        cuts.dedup();
        let mut kernels = vec![Vec::new(); cuts.len()];
        for (first, last, next) in moves {
            let from = cuts.partition_point(|&cut| cut < first);
            let mut piece = from;
            while cuts[piece] <= last {
                kernels[piece].push(next);
                piece += 1;
            }
            self.budget.spend(0, 1 + piece - from)?;
        }
        let mut edges = Vec::new();
        for (piece, kernel) in
            kernels.into_iter().enumerate().filter(|(_, kernel)| !kernel.is_empty())
        {
            let to = self.enter(kernel)?;
            push_edge(
                &mut edges,
                Edge { first: ClassId(cuts[piece]), last: ClassId(cuts[piece + 1] - 1), to },
            );
        }
        Ok(edges)
    }

    fn enter(&mut self, kernel: Vec<NodeId>) -> Result<StateId, Exhausted> {
        if let Some(&state) = self.by_kernel.get(&kernel) {
            return Ok(state);
        }
        let state = self.decide(&kernel)?;
        self.by_kernel.insert(kernel, state);
        Ok(state)
    }

    /// The state for a kernel: a tree of tests, with a state that reads at each leaf.
    fn decide(&mut self, kernel: &[NodeId]) -> Result<StateId, Exhausted> {
        // The path from the root: each condition, with its "yes" subtree once that is built.
        let mut path: Vec<(Condition, Option<StateId>)> = Vec::new();
        let mut answers: Map<Condition, bool> = Map::default();
        loop {
            let (mut subset, questions) = self.closure(kernel, &answers)?;
            if let Some(condition) = self.next_question(&subset, &questions) {
                path.push((condition, None));
                answers.insert(condition, true);
                continue;
            }
            subset.outranked =
                questions.iter().filter_map(|question| question.decides_only).collect();
            let is_off = |&node: &NodeId| self.is_off(node, &answers);
            let mut built = match !kernel.is_empty() && kernel.iter().all(is_off) {
                true => self.refused_state()?,
                false => self.read_state(subset)?,
            };
            loop {
                match path.pop() {
                    None => return Ok(built),
                    Some((condition, None)) => {
                        path.push((condition, Some(built)));
                        answers.insert(condition, false);
                        break;
                    }
                    Some((condition, Some(yes))) => {
                        answers.remove(&condition);
                        built = self.test_state(condition, yes, built)?;
                    }
                }
            }
        }
    }

    /// The answer that was given, or that follows from those given: one token is the last.
    fn answer(&self, condition: Condition, answers: &Map<Condition, bool>) -> Option<bool> {
        let Condition::After(set) = condition else { return answers.get(&condition).copied() };
        let mut known = Vec::new();
        for (&asked, &answer) in answers {
            if let Condition::After(other) = asked {
                known.push((other, answer));
            }
        }
        self.ranked.conditions.implied(set, &known)
    }

    /// Whether `node` starts the tests of a rule that doesn't apply.
    fn is_off(&self, mut node: NodeId, answers: &Map<Condition, bool>) -> bool {
        loop {
            node = match self.ranked.nfa.nodes[node.index()] {
                Node::Test { condition, holds, next } if condition.is_contextual() => {
                    if self.answer(condition, answers) == Some(!holds) {
                        return true;
                    }
                    next
                }
                // The toolkit's NFA has each test on an edge of a state.
                Node::Split(ref targets) if self.goal == Goal::Closures && targets.len() == 1 => {
                    targets[0]
                }
                _ => return false,
            }
        }
    }

    /// Asking by rank, and never about a rule that has already lost, keeps the tree from doubling
    /// with each rule that ends in a condition.
    fn next_question(&self, subset: &Subset, questions: &[Question]) -> Option<Condition> {
        let precedence = &self.ranked.precedence;
        let has_lost = |rule: RuleId| {
            self.goal != Goal::Asking(rule)
                && subset.matches.first().is_some_and(|&winner| {
                    let already_tied = || {
                        subset
                            .matches
                            .iter()
                            .any(|&other| precedence.ties(self.mode, winner, other))
                    };
                    precedence.rank(self.mode, winner) <= precedence.rank(self.mode, rule)
                        && (!precedence.ties(self.mode, winner, rule) || already_tied())
                })
        };
        let open = questions.iter().filter(|question| !question.decides_only.is_some_and(has_lost));
        let first = open.min_by_key(|question| {
            question.decides_only.map(|rule| precedence.rank(self.mode, rule))
        });
        first.map(|question| question.condition)
    }

    fn closure(
        &mut self,
        kernel: &[NodeId],
        answers: &Map<Condition, bool>,
    ) -> Result<(Subset, Vec<Question>), Exhausted> {
        let RankedNfa { nfa, precedence, .. } = self.ranked;
        self.round += 1;
        let mut subset = Subset::default();
        let mut questions = Vec::new();
        let mut finished = None;
        let goal = self.goal;
        let is_ordered = |rule: usize| {
            goal == Goal::PreferredMatch || (goal != Goal::EveryMatch && nfa.ordered[rule])
        };
        let keeps_all = self.goal == Goal::Closures;
        let mut work = 0;
        let mut stack = kernel.to_vec();
        stack.reverse();
        while let Some(node) = stack.pop() {
            work += 1;
            let rule = nfa.owners[node.index()];
            if self.visited[node.index()] == self.round || finished == Some(rule.0) {
                continue;
            }
            self.visited[node.index()] = self.round;
            if keeps_all {
                subset.threads.push(node);
            }
            match nfa.nodes[node.index()] {
                Node::Step { .. } if keeps_all => {}
                Node::Step { .. } => subset.threads.push(node),
                Node::Split(ref targets) => stack.extend(targets.iter().rev()),
                Node::Test { condition, holds, next } => match self.answer(condition, answers) {
                    Some(answer) => stack.extend((answer == holds).then_some(next)),
                    None => {
                        let is_last = matches!(nfa.nodes[next.index()], Node::Accept)
                            && !is_ordered(rule.index());
                        questions
                            .push(Question { condition, decides_only: is_last.then_some(rule) });
                    }
                },
                Node::Accept
                    if precedence.matching == Matching::First && is_ordered(rule.index()) =>
                {
                    subset.matches.push(rule);
                    work += stack.len();
                    for loser in stack.drain(..).map(|node| nfa.owners[node.index()]) {
                        insert_sorted(&mut self.preempted, (loser, rule));
                    }
                }
                Node::Accept => {
                    subset.matches.push(rule);
                    finished = is_ordered(rule.index()).then_some(rule.0);
                }
            }
        }
        self.budget.spend(0, work + questions.len())?;
        if self.goal == Goal::AnyMatch && !subset.matches.is_empty() {
            subset.threads.clear();
            questions.clear();
        }
        let owner = |node: &NodeId| nfa.owners[node.index()].index();
        for threads in subset.threads.chunk_by_mut(|a, b| owner(a) == owner(b)) {
            if !is_ordered(owner(&threads[0])) {
                threads.sort_unstable();
            }
        }
        sort_by(&mut subset.matches, |&a, &b| {
            precedence.rank(self.mode, a).cmp(&precedence.rank(self.mode, b))
        });
        Ok((subset, questions))
    }

    fn read_state(&mut self, subset: Subset) -> Result<StateId, Exhausted> {
        if let Some(&state) = self.by_subset.get(&subset) {
            return Ok(state);
        }
        let state = self.add(
            State::Read { accept: subset.matches.first().copied(), edges: Vec::new() },
            subset.clone(),
        )?;
        self.by_subset.insert(subset, state);
        Ok(state)
    }

    fn refused_state(&mut self) -> Result<StateId, Exhausted> {
        let state = match self.refused {
            Some(state) => state,
            None => self.add(State::Refused, Subset::default())?,
        };
        Ok(*self.refused.insert(state))
    }

    fn test_state(
        &mut self,
        condition: Condition,
        yes: StateId,
        no: StateId,
    ) -> Result<StateId, Exhausted> {
        if yes == no {
            return Ok(yes);
        }
        if let Some(&state) = self.tests.get(&(condition, yes, no)) {
            return Ok(state);
        }
        let state = self.add(State::Test { condition, yes, no }, Subset::default())?;
        self.tests.insert((condition, yes, no), state);
        Ok(state)
    }

    fn add(&mut self, state: State, subset: Subset) -> Result<StateId, Exhausted> {
        self.budget.spend(1, 0)?;
        self.states.push(state);
        self.subsets.push(subset);
        Ok(StateId::new(self.states.len() - 1))
    }
}
