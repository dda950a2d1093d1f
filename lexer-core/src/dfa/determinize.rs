//! The minimal DFAs of look-aheads, and the DFAs of modes.

use super::minimize::minimize;
use super::states::Dfa;
use super::subset::{Determinized, Goal, RankedNfa};
use crate::grammar::{ModeId, RuleId};
use crate::support::budget::Budget;

impl RankedNfa {
    /// The minimal DFA of each look-ahead. Past the budget, the error is the rule most to blame.
    pub fn determinize_aheads(&self, budget: &mut Budget) -> Result<Vec<Dfa>, RuleId> {
        let mut dfas = Vec::new();
        for &start in &self.nfa.aheads {
            dfas.push(minimize(
                &self.determinize_from(ModeId::MAIN, vec![start], Goal::AnyMatch, budget)?.dfa,
            ));
        }
        Ok(dfas)
    }

    /// A DFA for each list of rules. Past the budget, the error is the rule most to blame.
    pub fn determinize_modes(
        &self,
        modes: &[Vec<RuleId>],
        budget: &mut Budget,
    ) -> Result<Vec<Determinized>, RuleId> {
        modes
            .iter()
            .enumerate()
            .map(|(mode, rules)| {
                self.determinize(ModeId::new(mode), rules, Goal::LongestMatch, budget)
            })
            .collect()
    }
}
