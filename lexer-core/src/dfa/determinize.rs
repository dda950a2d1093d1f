//! The DFAs that a grammar needs: of its look-arounds, its closers and its modes.
//!
//! Past the budget, each error is the rule most to blame.

use super::closer::{Closer, CloserPart};
use super::minimize::minimize;
use super::states::Dfa;
use super::subset::{Determinized, Goal, RankedNfa};
use crate::grammar::{ModeId, RuleId};
use crate::nfa::NodeId;
use crate::support::budget::Budget;
use crate::syntax::Syntax;

/// The minimal DFA of each look-around.
#[derive(Debug)]
pub(crate) struct LookArounds {
    pub aheads: Vec<Dfa>,
    pub behinds: Vec<Dfa>,
}

impl RankedNfa {
    fn minimal(&self, start: NodeId, goal: Goal, budget: &mut Budget) -> Result<Dfa, RuleId> {
        Ok(minimize(&self.determinize_from(ModeId::MAIN, vec![start], goal, budget)?.dfa))
    }

    pub fn determinize_look_arounds(&self, budget: &mut Budget) -> Result<LookArounds, RuleId> {
        let mut aheads = Vec::new();
        for &start in self.nfa.aheads.iter().chain(&self.nfa.behinds) {
            aheads.push(self.minimal(start, Goal::AnyMatch, budget)?);
        }
        Ok(LookArounds { behinds: aheads.split_off(self.nfa.aheads.len()), aheads })
    }

    /// The closer of each rule that has one.
    pub fn determinize_closers(
        &self,
        syntax: &Syntax,
        budget: &mut Budget,
    ) -> Result<Vec<Option<Closer>>, RuleId> {
        let mut closers = Vec::new();
        for (exprs, starts) in syntax.closers.iter().zip(&self.nfa.closers) {
            let (Some(exprs), Some(starts)) = (exprs, starts) else {
                closers.push(None);
                continue;
            };
            let mut part = |side: usize, goal| {
                let literal = syntax.literal(exprs.parts[side]);
                self.minimal(starts[side], goal, budget).map(|dfa| CloserPart { dfa, literal })
            };
            closers.push(Some(Closer {
                group: exprs.group,
                body: exprs.body.clone(),
                min: exprs.min,
                start: exprs.start.clone(),
                head: part(0, Goal::EveryMatch)?,
                tail: part(1, Goal::PreferredMatch)?,
            }));
        }
        Ok(closers)
    }

    /// A DFA for each list of rules.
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
