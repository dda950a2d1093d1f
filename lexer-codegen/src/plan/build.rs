//! The plan of a grammar's machine, from its automaton.

use lexer_core::internal::word_characters;
use lexer_core::{Automaton, Encoding, RuleId};

use super::actions::{Action, Actions, Names};
use super::direct::{Direct, direct};
use super::join::{FoldingKeyword, Joined, join};
use super::lookup::Lookup;
use super::parts::{RuleParts, parts};
use super::split::Sizes;
use super::states::{CharSetId, Question, State, States, Test};
use crate::spec::{Options, Spec};

pub struct Plan {
    pub states: States,
    pub direct: Direct,
    pub lookups: Vec<Lookup>,
    /// For each mode, by rank.
    pub folding_keywords: Vec<Vec<FoldingKeyword>>,
    /// `\w` outside ASCII, if an assertion needs it.
    pub word: Option<CharSetId>,
    /// Whether some mode scans the text again where no rule matches.
    pub retries: bool,
    /// How many bytes before a token its look-behinds can read, if there are any.
    pub behind: Option<usize>,
    pub parts: Vec<RuleParts>,
    pub skip: Action,
    /// The name of each action, and of each lookup's marker.
    pub names: Vec<String>,
}

/// Past the limit on code size, the error is the rule most to blame.
pub fn plan(automaton: &Automaton, actions: &Actions, spec: &Spec<'_>) -> Result<Plan, RuleId> {
    let options = &spec.options;
    let encoding = if options.utf8() { Encoding::Utf8 } else { Encoding::Bytes };
    let Joined { mut states, keywords, folding_keywords, retries } =
        join(automaton, encoding, actions);
    states.all.iter_mut().for_each(|state| state.rolls_back &= !options.unguarded);
    let markers = (actions.names().len() as u32..).map(Action);
    let lookups: Vec<_> =
        markers.zip(&keywords).map(|(marker, list)| Lookup::new(marker, list, &states)).collect();
    let parts = parts(automaton, spec, actions, &mut states);
    let word = states.all.iter().any(asks_for_unicode_words);
    let word = word.then(|| states.char_set(word_characters().within(0x80, char::MAX.into())));
    let room = (options.code_size() as usize).checked_sub(size(&states, &lookups));
    if room.is_none() && !automaton.rules().is_empty() {
        return Err(most_to_blame(&states, automaton.rules().len()));
    }
    if parts.iter().map(RuleParts::size).sum::<usize>() > room.unwrap_or(0) {
        parts.iter().max_by_key(|parts| parts.size()).map_or(Ok(()), |most| Err(most.rule))?;
    }
    let direct = direct(&mut states, actions.skip, sizes(options));
    let names = names(actions, &lookups);
    // An anchor in a look-behind sees one character further.
    let behind = (!automaton.behinds().is_empty()).then(|| automaton.longest_behind() + 4);
    Ok(Plan {
        behind,
        states,
        direct,
        lookups,
        folding_keywords,
        word,
        retries,
        parts,
        skip: actions.skip,
        names,
    })
}

impl Plan {
    pub fn is_guarded(&self) -> bool {
        self.states.all.iter().any(|state| state.rolls_back)
    }
}

fn asks_for_unicode_words(state: &State) -> bool {
    matches!(state.test, Some(Test { question: Question::Look(look), .. }) if look.is_unicode())
}

/// Tests make small grammars take the paths of large ones.
fn sizes(options: &Options) -> Sizes {
    match options {
        Options { stepped: true, .. } => Sizes { hot: 0, part: 0, all: 0 },
        Options { split: true, .. } => Sizes { hot: 120, part: 100, all: 1500 },
        _ => Sizes::DEFAULT,
    }
}

fn names(actions: &Actions, lookups: &[Lookup]) -> Vec<String> {
    let mut names = actions.names().to_vec();
    let mut taken = Names::default();
    for name in names.iter().filter(|name| name.contains("_OR_KEYWORD")) {
        taken.fresh(name);
    }
    for lookup in lookups {
        names.push(taken.fresh(&format!("{}_OR_KEYWORD", names[lookup.otherwise.0 as usize])));
    }
    names
}

/// Roughly the number of `match` arms and ranges in the stepped form.
pub fn size(states: &States, lookups: &[Lookup]) -> usize {
    let edges: usize = states.all.iter().map(|state| 1 + state.successors().len()).sum();
    let ranges: usize = states.char_sets.iter().map(|set| set.ranges().len() / 2).sum();
    edges + ranges + lookups.iter().map(Lookup::size).sum::<usize>()
}

/// Each state counts against the rule of the nearest state ahead that accepts.
fn most_to_blame(states: &States, rules: usize) -> RuleId {
    let mut charges = vec![0; rules];
    for accept in states.nearest_accepts().into_iter().flatten() {
        charges[accept.rule.index()] += 1;
    }
    RuleId::new((0..rules).max_by_key(|&rule| charges[rule]).unwrap_or(0))
}
