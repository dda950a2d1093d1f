//! Equivalence and overlap. Two patterns become the rules of one DFA, whose states then say which
//! of them match, and the search that finds ties finds a shortest text for each answer.

use crate::checks::outcomes::{Ends, outcomes};
use crate::compile::unchecked;
use crate::dfa::Goal;
use crate::grammar::{Errors, Grammar, ModeId, Pattern, Rule, RuleId, TooLarge, Witness};
use crate::support::budget::Budget;

/// How two patterns relate, from [`Grammar::compare`]. Each witness is a shortest one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comparison {
    /// A text that the first matches and the second doesn't.
    pub only_first: Option<Witness>,
    /// A text that the second matches and the first doesn't.
    pub only_second: Option<Witness>,
    /// A text that both match, if they overlap.
    pub both: Option<Witness>,
}

impl Comparison {
    /// Whether they match the same texts.
    pub fn is_equivalent(&self) -> bool {
        self.only_first.is_none() && self.only_second.is_none()
    }
}

impl Grammar {
    /// Whether two regexes are equivalent or overlap, under this grammar's subpatterns, encoding
    /// and limits. Its rules and other options play no part.
    ///
    /// They may match the empty string. Anchors and look-aheads count, so `a\b` differs from `a`,
    /// and the witness says between which texts.
    ///
    /// ```
    /// # use lexer_core::Grammar;
    /// assert!(Grammar::new().compare("(ab)*a", "a(ba)*")?.is_equivalent());
    ///
    /// let comparison = Grammar::new().compare("(a|b)*", "a*|b*")?;
    /// assert_eq!(comparison.only_first.unwrap().text, b"ab");
    /// assert_eq!(comparison.only_second, None);
    /// # Ok::<(), lexer_core::Errors>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Bad patterns, and [`Limits`](crate::Limits) that were passed. The patterns count as the
    /// rules 0 and 1, named `first` and `second`.
    pub fn compare(
        &self,
        first: impl Into<Pattern>,
        second: impl Into<Pattern>,
    ) -> Result<Comparison, Errors> {
        compare(self, Rule::regex("first", first), Rule::regex("second", second))
    }

    /// A grammar of other rules, which are read as `compare` reads its patterns.
    #[doc(hidden)]
    pub fn with_only(&self, rules: Vec<Rule>) -> Self {
        let Grammar { encoding, limits, subpatterns, .. } = self.clone();
        Grammar { encoding, limits, subpatterns, rules, ..Grammar::new() }
    }
}

fn compare(base: &Grammar, first: Rule, second: Rule) -> Result<Comparison, Errors> {
    // Subset construction asks for the conditions of both only if they tie.
    let rules = vec![first.priority(0), second.priority(0)];
    let automaton = unchecked(&base.with_only(rules))?;
    let refuse = |rule| automaton.refuse(TooLarge::Dfa(rule));
    let (ranked, budget) = (&automaton.ranked, &mut Budget::new(base.limits.dfa_states));
    let built = ranked
        .determinize(ModeId::MAIN, &automaton.modes.rules[0], Goal::LongestMatch, budget)
        .map_err(refuse)?;
    let found = outcomes(ranked, &built, &automaton.arounds, Ends::All, budget).map_err(refuse)?;

    let mut comparison = Comparison::default();
    for &(end, trail) in &found.ends {
        let answer = match built.subsets[end.index()].matches[..] {
            [RuleId(0)] => &mut comparison.only_first,
            [_] => &mut comparison.only_second,
            _ => &mut comparison.both,
        };
        answer.get_or_insert_with(|| found.witness(trail));
    }
    Ok(comparison)
}
