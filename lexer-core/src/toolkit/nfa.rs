//! The NFA as the textbook draws it, with ε-closure and ε-elimination.

use std::sync::Arc;

use super::dfa::Dfa;
use super::graph::{Graph, Label, Row};
use super::render::{Format, render};
use crate::automaton::Automaton;
use crate::compile::unchecked;
use crate::dfa::{Goal, RankedNfa};
use crate::grammar::{Errors, Grammar, Matching, ModeId, Pattern, Rule, RuleId, TooLarge};
use crate::nfa::{self, Node, NodeId};
use crate::support::budget::Budget;
use crate::support::graph::{components, is_cycle};
use crate::support::hash::{Interner, Set};

/// A nondeterministic automaton. An edge reads one symbol of a set, or is an ε-edge, or tests a
/// condition: an anchor, a word boundary or a look-ahead.
#[derive(Clone, Debug)]
pub struct Nfa {
    automaton: Arc<Automaton>,
    graph: Graph,
    /// The rule that each state was made for. Any rule, for a start that leads to several.
    owners: Vec<RuleId>,
}

impl Nfa {
    /// Thompson's construction, for all the rules of a grammar.
    ///
    /// Subpatterns are the nonterminals of a right-linear or left-linear grammar:
    ///
    /// ```
    /// use lexer_core::{Grammar, Rule, toolkit::Nfa};
    ///
    /// // I → letter | I letter | I digit
    /// let mut grammar = Grammar::new();
    /// grammar.define("I", "[a-z]|(?&I)[a-z]|(?&I)[0-9]");
    /// grammar.add(Rule::regex("Name", "(?&I)"));
    /// assert_eq!(Nfa::new(&grammar)?.determinize()?.minimize().state_count(), 2);
    /// # Ok::<(), lexer_core::Errors>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Bad patterns, bad modes, and [`Limits`](crate::Limits) that were passed.
    pub fn new(grammar: &Grammar) -> Result<Self, Errors> {
        let automaton = unchecked(grammar)?;
        let nfa = &automaton.ranked.nfa;
        let mut nodes = nfa.nodes.clone();
        for (mode, rules) in automaton.modes.rules.iter().enumerate() {
            let mut rules = rules.clone();
            if grammar.matching == Matching::First {
                rules.sort_by_key(|&rule| automaton.rank_in(ModeId::new(mode), rule));
            }
            nodes.push(Node::Split(rules.iter().filter_map(|r| nfa.starts[r.index()]).collect()));
        }
        let roots = nfa.nodes.len()..nodes.len();
        let starts: Vec<usize> = roots.map(|root| past_joints(&nodes, root)).collect();

        // Depth first, so that the states of a rule are adjacent.
        let mut numbers = vec![usize::MAX; nodes.len()];
        let (mut rows, mut owners) = (Vec::new(), Vec::new());
        let mut stack = starts.clone();
        stack.reverse();
        while let Some(node) = stack.pop() {
            if numbers[node] != usize::MAX {
                continue;
            }
            numbers[node] = rows.len();
            let mut edges = edges_of(&nodes, node);
            for (_, to) in edges.iter_mut().rev() {
                *to = past_joints(&nodes, *to);
                stack.push(*to);
            }
            let owner = nfa.owners.get(node).copied().unwrap_or(RuleId::new(0));
            let accept = matches!(nodes[node], Node::Accept).then_some(owner);
            rows.push(Row { edges, accept, subset: Vec::new() });
            owners.push(owner);
        }
        for row in &mut rows {
            row.edges.iter_mut().for_each(|(_, to)| *to = numbers[*to]);
        }
        let starts = starts.iter().map(|&start| numbers[start]).collect();
        Ok(Self { automaton: Arc::new(automaton), graph: Graph { starts, rows }, owners })
    }

    /// Thompson's construction for one pattern, as a rule named `Match`.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn from_regex(pattern: impl Into<Pattern>) -> Result<Self, Errors> {
        let mut grammar = Grammar::new();
        grammar.add(Rule::regex("Match", pattern));
        Self::new(&grammar)
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.graph.rows.len()
    }

    /// The ε-closure: the states that ε-edges alone reach from `states`, these included, sorted.
    ///
    /// ```
    /// # use lexer_core::toolkit::Nfa;
    /// // State 0 chooses between 1, which reads `a` and goes back, and 2, which reads `b`.
    /// assert_eq!(Nfa::from_regex("a*b")?.closure(&[0]), [0, 1, 2]);
    /// # Ok::<(), lexer_core::Errors>(())
    /// ```
    ///
    /// # Panics
    ///
    /// If there is no such state.
    pub fn closure(&self, states: &[usize]) -> Vec<usize> {
        let mut closure = self.closure_by_preference(states.to_vec(), &[]);
        closure.sort_unstable();
        closure
    }

    /// It goes no further than a state of `stops`, which are sorted.
    fn closure_by_preference(&self, mut stack: Vec<usize>, stops: &[usize]) -> Vec<usize> {
        let mut seen = Set::default();
        let mut closure = Vec::new();
        while let Some(state) = stack.pop() {
            if seen.insert(state) {
                closure.push(state);
                for &(label, to) in self.graph.rows[state].edges.iter().rev() {
                    if label == Label::Epsilon && stops.binary_search(&state).is_err() {
                        stack.push(to);
                    }
                }
            }
        }
        closure
    }

    /// The states of lazy rules on loops that test a condition and read nothing, sorted. What such
    /// a loop prefers depends on where it was entered, which only its ε-edges remember.
    fn silent_loops(&self) -> Vec<usize> {
        let rows = &self.graph.rows;
        let mut silent = vec![Vec::new(); rows.len()];
        for (state, row) in rows.iter().enumerate() {
            for &(label, to) in &row.edges {
                let is_lazy = self.automaton.ranked.nfa.ordered[self.owners[to].index()];
                if is_lazy && matches!(label, Label::Epsilon | Label::Test(..)) {
                    silent[state].push(to);
                }
            }
        }
        let tests = |&state: &usize| matches!(rows[state].edges[..], [(Label::Test(..), _)]);
        let mut loops = components(&silent);
        loops.retain(|states| is_cycle(&silent, states) && states.iter().any(tests));
        let mut states = loops.concat();
        states.sort_unstable();
        states
    }

    /// ε-elimination: each state takes over the edges of its closure, and accepts if that does.
    /// States that only ε-edges led to are gone. Edges that test a condition stay. So do the
    /// ε-edges of a loop such as `(\b|a??)+`, which mixes laziness with a round of conditions alone.
    ///
    /// ```
    /// # use lexer_core::toolkit::Nfa;
    /// let nfa = Nfa::from_regex("a*b")?;
    /// assert_eq!((nfa.state_count(), nfa.without_epsilon()?.state_count()), (4, 2));
    /// # Ok::<(), lexer_core::Errors>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The result can be quadratic in size. It is refused if its closures together hold more than
    /// [`Limits::nfa_states`](crate::Limits::nfa_states).
    pub fn without_epsilon(&self) -> Result<Self, Errors> {
        let automaton = &self.automaton;
        let mut kept = Interner::default();
        let starts = self.graph.starts.iter().map(|&start| kept.intern(start)).collect();
        let (mut rows, mut owners) = (Vec::new(), Vec::new());
        let mut size = 0;
        let loops = self.silent_loops();
        while let Some(&state) = kept.values.get(rows.len()) {
            let mut row =
                Row { subset: self.closure_by_preference(vec![state], &loops), ..Row::default() };
            size += row.subset.len();
            if size > automaton.limits.nfa_states as usize {
                return Err(automaton.refuse(TooLarge::Nfa(self.owners[state])));
            }
            // Once a rule with a lazy repeat has matched, what it prefers less is never tried.
            let mut finished = None;
            for &member in &row.subset {
                if finished == Some(self.owners[member]) {
                    continue;
                }
                let on_loop = loops.binary_search(&member).is_ok();
                if on_loop && member != state {
                    row.edges.push((Label::Epsilon, kept.intern(member)));
                    continue;
                }
                let Row { edges, accept, .. } = &self.graph.rows[member];
                for &(label, to) in edges.iter().filter(|edge| on_loop || edge.0 != Label::Epsilon)
                {
                    row.edges.push((label, kept.intern(to)));
                }
                let Some(rule) = *accept else { continue };
                if row.accept.is_none_or(|other| automaton.rank(rule) < automaton.rank(other)) {
                    row.accept = Some(rule);
                }
                if automaton.ranked.precedence.matching == Matching::First {
                    break;
                }
                finished = automaton.ranked.nfa.ordered[rule.index()].then_some(rule);
            }
            row.subset.sort_unstable();
            rows.push(row);
            owners.push(self.owners[state]);
        }
        Ok(Self { automaton: automaton.clone(), graph: Graph { starts, rows }, owners })
    }

    /// Subset construction. Each state of the result is an ε-closure, which [`Dfa::subset`] gives.
    ///
    /// # Errors
    ///
    /// If it passes [`Limits::dfa_states`](crate::Limits::dfa_states).
    pub fn determinize(&self) -> Result<Dfa, Errors> {
        let automaton = &self.automaton;
        let ranked = RankedNfa { nfa: self.to_nodes(), ..automaton.ranked.clone() };
        let budget = &mut Budget::new(automaton.limits.dfa_states);
        let (mut modes, mut subsets) = (Vec::new(), Vec::new());
        for (mode, &start) in self.graph.starts.iter().enumerate() {
            let built = ranked
                .determinize_from(
                    ModeId::new(mode),
                    vec![NodeId::new(start)],
                    Goal::Closures,
                    budget,
                )
                .map_err(|rule| automaton.refuse(TooLarge::Dfa(rule)))?;
            for subset in &built.subsets {
                let mut states: Vec<_> = subset.threads.iter().map(|node| node.index()).collect();
                states.sort_unstable();
                states.truncate(states.partition_point(|&node| node < self.state_count()));
                subsets.push(states);
            }
            modes.push(built.dfa);
        }
        Ok(Dfa { automaton: automaton.clone(), modes, subsets })
    }

    /// The automaton as a table or a diagram.
    pub fn render(&self, format: Format) -> String {
        render(&self.automaton, &self.graph, format)
    }

    /// The form that subset construction works on. State `n` is node `n`, and edges follow.
    fn to_nodes(&self) -> nfa::Nfa {
        let nfa::Nfa { starts, ordered, .. } = &self.automaton.ranked.nfa;
        let mut nodes = vec![Node::Accept; self.state_count()];
        let mut owners = self.owners.clone();
        for (state, row) in self.graph.rows.iter().enumerate() {
            if let (Some(rule), []) = (row.accept, &row.edges[..]) {
                owners[state] = rule;
                continue;
            }
            let mut add = |node, owner| {
                nodes.push(node);
                owners.push(owner);
                NodeId::new(nodes.len() - 1)
            };
            let mut targets = Vec::new();
            for &(label, to) in &row.edges {
                let (next, owner) = (NodeId::new(to), self.owners[to]);
                targets.push(match label {
                    Label::Set(set) => add(Node::Step { set, next }, owner),
                    Label::Test(condition, holds) => {
                        add(Node::Test { condition, holds, next }, owner)
                    }
                    _ => next,
                });
            }
            targets.extend(row.accept.map(|rule| add(Node::Accept, rule)));
            nodes[state] = Node::Split(targets);
        }
        let (starts, mut ordered) = (starts.clone(), ordered.clone());
        // The start of a grammar with no rule still has an owner.
        ordered.push(false);
        nfa::Nfa { nodes, owners, starts, ordered, ..Default::default() }
    }
}

/// A node's edges, without those to a dead end.
fn edges_of(nodes: &[Node], node: usize) -> Vec<(Label, usize)> {
    match nodes[node] {
        Node::Step { set, next } => vec![(Label::Set(set), next.index())],
        Node::Test { condition, holds, next } => {
            vec![(Label::Test(condition, holds), next.index())]
        }
        Node::Split(ref targets) => targets
            .iter()
            .filter(|to| !matches!(&nodes[to.index()], Node::Split(next) if next.is_empty()))
            .map(|to| (Label::Epsilon, to.index()))
            .collect(),
        Node::Accept => Vec::new(),
    }
}

/// Skips the nodes whose only edge is an ε-edge. Each leads to a match, so they form no cycle.
fn past_joints(nodes: &[Node], mut node: usize) -> usize {
    while let [(Label::Epsilon, next)] = edges_of(nodes, node)[..] {
        node = next;
    }
    node
}
