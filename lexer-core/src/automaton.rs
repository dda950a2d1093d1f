//! What the passes make of a grammar.

use std::sync::OnceLock;

use crate::dfa::{Closer, Dfa, LookArounds, RankedNfa, minimize};
use crate::grammar::{
    Conditions, Errors, Layout, Limits, Matching, ModeId, Modes, Pattern, PatternWarning, Rule,
    RuleId, TooLarge, Warning,
};
use crate::nfa::Alphabet;
use crate::syntax::{Group, Syntax};

/// A checked grammar with its automata. [`Grammar::compile`](crate::Grammar::compile) makes one, and
/// [`tokens`](Self::tokens) runs it.
#[derive(Debug)]
pub struct Automaton {
    pub(crate) syntax: Syntax,
    pub(crate) subpatterns: Vec<(String, Pattern)>,
    pub(crate) ranked: RankedNfa,
    pub(crate) modes: Modes,
    pub(crate) layout: Option<Layout>,
    pub(crate) limits: Limits,
    /// Each mode's DFA, as subset construction left it.
    pub(crate) unminimized: Vec<Dfa>,
    /// Each mode's minimal DFA. The derive lifts keywords out instead, and never asks for these.
    pub(crate) minimal: OnceLock<Vec<Dfa>>,
    pub(crate) arounds: LookArounds,
    pub(crate) closers: Vec<Option<Closer>>,
    pub(crate) warnings: Vec<Warning>,
}

impl Automaton {
    /// The rules, in the order they were added. [`RuleId::index`] is a position here.
    pub fn rules(&self) -> &[Rule] {
        &self.ranked.precedence.rules
    }

    /// The rules that can never win.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The parts of patterns that probably don't mean what they seem to.
    pub fn pattern_warnings(&self) -> &[PatternWarning] {
        &self.syntax.warnings
    }

    /// The states of the minimal DFAs of all modes, without the dead state.
    ///
    /// ```
    /// # use lexer_core::{Grammar, Rule};
    /// let mut grammar = Grammar::new();
    /// grammar.add(Rule::regex("Word", "(a|b)*abb"));
    /// assert_eq!(grammar.compile()?.state_count(), 4);
    /// # Ok::<(), lexer_core::Errors>(())
    /// ```
    pub fn state_count(&self) -> usize {
        self.minimal().iter().map(|dfa| dfa.states.len()).sum()
    }

    pub(crate) fn minimal(&self) -> &[Dfa] {
        self.minimal.get_or_init(|| self.unminimized.iter().map(minimize).collect())
    }

    pub(crate) fn refuse(&self, too_large: TooLarge) -> Errors {
        Errors(vec![too_large.error(self.rules(), self.limits)])
    }

    /// A mode's minimal DFA.
    #[doc(hidden)]
    pub fn dfa(&self, mode: ModeId) -> &Dfa {
        &self.minimal()[mode.index()]
    }

    /// The minimal DFA of each look-ahead.
    #[doc(hidden)]
    pub fn aheads(&self) -> &[Dfa] {
        &self.arounds.aheads
    }

    /// The minimal DFA of each look-behind. It reads symbols backwards, and its tests are about
    /// the position that it has come to.
    #[doc(hidden)]
    pub fn behinds(&self) -> &[Dfa] {
        &self.arounds.behinds
    }

    /// The most bytes that a look-behind reads. An anchor in it sees one character further.
    #[doc(hidden)]
    pub fn longest_behind(&self) -> usize {
        let patterns = self.ranked.nfa.behind_patterns.iter();
        patterns.map(|pattern| self.syntax.facts[pattern.index()].longest).max().unwrap_or(0)
    }

    /// A rule's named and numbered groups, in the order that they open.
    #[doc(hidden)]
    pub fn groups(&self, rule: RuleId) -> &[Group] {
        &self.syntax.groups[rule.index()]
    }

    /// What follows the opener, if the rule has a back-reference. A mode's DFA has only the opener.
    #[doc(hidden)]
    pub fn closer(&self, rule: RuleId) -> Option<&Closer> {
        self.closers[rule.index()].as_ref()
    }

    #[doc(hidden)]
    pub fn alphabet(&self) -> &Alphabet {
        &self.ranked.alphabet
    }

    #[doc(hidden)]
    pub fn modes(&self) -> &Modes {
        &self.modes
    }

    /// What rules ask of the last token and of the caller's flags.
    #[doc(hidden)]
    pub fn conditions(&self) -> &Conditions {
        &self.ranked.conditions
    }

    /// Of two rules that match the same text, the one with the lower rank wins, unless a mode
    /// inherits one of them.
    #[doc(hidden)]
    pub fn rank(&self, rule: RuleId) -> usize {
        self.ranked.precedence.own_rank(rule)
    }

    /// Of two rules of `mode` that match the same text, the one with the lower rank wins.
    #[doc(hidden)]
    pub fn rank_in(&self, mode: ModeId, rule: RuleId) -> usize {
        self.ranked.precedence.rank(mode, rule)
    }

    /// Whether the rule wins by its text and its rank alone, so that a lookup can stand in for it.
    #[doc(hidden)]
    pub fn may_lift(&self, rule: RuleId) -> bool {
        self.ranked.precedence.matching == Matching::Longest
            && !self.rules()[rule.index()].is_conditional()
            && self.closer(rule).is_none()
    }
}
