//! What a line's first bytes tell about its first token, so that the layout need not wait for a scan.

use lexer_core::RuleId;
use lexer_core::internal::{ModeId, Modes};

use super::actions::{Action, Actions};
use super::build::Plan;
use super::bytes::ByteSet;
use super::states::{State, StateId, States};
use crate::spec::Spec;

/// All that an indentation is made of.
const BLANKS: &[u8] = b" \t\x0C";

#[derive(Debug, PartialEq)]
pub struct LineStart {
    pub mode: ModeId,
    /// Of space and tab, those of which a run is one plain skip, if one of `firsts` follows it.
    pub skipped: ByteSet,
    /// ASCII bytes at which every scan gives a line's first token, or an error.
    pub firsts: ByteSet,
}

/// For `Main`, and each mode that can end a line. The lexer scans first in any other.
pub fn line_starts(
    modes: &Modes,
    spec: &Spec<'_>,
    actions: &Actions,
    plan: &Plan,
) -> Vec<LineStart> {
    let Some(layout) = &spec.options.layout else { return Vec::new() };
    let newline = spec.variant_named(&layout.newline);
    let (mut starters, mut newlines) = (Vec::new(), Vec::new());
    for (id, rule) in spec.rules.iter().enumerate() {
        let action = actions.of(RuleId::new(id));
        starters.extend(spec.starts_line(rule).then_some(action));
        newlines.extend((rule.variant == newline).then_some(action));
    }
    for lookup in &plan.lookups {
        if lookup.actions().all(|action| starters.contains(&action)) {
            starters.push(lookup.marker);
        }
    }
    let starts_line = |action: Action| starters.contains(&action);
    let folds_start_lines =
        plan.folding_keywords.iter().flatten().all(|one| starts_line(one.action));
    let states = &plan.states;
    let is_in_doubt = states.leading_to(|state| {
        state.action().is_some_and(|action| !starts_line(action))
            || (state.meets_fold && !folds_start_lines)
    });
    let ends_line =
        states.leading_to(|state| state.action().is_some_and(|action| newlines.contains(&action)));

    let mut all = Vec::new();
    for (index, &start) in states.starts.iter().enumerate() {
        let retries = modes.otherwise_pop[index] || modes.fallbacks[index].is_some();
        if retries || (index > 0 && !ends_line[start.0]) {
            continue;
        }
        let (mut skipped, mut firsts) = (ByteSet::EMPTY, ByteSet::ASCII - ByteSet::of(BLANKS));
        for state in states.past_tests(start) {
            let doubts = states[state].bytes.iter().filter(|edge| is_in_doubt[edge.1.0]);
            firsts = doubts.fold(firsts, |firsts, edge| firsts - edge.0);
        }
        for &blank in b" \t" {
            if let Some(longer) = after_skipped_run(states, start, blank, plan.skip) {
                (skipped, firsts) = (skipped | ByteSet::of(&[blank]), firsts - longer);
            }
        }
        all.push(LineStart { mode: ModeId::new(index), skipped, firsts });
    }
    all
}

/// If every run of `blank` is skipped, in one match or several: the bytes that a match can go on with.
fn after_skipped_run(states: &States, start: StateId, blank: u8, skip: Action) -> Option<ByteSet> {
    let next =
        |state: &State| state.bytes.iter().find(|edge| edge.0.contains(blank)).map(|edge| edge.1);
    let firsts = states.past_tests(start).into_iter().map(|state| next(&states[state]));
    let mut pending = firsts.collect::<Option<Vec<_>>>()?;
    let (mut is_seen, mut longer) = (vec![false; states.all.len()], ByteSet::EMPTY);
    while let Some(reached) = pending.pop() {
        if std::mem::replace(&mut is_seen[reached.0], true) {
            continue;
        }
        for state in states.past_tests(reached).into_iter().map(|state| &states[state]) {
            if state.action() != Some(skip) {
                return None;
            }
            longer = longer | state.live_bytes();
            pending.extend(next(state));
        }
    }
    Some(longer)
}
