//! A grammar's DFAs, numbered as one automaton.

use std::sync::Arc;

use super::graph::graph;
use super::render::{Format, render};
use super::run::Trace;
use super::table_filling::table_filling;
use crate::automaton::Automaton;
use crate::dfa::{self, State, minimize, minimize_by};
use crate::grammar::{Errors, RuleId, TooLarge};
use crate::support::budget::Budget;

/// A deterministic automaton, from [`Nfa::determinize`](super::Nfa::determinize).
///
/// A state either reads a symbol, or reads nothing and branches on a condition: an anchor, a word
/// boundary or a look-ahead. Where several rules match, it accepts the one that wins, or in a tie
/// the one that was added first.
#[derive(Clone, Debug)]
pub struct Dfa {
    pub(super) automaton: Arc<Automaton>,
    pub(super) modes: Vec<dfa::Dfa>,
    /// Empty once it is minimised.
    pub(super) subsets: Vec<Vec<usize>>,
}

impl Dfa {
    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.modes.iter().map(|dfa| dfa.states.len()).sum()
    }

    /// The states of the NFA that `state` stands for, sorted. `None` after minimisation, for a
    /// state that tests a condition, and if there is no such state.
    ///
    /// ```
    /// # use lexer_core::toolkit::Nfa;
    /// let nfa = Nfa::from_regex("a*b")?;
    /// assert_eq!(nfa.determinize()?.subset(0), Some(&nfa.closure(&[0])[..]));
    /// # Ok::<(), lexer_core::Errors>(())
    /// ```
    pub fn subset(&self, state: usize) -> Option<&[usize]> {
        self.subsets.get(state).map(Vec::as_slice).filter(|subset| !subset.is_empty())
    }

    /// Merges the equivalent states of each mode, by Hopcroft's algorithm.
    #[must_use]
    pub fn minimize(&self) -> Self {
        self.with_modes(self.modes.iter().map(minimize).collect())
    }

    /// The same result as [`minimize`](Self::minimize), by marking each pair of states that some
    /// text tells apart.
    ///
    /// ```
    /// # use lexer_core::toolkit::Nfa;
    /// let dfa = Nfa::from_regex("ax|bx+|cx+")?.determinize()?;
    /// assert_eq!((dfa.state_count(), dfa.minimize_by_table_filling()?.state_count()), (7, 5));
    /// # Ok::<(), lexer_core::Errors>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The table is quadratic. It is refused past the work that
    /// [`Limits::dfa_states`](crate::Limits::dfa_states) allows: by default, some 2,400 states.
    pub fn minimize_by_table_filling(&self) -> Result<Self, Errors> {
        let mut budget = Budget::new(self.automaton.limits.dfa_states);
        let mut modes = Vec::new();
        for dfa in &self.modes {
            if budget.spend(0, dfa.states.len().saturating_pow(2)).is_err() {
                // States come breadth first, so the last belong to the longest rule.
                let rule = dfa.states.iter().rev().find_map(State::accept);
                return Err(self.automaton.refuse(TooLarge::Dfa(rule.unwrap_or(RuleId::new(0)))));
            }
            modes.push(minimize_by(dfa, table_filling));
        }
        Ok(self.with_modes(modes))
    }

    /// Lexes a string or bytes, and yields each scan with the states that it went through.
    ///
    /// Skips are yielded too, matches with `more` are not joined, and an empty match doesn't
    /// count. Every roll-back is taken in full, so this can take quadratic time.
    ///
    /// ```
    /// # use lexer_core::toolkit::Nfa;
    /// let dfa = Nfa::from_regex(r"[0-9]+(\.[0-9]+)?")?.determinize()?.minimize();
    /// let scan = dfa.trace("1..5").next().unwrap();
    /// // It reads the first `.`, can't go on with the second, and rolls back.
    /// let path: Vec<_> = scan.path.iter().map(|visit| (visit.state, visit.offset)).collect();
    /// assert_eq!((path, scan.token.span), (vec![(0, 0), (1, 1), (2, 2)], 0..1));
    /// # Ok::<(), lexer_core::Errors>(())
    /// ```
    pub fn trace<'a>(&'a self, text: &'a (impl AsRef<[u8]> + ?Sized)) -> Trace<'a> {
        Trace::new(&self.automaton, &self.modes, text.as_ref())
    }

    /// The automaton as a table or a diagram, with its subsets if it has them.
    pub fn render(&self, format: Format) -> String {
        render(&self.automaton, &graph(&self.modes, &self.subsets), format)
    }

    fn with_modes(&self, modes: Vec<dfa::Dfa>) -> Self {
        Self { automaton: self.automaton.clone(), modes, subsets: Vec::new() }
    }
}
