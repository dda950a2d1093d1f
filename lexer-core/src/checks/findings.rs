//! Ties and dead rules, from the states that end tokens.

use super::outcomes::{Ends, Outcomes, outcomes};
use crate::dfa::{Determinized, Goal, LookArounds, Precedence, RankedNfa, Subset};
use crate::grammar::{Error, ErrorKind, ModeId, Modes, Origin, RuleId, Warning, Witness};
use crate::support::budget::Budget;
use crate::support::ordered::{VecMap, insert_sorted};

/// Reports the ties, and returns the rules that never win. Past the budget, the error is the rule
/// most to blame.
pub(crate) fn ties_and_dead_rules(
    ranked: &RankedNfa,
    modes: &Modes,
    dfas: &[Determinized],
    arounds: &LookArounds,
    budget: &mut Budget,
    errors: &mut Vec<Error>,
) -> Result<Vec<Warning>, RuleId> {
    let mut findings = Findings::new(&ranked.precedence);
    for (mode, built) in dfas.iter().enumerate() {
        findings.add_mode(
            ModeId::new(mode),
            built,
            &outcomes(ranked, built, arounds, Ends::Longest, budget)?,
        );
    }
    // This is for a warning's sake, so running out of work is no error.
    let budget = &mut budget.renewed();
    for rule in findings.doubtful() {
        let mut ask = |mode: ModeId| {
            let built =
                ranked.determinize(mode, &modes.rules[mode.index()], Goal::Asking(rule), budget)?;
            let outcomes = outcomes(ranked, &built, arounds, Ends::Longest, budget)?;
            findings.add_mode(mode, &built, &outcomes);
            Ok::<(), RuleId>(())
        };
        let mut own = (0..dfas.len()).filter(|&mode| modes.rules[mode].contains(&rule));
        if own.any(|mode| ask(ModeId::new(mode)).is_err()) {
            findings.acquit(rule);
        }
    }
    errors.extend(findings.ties());
    let starts = &ranked.nfa.starts;
    Ok(findings.dead((0..starts.len()).filter(|&rule| starts[rule].is_some()).map(RuleId::new)))
}

/// What the modes seen so far say about each rule.
struct Findings<'a> {
    precedence: &'a Precedence,
    /// By later rule, then earlier rule.
    ties: VecMap<(RuleId, RuleId), Witness>,
    wins: Vec<bool>,
    /// Whether it would win somewhere, if a condition that was not asked can hold there.
    might_win: Vec<bool>,
    /// Each is sorted.
    loses_to: Vec<Vec<RuleId>>,
}

impl<'a> Findings<'a> {
    fn new(precedence: &'a Precedence) -> Self {
        let rules = precedence.rules.len();
        Self {
            precedence,
            ties: VecMap::default(),
            wins: vec![false; rules],
            might_win: vec![false; rules],
            loses_to: vec![Vec::new(); rules],
        }
    }

    fn add_mode(&mut self, mode: ModeId, built: &Determinized, outcomes: &Outcomes) {
        let Determinized { subsets, preempted, .. } = built;
        for &(loser, winner) in preempted.iter().filter(|(loser, winner)| loser != winner) {
            insert_sorted(&mut self.loses_to[loser.index()], winner);
        }
        let mut trails = VecMap::default();
        for &(end, trail) in &outcomes.ends {
            let Subset { matches, outranked, .. } = &subsets[end.index()];
            let winner = matches[0];
            for &rule in matches {
                if self.precedence.ties(mode, winner, rule) {
                    let pair = (winner.max(rule), winner.min(rule));
                    trails.get_or_insert(pair, trail);
                }
                self.wins[rule.index()] |= self.withstands(mode, rule, winner);
            }
            for &rule in outranked {
                self.might_win[rule.index()] |= self.withstands(mode, rule, winner);
            }
        }
        // Rules that share several modes can tie sooner in one than in another.
        for &(pair, trail) in trails.entries() {
            let witness = outcomes.witness(trail);
            let known = self.ties.get_or_insert(pair, witness.clone());
            if outcomes.length(&witness) < outcomes.length(known) {
                *known = witness;
            }
        }
        for &(state, longer) in &outcomes.overtaken {
            let Subset { matches, outranked, .. } = &subsets[state.index()];
            for rule in matches.iter().chain(outranked).filter(|&&rule| rule != longer) {
                insert_sorted(&mut self.loses_to[rule.index()], longer);
            }
        }
    }

    /// A rule that ties, or that has the winner's effect and priority, has not lost.
    fn withstands(&mut self, mode: ModeId, rule: RuleId, winner: RuleId) -> bool {
        let loses = self.precedence.beats(mode, winner, rule);
        if loses {
            insert_sorted(&mut self.loses_to[rule.index()], winner);
        }
        !loses
    }

    /// The rules that are dead or not, depending on a condition that was not asked.
    fn doubtful(&self) -> Vec<RuleId> {
        let rules = (0..self.wins.len()).filter(|&rule| self.might_win[rule] && !self.wins[rule]);
        rules.map(RuleId::new).collect()
    }

    /// Takes a rule to be alive, with no proof.
    fn acquit(&mut self, rule: RuleId) {
        self.wins[rule.index()] = true;
    }

    fn name(&self, rule: RuleId) -> String {
        self.precedence.rules[rule.index()].name.clone()
    }

    fn ties(&self) -> impl Iterator<Item = Error> {
        self.ties.entries().iter().map(|&((rule, other), ref witness)| Error {
            origin: Origin::Rule(rule),
            name: self.name(rule),
            kind: ErrorKind::Tie {
                other,
                other_name: self.name(other),
                priority: self.precedence.priority(rule),
                witness: witness.clone(),
            },
        })
    }

    /// Those of `rules` that never win.
    fn dead(&self, rules: impl Iterator<Item = RuleId>) -> Vec<Warning> {
        let warning = |rule: RuleId| Warning {
            rule,
            name: self.name(rule),
            hidden_by: self.loses_to[rule.index()]
                .iter()
                .map(|&other| (other, self.name(other)))
                .collect(),
        };
        rules.filter(|rule| !self.wins[rule.index()]).map(warning).collect()
    }
}
