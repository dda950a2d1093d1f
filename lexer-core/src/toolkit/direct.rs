//! A DFA straight from the expression, with no NFA. A state is the set of positions that can come next.

use std::sync::Arc;

use super::dfa::Dfa;
use super::followpos::{Builder, Functions, Leaf, Obstacle};
use super::graph::{Graph, Label, Row};
use super::label::Labels;
use super::render::{Format, aligned, render};
use crate::automaton::Automaton;
use crate::compile::unchecked;
use crate::dfa::{self, Edge, State, StateId};
use crate::grammar::{
    Error, ErrorKind, Errors, Grammar, Matching, ModeId, Pattern, Rule, RuleId, TooLarge,
};
use crate::nfa::{self, Alphabet, ClassId, Node};
use crate::support::budget::Budget;
use crate::support::graph::{reachable, reversed};
use crate::support::hash::Interner;
use crate::syntax::as_written;

/// The positions of a grammar's patterns, with what can follow each.
///
/// They count from 1, as they are written: `a|b` has two, `[ab]` has one, and a subpattern or a
/// counted repeat is written out. Each rule ends in one more, the mark `#`.
///
/// ```
/// # use lexer_core::toolkit::Positions;
/// let positions = Positions::from_regex("(a|b)*abb")?;
/// assert_eq!((positions.count(), positions.followpos(1)), (6, &[1, 2, 3][..]));
/// let dfa = positions.determinize()?;
/// assert_eq!((dfa.state_count(), dfa.subset(3)), (4, Some(&[1, 2, 3, 6][..])));
/// # Ok::<(), lexer_core::Errors>(())
/// ```
#[derive(Clone, Debug)]
pub struct Positions {
    automaton: Arc<Automaton>,
    /// Each position with its `followpos`.
    positions: Vec<(Leaf, Vec<usize>)>,
    /// Each rule that has a pattern, with the pattern's functions and the position of its end.
    rules: Vec<(RuleId, Functions, usize)>,
}

impl Positions {
    /// Numbers the positions of all the rules of a grammar.
    ///
    /// # Errors
    ///
    /// As for [`Nfa::new`](super::Nfa::new), and [`ErrorKind::NoPositions`] for a rule that is more
    /// than characters, classes, sequences, alternatives and greedy repeats.
    pub fn new(grammar: &Grammar) -> Result<Self, Errors> {
        let refuse = |rule, obstacle| {
            Errors(vec![Error::in_rule(grammar, rule, ErrorKind::NoPositions { obstacle })])
        };
        if let Some((rule, obstacle)) = obstacle(grammar, &unchecked(grammar)?) {
            return Err(refuse(rule, obstacle));
        }
        let mut automaton = unchecked(&as_written(grammar))?;
        let budget = || Budget::new(grammar.limits.dfa_states);
        let (mut builder, mut rules) =
            (Builder::new(&automaton.syntax, grammar.encoding, budget()), Vec::new());
        for (rule, root) in (0..).map(RuleId::new).zip(&automaton.syntax.rules) {
            match root.map(|root| builder.rule(rule, root)) {
                Some(Ok((functions, end))) => rules.push((rule, functions, end)),
                Some(Err(Obstacle::Recursion)) => {
                    return Err(refuse(rule, "a recursive subpattern"));
                }
                Some(Err(Obstacle::TooLarge)) => return Err(automaton.refuse(TooLarge::Dfa(rule))),
                None => {}
            }
        }
        let Builder { sets, mut positions, .. } = builder;
        for (_, follow) in &mut positions {
            follow.sort_unstable();
            follow.dedup();
        }
        // Edges and labels go by the classes that the positions tell apart.
        let starts = vec![None; grammar.rules.len()];
        automaton.ranked.nfa = nfa::Nfa { sets: sets.values, starts, ..Default::default() };
        let alphabet = Alphabet::new(&automaton.ranked.nfa, grammar.encoding, &mut budget());
        automaton.ranked.alphabet =
            alphabet.map_err(|rule| automaton.refuse(TooLarge::Dfa(rule)))?;
        Ok(Self { automaton: Arc::new(automaton), positions, rules })
    }

    /// The positions of one pattern, as a rule named `Match`.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn from_regex(pattern: impl Into<Pattern>) -> Result<Self, Errors> {
        let mut grammar = Grammar::new();
        grammar.add(Rule::regex("Match", pattern));
        Self::new(&grammar)
    }

    /// The number of positions, the marks included.
    pub fn count(&self) -> usize {
        self.positions.len()
    }

    /// The positions that can come straight after one, sorted.
    ///
    /// # Panics
    ///
    /// If there is no such position.
    pub fn followpos(&self, position: usize) -> &[usize] {
        &self.positions[position - 1].1
    }

    /// The DFA. [`Dfa::subset`] gives the positions of each state.
    ///
    /// # Errors
    ///
    /// If it passes [`Limits::dfa_states`](crate::Limits::dfa_states).
    pub fn determinize(&self) -> Result<Dfa, Errors> {
        let (live, budget) = (self.live(), &mut Budget::new(self.automaton.limits.dfa_states));
        let (mut modes, mut subsets) = (Vec::new(), Vec::new());
        for mode in (0..self.automaton.modes.names.len()).map(ModeId::new) {
            let (mut known, mut states) = (Interner::default(), Vec::new());
            let intern = |known: &mut Interner<Vec<usize>>, mut subset: Vec<usize>| {
                subset.retain(|&position| live[position]);
                subset.sort_unstable();
                subset.dedup();
                (!subset.is_empty() || known.values.is_empty())
                    .then(|| StateId::new(known.intern(subset)))
            };
            intern(&mut known, self.firstpos(mode));
            while let Some(subset) = known.values.get(states.len()) {
                let ends = subset.iter().filter_map(|&position| self.ending(position));
                let accept = ends.min_by_key(|&rule| self.automaton.rank_in(mode, rule));
                let mut edges = Vec::new();
                for (class, next) in self.successors(subset, budget)?.into_iter().enumerate() {
                    let Some(to) = intern(&mut known, next) else { continue };
                    dfa::push_edge(
                        &mut edges,
                        Edge { first: ClassId::new(class), last: ClassId::new(class), to },
                    );
                }
                states.push(State::Read { accept, edges });
            }
            modes.push(dfa::Dfa { start: StateId::new(0), states });
            subsets.extend(known.values);
        }
        Ok(Dfa { automaton: self.automaton.clone(), modes, subsets })
    }

    /// A table of `followpos`, and one of each pattern's three other functions. In a diagram, an
    /// edge has the symbol of the position that it leaves, and the start leads to `firstpos`.
    pub fn render(&self, format: Format) -> String {
        if format != Format::Table {
            return render(&self.automaton, &self.graph(), format);
        }
        let (automaton, labels) = (&self.automaton, Labels::new(&self.automaton));
        let set = |list: &[usize]| {
            format!("{{{}}}", Vec::from_iter(list.iter().map(usize::to_string)).join(","))
        };
        let name =
            |rule: RuleId| automaton.rules()[rule.index()].name.replace(char::is_control, " ");
        let mut follows =
            vec![["position", "symbol", "followpos", "accepts"].map(String::from).to_vec()];
        for ((leaf, follow), position) in self.positions.iter().zip(1usize..) {
            let (symbol, accepts) = match *leaf {
                Leaf::Symbol(id) => (
                    labels.set(
                        &automaton.ranked.nfa.sets[id.index()],
                        automaton.alphabet().encoding(),
                    ),
                    String::new(),
                ),
                Leaf::End(rule) => ("#".to_owned(), name(rule)),
            };
            follows.push(vec![position.to_string(), symbol, set(follow), accepts]);
        }
        let mut patterns =
            vec![["rule", "nullable", "firstpos", "lastpos"].map(String::from).to_vec()];
        for (rule, Functions { nullable, first, last }, _) in &self.rules {
            patterns.push(vec![name(*rule), nullable.to_string(), set(first), set(last)]);
        }
        aligned(&follows) + "\n" + &aligned(&patterns)
    }

    /// Of the choice among a mode's rules, each with its mark.
    fn firstpos(&self, mode: ModeId) -> Vec<usize> {
        let own = &self.automaton.modes.rules[mode.index()];
        let rules = self.rules.iter().filter(|(rule, ..)| own.binary_search(rule).is_ok());
        rules
            .flat_map(|(_, it, end)| it.first.iter().copied().chain(it.nullable.then_some(*end)))
            .collect()
    }

    fn ending(&self, position: usize) -> Option<RuleId> {
        if let Leaf::End(rule) = self.positions[position - 1].0 { Some(rule) } else { None }
    }

    /// For each class, the positions that can come after it. Some may be listed twice.
    fn successors(&self, subset: &[usize], budget: &mut Budget) -> Result<Vec<Vec<usize>>, Errors> {
        let alphabet = self.automaton.alphabet();
        let mut by_class = vec![Vec::new(); alphabet.classes().len()];
        let mut spend = |states, work, position| {
            let rule = || self.rules[self.rules.partition_point(|(.., end)| *end < position)].0;
            budget.spend(states, work).map_err(|_| self.automaton.refuse(TooLarge::Dfa(rule())))
        };
        subset.last().map_or(Ok(()), |&position| spend(1, 0, position))?;
        for &position in subset {
            let (Leaf::Symbol(set), follow) = &self.positions[position - 1] else { continue };
            for class in alphabet.cover(*set).iter().flat_map(|&(first, last)| first..=last) {
                spend(0, follow.len(), position)?;
                by_class[class as usize].extend(follow);
            }
        }
        Ok(by_class)
    }

    /// Whether a mark can be reached from each position, as it can't from an empty class.
    fn live(&self) -> Vec<bool> {
        let mut graph = vec![Vec::new()];
        graph.extend(self.positions.iter().map(|(leaf, follow)| match leaf {
            Leaf::Symbol(set) if self.automaton.alphabet().cover(*set).is_empty() => Vec::new(),
            _ => follow.clone(),
        }));
        reachable(&reversed(&graph), self.rules.iter().map(|(.., end)| *end))
    }

    /// Row `n` is position `n`. The start of `Main` comes before them, and other modes' after.
    fn graph(&self) -> Graph {
        let start = |mode| {
            let edges = self.firstpos(ModeId::new(mode)).into_iter().map(|to| (Label::Epsilon, to));
            Row { edges: edges.collect(), ..Row::default() }
        };
        let mut graph = Graph { starts: vec![0], rows: vec![start(0)] };
        graph.rows.extend(self.positions.iter().map(|(leaf, follow)| match *leaf {
            Leaf::Symbol(set) => Row {
                edges: follow.iter().map(|&to| (Label::Set(set), to)).collect(),
                ..Row::default()
            },
            Leaf::End(rule) => Row { accept: Some(rule), ..Row::default() },
        }));
        for mode in 1..self.automaton.modes.names.len() {
            graph.starts.push(graph.rows.len());
            graph.rows.push(start(mode));
        }
        graph
    }
}

/// A rule whose matches depend on more than which position follows which, and why.
fn obstacle(grammar: &Grammar, automaton: &Automaton) -> Option<(RuleId, &'static str)> {
    let nfa = &automaton.ranked.nfa;
    let tests =
        nfa.nodes.iter().zip(&nfa.owners).filter(|(node, _)| matches!(node, Node::Test { .. }));
    let own = (0..grammar.rules.len()).map(RuleId::new).filter_map(|rule| match rule {
        _ if grammar.matching == Matching::First => Some((rule, "`matching = first`")),
        _ if automaton.closer(rule).is_some() => Some((rule, "a back-reference")),
        _ => nfa.ordered[rule.index()].then_some((rule, "a lazy repeat")),
    });
    own.chain(tests.map(|(_, &rule)| (rule, "an anchor, a look-around or a condition"))).next()
}
