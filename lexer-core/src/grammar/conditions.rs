//! What rules ask of the last token and of the caller's flags, by number.

use super::definition::Grammar;
use super::error::{Error, ErrorKind};
use super::rule::{Last, RuleId};
use crate::support::hash::Interner;
use crate::support::id::dense_id;
use crate::support::ordered::insert_sorted;
use crate::support::suggest::nearest;

dense_id! {
    /// A set in [`Conditions::afters`].
    AfterId
}

dense_id! {
    /// A flag in [`Conditions::flags`].
    WhenId
}

/// Something about a token's context that is true or false for the whole of its scan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Requirement {
    /// The last token is in the set.
    After(AfterId),
    /// The flag is set.
    When(WhenId),
}

/// A set that the last token may be in.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct AfterSet {
    /// Whether it holds "no token yet".
    pub start: bool,
    /// The names of its tokens, sorted.
    pub tokens: Vec<String>,
}

impl AfterSet {
    /// Whether it holds the token of this name, or for `None` the start.
    pub fn contains(&self, last: Option<&str>) -> bool {
        last.map_or(self.start, |name| {
            self.tokens.binary_search_by(|own| (**own).cmp(name)).is_ok()
        })
    }
}

/// A grammar's conditions, resolved.
#[derive(Clone, Debug, Default)]
pub struct Conditions {
    /// The distinct sets.
    pub afters: Vec<AfterSet>,
    /// The names of the flags.
    pub flags: Vec<String>,
    /// For each rule, what it asks and the answers that it needs.
    pub of_rule: Vec<Vec<(Requirement, bool)>>,
    /// For each thing that the last token can be, whether each set holds it.
    memberships: Vec<Vec<bool>>,
}

impl Conditions {
    /// The answer for `set`, if it is the same for every last token that gives the `known` answers.
    pub(crate) fn implied(&self, set: AfterId, known: &[(AfterId, bool)]) -> Option<bool> {
        let fits = |sets: &&Vec<bool>| known.iter().all(|&(set, holds)| sets[set.index()] == holds);
        let mut answers = self.memberships.iter().filter(fits).map(|sets| sets[set.index()]);
        let first = answers.next()?;
        answers.all(|answer| answer == first).then_some(first)
    }
}

pub(crate) fn resolve_conditions(grammar: &Grammar, errors: &mut Vec<Error>) -> Conditions {
    let has_afters = grammar.rules.iter().any(|rule| !rule.afters.is_empty());
    let tokens = if has_afters { last_tokens(grammar) } else { Vec::new() };
    let mut conditions = Conditions::default();
    let mut flags = Interner::default();
    for (index, rule) in grammar.rules.iter().enumerate() {
        let mut asked = Vec::new();
        for (list, holds) in &rule.afters {
            let mut report = |kind| errors.push(Error::in_rule(grammar, RuleId::new(index), kind));
            let set = after_set(grammar, &tokens, list, &mut report);
            let afters = &mut conditions.afters;
            let id = afters.iter().position(|known| *known == set).unwrap_or_else(|| {
                afters.push(set);
                afters.len() - 1
            });
            asked.push((Requirement::After(AfterId::new(id)), *holds));
        }
        for flag in &rule.flags {
            asked.push((Requirement::When(WhenId::new(flags.intern(flag.clone()))), true));
        }
        conditions.of_rule.push(asked);
    }
    for last in tokens.into_iter().map(Some).chain([None]) {
        let sets = conditions.afters.iter().map(|set| set.contains(last)).collect();
        insert_sorted(&mut conditions.memberships, sets);
    }
    Conditions { flags: flags.values, ..conditions }
}

/// The names that the last token can have, sorted.
fn last_tokens(grammar: &Grammar) -> Vec<&str> {
    let mut tokens = Vec::new();
    for rule in grammar.rules.iter().filter(|rule| rule.counts_as_last()) {
        insert_sorted(&mut tokens, rule.name());
    }
    for name in &grammar.declared_tokens {
        if grammar.rules.iter().all(|rule| rule.name != *name || rule.more) {
            insert_sorted(&mut tokens, name);
        }
    }
    tokens
}

fn after_set(
    grammar: &Grammar,
    tokens: &[&str],
    list: &[Last],
    report: &mut dyn FnMut(ErrorKind),
) -> AfterSet {
    let mut set = AfterSet::default();
    for last in list {
        let Last::Token(token) = last.clone() else {
            set.start = true;
            continue;
        };
        if tokens.contains(&&*token) {
            insert_sorted(&mut set.tokens, token);
        } else if grammar.rules.iter().any(|rule| rule.name == token) {
            report(ErrorKind::NeverLast { token });
        } else {
            let known = tokens.iter().copied().chain(["start"]);
            let nearest = nearest(&token, known).unwrap_or_default().to_owned();
            report(ErrorKind::UnknownToken { token, nearest });
        }
    }
    set
}
