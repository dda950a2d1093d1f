//! Which rule wins when several match the same text.

use std::cmp::Reverse;

use crate::grammar::{Grammar, Notation, Rule, RuleId, TieBreak};
use crate::support::ordered::sort_by;
use crate::syntax::Syntax;

#[derive(Clone, Debug)]
pub(crate) struct Precedence {
    pub rules: Vec<Rule>,
    tie_break: TieBreak,
    priorities: Vec<usize>,
    ranks: Vec<usize>,
}

impl Precedence {
    pub fn new(grammar: &Grammar, syntax: &Syntax) -> Self {
        let tie_break = grammar.tie_break;
        let priority = |(index, rule): (usize, &Rule)| {
            rule.priority.unwrap_or_else(|| match (tie_break, rule.notation, syntax.rules[index]) {
                (TieBreak::First, ..) | (.., None) => 0,
                (_, Notation::Literal, _) => 2 * rule.pattern.bytes.len(),
                (_, Notation::Regex, Some(root)) => {
                    syntax.facts[root.index()].shortest.saturating_mul(2)
                }
            })
        };
        let priorities: Vec<_> = grammar.rules.iter().enumerate().map(priority).collect();
        let mut order: Vec<usize> = (0..priorities.len()).collect();
        let key = |index: usize| {
            let preferred = tie_break == TieBreak::Refuse
                && is_unstated(&grammar.rules[index], Notation::Literal);
            (Reverse(priorities[index]), !preferred)
        };
        sort_by(&mut order, |&a, &b| key(a).cmp(&key(b)));
        let mut ranks = vec![0; order.len()];
        for (rank, index) in order.into_iter().enumerate() {
            ranks[index] = rank;
        }
        Self { rules: grammar.rules.clone(), tie_break, priorities, ranks }
    }

    pub fn priority(&self, rule: RuleId) -> usize {
        self.priorities[rule.index()]
    }

    /// A total order, from 0 for the strongest. Of any set of rules, none beats the first in rank.
    pub fn rank(&self, rule: RuleId) -> usize {
        self.ranks[rule.index()]
    }

    pub fn beats(&self, a: RuleId, b: RuleId) -> bool {
        match self.tie_break {
            _ if self.priority(a) != self.priority(b) => self.priority(a) > self.priority(b),
            TieBreak::First => a < b,
            TieBreak::Refuse => {
                is_unstated(&self.rules[a.index()], Notation::Literal)
                    && is_unstated(&self.rules[b.index()], Notation::Regex)
            }
        }
    }

    /// Whether `other` is a mistake beside `winner`, the first in rank of the rules that match.
    pub fn ties(&self, winner: RuleId, other: RuleId) -> bool {
        winner != other
            && !self.beats(winner, other)
            && !self.rules[winner.index()].same_effect(&self.rules[other.index()])
    }
}

fn is_unstated(rule: &Rule, notation: Notation) -> bool {
    rule.priority.is_none() && rule.notation == notation
}
