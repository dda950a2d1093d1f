//! Modes: from names to ids, and the checks on them.

use crate::error::{Error, ErrorKind, Origin};
use crate::grammar::{Grammar, RuleId};
use crate::graph::reachable;
use crate::hash::Interner;
use crate::id::dense_id;
use crate::suggest::nearest;

dense_id! {
    /// A mode. `Main` is 0, and the others follow in the order that rules join them.
    ModeId
}

/// The generated lexers keep a mode in a byte.
const MOST_MODES: usize = 256;

/// What a rule does to the stack of modes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModeChange<M = String> {
    /// Enters a mode, and remembers the current one.
    Push(M),
    /// Returns to the mode that the last `Push` remembered.
    Pop,
    /// Replaces the current mode.
    Goto(M),
}

/// A grammar's modes, resolved.
#[derive(Clone, Debug)]
pub struct Modes {
    /// Each mode's name.
    pub names: Vec<String>,
    /// Each mode's rules.
    pub rules: Vec<Vec<RuleId>>,
    /// Each rule's change of mode.
    pub changes: Vec<Option<ModeChange<ModeId>>>,
}

pub(crate) fn resolve(grammar: &Grammar, errors: &mut Vec<Error>) -> Modes {
    let main = ["Main".to_owned()];
    let mut names = Interner::default();
    names.intern(main[0].clone());
    let mut rules: Vec<Vec<RuleId>> = vec![Vec::new()];
    for (index, rule) in grammar.rules.iter().enumerate() {
        for name in if rule.modes.is_empty() { &main[..] } else { &rule.modes } {
            let mode = names.intern(name.clone());
            rules.resize(names.values.len(), Vec::new());
            if rules[mode].last() != Some(&RuleId::new(index)) {
                rules[mode].push(RuleId::new(index));
            }
        }
    }
    let names = names.values;

    let errors_before = errors.len();
    let mut find = |mode: &String, origin: Origin, name: &String| {
        let found = names.iter().position(|known| known == mode);
        if found.is_none() {
            let nearest = nearest(mode, names.iter().map(String::as_str)).unwrap_or("Main").into();
            let kind = ErrorKind::UnknownMode { mode: mode.clone(), nearest };
            errors.push(Error { origin, name: name.clone(), kind });
        }
        found.map(ModeId::new)
    };
    let mut entries = vec![0];
    for (index, mode) in grammar.entry_modes.iter().enumerate() {
        entries.extend(find(mode, Origin::EntryMode(index), mode).map(ModeId::index));
    }
    let mut changes = Vec::new();
    for (index, rule) in grammar.rules.iter().enumerate() {
        let origin = Origin::Rule(RuleId::new(index));
        changes.push(match &rule.mode_change {
            Some(ModeChange::Push(mode)) => find(mode, origin, &rule.name).map(ModeChange::Push),
            Some(ModeChange::Goto(mode)) => find(mode, origin, &rule.name).map(ModeChange::Goto),
            Some(ModeChange::Pop) => Some(ModeChange::Pop),
            None => None,
        });
    }

    let modes = Modes { names, rules, changes };
    let blame = |mode: usize, kind| Error::in_rule(grammar, modes.rules[mode][0], kind);
    if modes.names.len() > MOST_MODES {
        errors.push(blame(MOST_MODES, ErrorKind::TooManyModes { most: MOST_MODES }));
    }
    // A misspelt target leaves the mode that it meant unreachable, which is the same mistake.
    if errors.len() == errors_before {
        let reached = reachable(&modes.successors(), entries);
        for mode in (0..reached.len()).filter(|&mode| !reached[mode]) {
            errors
                .push(blame(mode, ErrorKind::UnreachableMode { mode: modes.names[mode].clone() }));
        }
    }
    modes
}

impl Modes {
    fn successors(&self) -> Vec<Vec<usize>> {
        let target = |rule: &RuleId| match self.changes[rule.index()] {
            Some(ModeChange::Push(mode) | ModeChange::Goto(mode)) => Some(mode.index()),
            _ => None,
        };
        self.rules.iter().map(|rules| rules.iter().filter_map(target).collect()).collect()
    }
}
