//! The mistakes that show in a grammar's options alone.

use super::definition::Grammar;
use super::error::{Error, ErrorKind, Origin};
use super::options::Matching;
use super::rule::{RuleId, Trigger};

pub(crate) fn validate_options(grammar: &Grammar, errors: &mut Vec<Error>) {
    let rules = &grammar.rules;
    for (index, rule) in rules.iter().enumerate() {
        if grammar.matching == Matching::First && rule.priority.is_some() {
            errors.push(Error::in_rule(grammar, RuleId::new(index), ErrorKind::PriorityUnderFirst));
        }
    }
    let Some(layout) = &grammar.layout else { return };
    let mut report = |name: &str, kind| {
        errors.push(Error { origin: Origin::Layout, name: name.to_owned(), kind })
    };
    let named = |name| rules.iter().filter(move |rule| rule.name() == name);
    if !named(&*layout.newline)
        .any(|rule| rule.trigger == Trigger::Pattern && rule.counts_as_last())
    {
        report(&layout.newline, ErrorKind::NewlineWithoutRule);
    }
    let mut names = vec![rules[layout.indent.index()].name(), rules[layout.dedent.index()].name()];
    names.dedup();
    for name in names.into_iter().filter(|name| named(name).count() > 1) {
        report(name, ErrorKind::IndentWithRule);
    }
}
