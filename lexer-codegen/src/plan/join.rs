//! Joins the DFAs of all modes into one. What modes have in common is then one piece of code, and
//! so are rules with the same action.

use lexer_core::internal::{
    ClassId, Dfa, Edge, ModeId, Modes, State as DfaState, StateId as DfaStateId, VecMap,
    minimize_jointly,
};
use lexer_core::{Automaton, Encoding, RuleId};

use super::actions::{Action, Actions};
use super::lookup::Keywords;
use super::states::{Accept, State, StateId, States, intern};

pub struct Joined {
    pub states: States,
    /// The action of the first is the first number that [`Actions`] has not taken, and so on.
    pub keywords: Vec<Keywords>,
    /// For each mode, by rank.
    pub folding_keywords: Vec<Vec<FoldingKeyword>>,
    /// Whether some mode scans the text again where no rule matches.
    pub retries: bool,
}

/// A lifted keyword whose `k` or `s` also matches a character outside ASCII.
pub struct FoldingKeyword {
    pub text: Vec<u8>,
    pub action: Action,
    pub rank: usize,
}

/// All that keeps two states apart, other than their edges.
type Label = (Option<(Action, Option<usize>)>, bool);

pub fn join(automaton: &Automaton, encoding: Encoding, actions: &Actions) -> Joined {
    let (mut keywords, mut folding_keywords, mut dfas) = (Vec::new(), Vec::new(), Vec::new());
    let mut labels: VecMap<Label, usize> = VecMap::default();
    let mut blanks = Vec::new();
    for mode in (0..automaton.modes().names.len()).map(ModeId::new) {
        let mut scanner = automaton.scanner(mode);
        let mut lookups = VecMap::default();
        for (rule, host) in scanner.hosts.entries() {
            let place = intern(&mut keywords, Keywords::new(*rule, host, actions));
            lookups.get_or_insert(*rule, Action((actions.names().len() + place) as u32));
        }
        let accept_of = |rule| Accept {
            action: lookups.get(&rule).copied().unwrap_or_else(|| actions.of(rule)),
            rule,
            rank: (!scanner.folding.is_empty()).then(|| automaton.rank_in(mode, rule)),
        };
        for (state, &meets_fold) in scanner.dfa.states.iter_mut().zip(&scanner.meets_fold) {
            let DfaState::Read { accept: slot, .. } = state else { continue };
            let accept = slot.map(accept_of);
            let label = (accept.map(|accept| (accept.action, accept.rank)), meets_fold);
            let place = *labels.get_or_insert(label, blanks.len());
            if place == blanks.len() {
                blanks.push(State { accept, meets_fold, ..State::default() });
            }
            *slot = Some(RuleId::new(place));
        }
        let folding = scanner.folding.into_iter().map(|keyword| FoldingKeyword {
            text: keyword.text,
            action: actions.of(keyword.rule),
            rank: automaton.rank_in(mode, keyword.rule),
        });
        folding_keywords.push(folding.collect());
        dfas.push(scanner.dfa);
    }

    let joint = minimize_jointly(&dfas);
    let mut states =
        States::new(automaton.alphabet(), encoding, automaton.aheads(), automaton.behinds());
    let StateId(first) = states.add(&joint.dfa, &|label| blanks[label.index()].clone());
    states.starts = joint.starts.iter().map(|start| StateId(first + start.index())).collect();
    let Modes { otherwise_pop, fallbacks, .. } = automaton.modes();
    let mut retried = joint.starts;
    let mut modes = otherwise_pop.iter().zip(fallbacks);
    retried.retain(|_| modes.next().is_some_and(|(&pops, fallback)| pops || fallback.is_some()));
    mark_roll_backs(&mut states.all[first..], joint.dfa, &retried);
    Joined { states, keywords, folding_keywords, retries: !retried.is_empty() }
}

/// A scan from one of the `retried` starts rolls back even if it has matched nothing.
fn mark_roll_backs(states: &mut [State], mut labelled: Dfa, retried: &[DfaStateId]) {
    for (source, state) in labelled.states.iter_mut().zip(&*states) {
        if let DfaState::Read { accept, .. } = source {
            *accept = state.accept.map(|accept| accept.rule);
        }
    }
    let edge = |&to| Edge { first: ClassId::new(0), last: ClassId::new(0), to };
    let edges = retried.iter().map(edge).collect();
    labelled.states.push(DfaState::Read { accept: Some(RuleId::new(0)), edges });
    for (state, rolls_back) in states.iter_mut().zip(labelled.rollback_cycles()) {
        state.rolls_back = rolls_back;
    }
}
