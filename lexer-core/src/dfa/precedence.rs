//! Which rule wins when several match the same text.

use std::cmp::Reverse;

use crate::grammar::{Grammar, Matching, ModeId, Modes, Notation, Rule, RuleId, TieBreak};
use crate::support::ordered::sort_by;
use crate::syntax::Syntax;

#[derive(Clone, Debug)]
pub(crate) struct Precedence {
    pub rules: Vec<Rule>,
    pub matching: Matching,
    tie_break: TieBreak,
    priorities: Vec<usize>,
    /// The order in a mode that inherits nothing.
    ranks: Vec<usize>,
    /// By mode and rule: how many of the mode's ancestors have the rule. Empty with no parent.
    inherited: Vec<Vec<usize>>,
}

/// What one rule can beat another by, in the order that they are tried.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Advantage {
    NotInherited,
    Priority,
    Condition,
    Literal,
    ListedFirst,
}

impl Precedence {
    pub fn new(grammar: &Grammar, syntax: &Syntax, modes: &Modes) -> Self {
        let Grammar { tie_break, matching, ref rules, .. } = *grammar;
        let priority = |(index, rule): (usize, &Rule)| {
            rule.priority.unwrap_or_else(|| match (tie_break, rule.notation, syntax.rules[index]) {
                (TieBreak::First, ..) | (.., None) => 0,
                (_, Notation::Literal, _) => 2 * rule.pattern.bytes.len(),
                (_, Notation::Regex, Some(root)) => {
                    syntax.facts[root.index()].shortest.saturating_mul(2)
                }
            })
        };
        let priorities: Vec<_> = rules.iter().enumerate().map(priority).collect();
        let mut order: Vec<usize> = (0..priorities.len()).collect();
        let key = |index: usize| {
            let preferred =
                tie_break == TieBreak::Refuse && is_unstated(&rules[index], Notation::Literal);
            (Reverse(priorities[index]), !rules[index].is_conditional(), !preferred)
        };
        if matching == Matching::Longest {
            sort_by(&mut order, |&a, &b| key(a).cmp(&key(b)));
        }
        let mut ranks = vec![0; order.len()];
        for (rank, index) in order.into_iter().enumerate() {
            ranks[index] = rank;
        }
        let mut inherited = vec![Vec::new(); modes.names.len()];
        for (mode, counts) in inherited.iter_mut().enumerate() {
            for ancestor in modes.ancestors(ModeId::new(mode)) {
                counts.resize(rules.len(), 0);
                modes.rules[ancestor.index()].iter().for_each(|rule| counts[rule.index()] += 1);
            }
        }
        // Openers that match the same text can still end their tokens at different places.
        let mut rules = rules.clone();
        rules
            .iter_mut()
            .zip(&syntax.closers)
            .for_each(|(rule, closer)| rule.distinct |= closer.is_some());
        Self { rules, matching, tie_break, priorities, ranks, inherited }
    }

    pub fn priority(&self, rule: RuleId) -> usize {
        self.priorities[rule.index()]
    }

    fn inherited(&self, mode: ModeId, rule: RuleId) -> usize {
        self.inherited[mode.index()].get(rule.index()).map_or(0, |&count| count)
    }

    /// A total order, lowest for the strongest. Of any set of rules, none beats the first in rank.
    pub fn rank(&self, mode: ModeId, rule: RuleId) -> usize {
        self.inherited(mode, rule) * self.ranks.len() + self.ranks[rule.index()]
    }

    /// The rank where no rule is inherited.
    pub fn own_rank(&self, rule: RuleId) -> usize {
        self.ranks[rule.index()]
    }

    /// What `a` beats `b` by, if it does.
    pub fn advantage(&self, mode: ModeId, a: RuleId, b: RuleId) -> Option<Advantage> {
        let (first, second) = (&self.rules[a.index()], &self.rules[b.index()]);
        let (advantage, wins) = if self.inherited(mode, a) != self.inherited(mode, b) {
            (Advantage::NotInherited, self.inherited(mode, a) < self.inherited(mode, b))
        } else if self.matching == Matching::First {
            (Advantage::ListedFirst, a < b)
        } else if self.priority(a) != self.priority(b) {
            (Advantage::Priority, self.priority(a) > self.priority(b))
        } else if first.is_conditional() != second.is_conditional() {
            (Advantage::Condition, first.is_conditional())
        } else if self.tie_break == TieBreak::First {
            (Advantage::ListedFirst, a < b)
        } else {
            (
                Advantage::Literal,
                is_unstated(first, Notation::Literal) && is_unstated(second, Notation::Regex),
            )
        };
        wins.then_some(advantage)
    }

    pub fn beats(&self, mode: ModeId, a: RuleId, b: RuleId) -> bool {
        self.advantage(mode, a, b).is_some()
    }

    /// Whether `other` is a mistake beside `winner`, the first in rank of the rules that match.
    pub fn ties(&self, mode: ModeId, winner: RuleId, other: RuleId) -> bool {
        winner != other
            && !self.beats(mode, winner, other)
            && !self.rules[winner.index()].same_effect(&self.rules[other.index()])
    }
}

fn is_unstated(rule: &Rule, notation: Notation) -> bool {
    rule.priority.is_none() && rule.notation == notation
}
