//! Modes: from names to ids, and the checks on them.

use super::definition::Grammar;
use super::error::{Error, ErrorKind, Origin};
use super::modes::{ModeId, Modes};
use super::rule::{ModeChange, Rule, RuleId, Trigger};
use crate::support::graph::reachable;
use crate::support::hash::Interner;
use crate::support::ordered::insert_sorted;
use crate::support::suggest::nearest;

/// The generated lexers keep a mode in a byte.
const MOST_MODES: usize = 256;

pub(crate) fn resolve_modes(grammar: &Grammar, errors: &mut Vec<Error>) -> Modes {
    let names = names(grammar);
    let count = names.len();
    let modes = Modes {
        names,
        rules: vec![Vec::new(); count],
        changes: Vec::new(),
        parents: vec![None; count],
        may_end: vec![false; count],
        otherwise_pop: vec![false; count],
        fallbacks: vec![None; count],
    };
    let errors_before = errors.len();
    let mut resolver = Resolver { grammar, modes, errors };
    resolver.read_declarations();
    resolver.read_rules();
    resolver.inherit();
    let entries = resolver.entries();
    if count > MOST_MODES {
        resolver.blame(MOST_MODES, ErrorKind::TooManyModes { most: MOST_MODES });
    }
    // A misspelt target leaves the mode that it meant unreachable, which is the same mistake.
    if resolver.errors.len() == errors_before {
        resolver.refuse_unreachable(entries);
    }
    resolver.modes
}

fn names(grammar: &Grammar) -> Vec<String> {
    let mut names = Interner::default();
    names.intern("Main".to_owned());
    let joined = grammar.rules.iter().flat_map(|rule| &rule.modes);
    for name in joined.chain(grammar.modes.iter().map(|mode| &mode.name)) {
        names.intern(name.clone());
    }
    names.values
}

fn belongs(rule: &Rule, mode: &String) -> bool {
    rule.every_mode || rule.modes.contains(mode) || (rule.modes.is_empty() && mode == "Main")
}

struct Resolver<'a> {
    grammar: &'a Grammar,
    modes: Modes,
    errors: &'a mut Vec<Error>,
}

impl Resolver<'_> {
    /// The mode that the part of the grammar at `origin`, which is called `name`, refers to.
    fn find(&mut self, mode: &str, origin: Origin, name: &str) -> Option<ModeId> {
        let names = &self.modes.names;
        let found = names.iter().position(|known| known == mode);
        if found.is_none() {
            let nearest = nearest(mode, names.iter().map(String::as_str)).unwrap_or("Main").into();
            let kind = ErrorKind::UnknownMode { mode: mode.to_owned(), nearest };
            self.errors.push(Error { origin, name: name.to_owned(), kind });
        }
        found.map(ModeId::new)
    }

    fn read_declarations(&mut self) {
        for (index, declared) in self.grammar.modes.iter().enumerate() {
            let (origin, name) = (Origin::Mode(index), &declared.name);
            let Some(mode) = self.find(name, origin, name) else { continue };
            self.modes.may_end[mode.index()] |= declared.may_end || declared.otherwise_pop;
            self.modes.otherwise_pop[mode.index()] |= declared.otherwise_pop;
            let parent =
                declared.parent.as_ref().and_then(|parent| self.find(parent, origin, name));
            if let Some(Err(kind)) = parent.map(|parent| self.adopt(mode, parent)) {
                self.errors.push(Error::in_mode(self.grammar, index, kind));
            }
        }
    }

    fn adopt(&mut self, mode: ModeId, parent: ModeId) -> Result<(), ErrorKind> {
        let modes = &mut self.modes;
        if modes.parents[mode.index()].is_some_and(|known| known != parent) {
            return Err(ErrorKind::SecondParent);
        }
        let mut line = vec![mode, parent];
        line.extend(modes.ancestors(parent));
        if let Some(length) = line[1..].iter().position(|&ancestor| ancestor == mode) {
            let names = line[..=length].iter().map(|mode| modes.names[mode.index()].clone());
            return Err(ErrorKind::InheritanceCycle { modes: names.collect() });
        }
        modes.parents[mode.index()] = Some(parent);
        Ok(())
    }

    fn read_rules(&mut self) {
        for (index, rule) in self.grammar.rules.iter().enumerate() {
            let id = RuleId::new(index);
            let mut find = |mode| self.find(mode, Origin::Rule(id), &rule.name);
            let change = match &rule.mode_change {
                Some(ModeChange::Push(mode)) => find(mode).map(ModeChange::Push),
                Some(ModeChange::Goto(mode)) => find(mode).map(ModeChange::Goto),
                Some(ModeChange::Pop) => Some(ModeChange::Pop),
                Some(ModeChange::PopIfAny) => Some(ModeChange::PopIfAny),
                None => None,
            };
            self.modes.changes.push(change);
            if let Err(kind) = self.join(id, rule) {
                self.errors.push(Error::in_rule(self.grammar, id, kind));
            }
        }
    }

    fn join(&mut self, id: RuleId, rule: &Rule) -> Result<(), ErrorKind> {
        let Modes { names, rules, otherwise_pop, fallbacks, .. } = &mut self.modes;
        for (mode, name) in names.iter().enumerate().filter(|(_, name)| belongs(rule, name)) {
            match rule.trigger {
                Trigger::Pattern => rules[mode].push(id),
                Trigger::Fallback if otherwise_pop[mode] => {
                    return Err(ErrorKind::FallbackWithOtherwise { mode: name.clone() });
                }
                Trigger::Fallback if fallbacks[mode].is_some() => {
                    return Err(ErrorKind::SecondFallback { mode: name.clone() });
                }
                Trigger::Fallback => fallbacks[mode] = Some(id),
                Trigger::Eof | Trigger::Error | Trigger::Layout => {}
            }
        }
        Ok(())
    }

    fn inherit(&mut self) {
        let mut all = self.modes.rules.clone();
        for (mode, rules) in all.iter_mut().enumerate() {
            for ancestor in self.modes.ancestors(ModeId::new(mode)) {
                self.modes.rules[ancestor.index()]
                    .iter()
                    .for_each(|&rule| insert_sorted(rules, rule));
            }
        }
        self.modes.rules = all;
    }

    /// The modes that are entered without a rule.
    fn entries(&mut self) -> Vec<usize> {
        let mut entries = vec![0];
        for (index, mode) in self.grammar.entry_modes.iter().enumerate() {
            entries.extend(self.find(mode, Origin::EntryMode(index), mode).map(ModeId::index));
        }
        entries
    }

    /// A mode that a reached one inherits from counts as reached.
    fn refuse_unreachable(&mut self, entries: Vec<usize>) {
        let Modes { rules, changes, parents, fallbacks, .. } = &self.modes;
        let target = |rule: &RuleId| match changes[rule.index()] {
            Some(ModeChange::Push(mode) | ModeChange::Goto(mode)) => Some(mode),
            _ => None,
        };
        let successors = |mode: usize| {
            let targets = rules[mode].iter().chain(&fallbacks[mode]).filter_map(target);
            targets.chain(parents[mode]).map(ModeId::index).collect()
        };
        let graph: Vec<Vec<usize>> = (0..rules.len()).map(successors).collect();
        let reached = reachable(&graph, entries);
        for mode in (0..reached.len()).filter(|&mode| !reached[mode]) {
            self.blame(mode, ErrorKind::UnreachableMode { mode: self.modes.names[mode].clone() });
        }
    }

    /// Reports on the first rule that names `mode`, or else on its declaration.
    fn blame(&mut self, mode: usize, kind: ErrorKind) {
        let (grammar, name) = (self.grammar, &self.modes.names[mode]);
        let declaration = grammar.modes.iter().position(|declared| declared.name == *name);
        self.errors.push(match grammar.rules.iter().position(|rule| rule.modes.contains(name)) {
            Some(rule) => Error::in_rule(grammar, RuleId::new(rule), kind),
            None => Error::in_mode(grammar, declaration.expect("something made the mode"), kind),
        });
    }
}
