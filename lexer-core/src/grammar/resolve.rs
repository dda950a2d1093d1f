//! Modes: from names to ids, and the checks on them.

use super::definition::Grammar;
use super::error::{Error, ErrorKind, Origin};
use super::modes::{ModeId, Modes};
use super::rule::{ModeChange, RuleId};
use crate::support::graph::reachable;
use crate::support::hash::Interner;
use crate::support::suggest::nearest;

/// The generated lexers keep a mode in a byte.
const MOST_MODES: usize = 256;

pub(crate) fn resolve_modes(grammar: &Grammar, errors: &mut Vec<Error>) -> Modes {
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
