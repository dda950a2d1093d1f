//! Hands a spec to the core, and puts what the core finds on the attributes at fault.

mod explain;
mod grammar;
mod parts;

use lexer_core::internal::{Analysis, analyse};
use lexer_core::{Error, ErrorKind, Grammar, Origin, RuleId};

use crate::diagnostics::{Diagnostics, Warning};
use crate::spec::{Parts, Spec, Text};
pub use explain::report_code_size;
pub use grammar::grammar;

/// It also fills in each rule's parts.
pub fn check(spec: &mut Spec<'_>, grammar: &Grammar, diagnostics: &mut Diagnostics) -> Analysis {
    let analysis = analyse(grammar);
    for error in analysis.errors.iter().filter(|error| !follows_from_another(spec, error)) {
        diagnostics.push(explain::explain(spec, &analysis.modes, error));
    }
    for warning in &analysis.pattern_warnings {
        let span = explain::pattern_span(spec, warning.origin);
        diagnostics.warn(Warning::Pattern, span, warning.to_string());
    }
    for warning in &analysis.warnings {
        warn_unreachable(spec, warning, diagnostics);
    }
    for (index, core) in grammar.rules().iter().enumerate().take(spec.rules.len()) {
        match parts_of(spec, (RuleId::new(index), core), &analysis, diagnostics) {
            Some(parts) => spec.rules[index].parts = parts,
            None => spec.rules[index].is_broken = true,
        }
    }
    analysis
}

/// `None` if the rule's action can't be printed, for a mistake that has been reported.
fn parts_of(
    spec: &Spec<'_>,
    (id, core): (RuleId, &lexer_core::Rule),
    analysis: &Analysis,
    diagnostics: &mut Diagnostics,
) -> Option<Parts> {
    let rule = Some(&spec.rules[id.index()]).filter(|rule| !rule.is_broken)?;
    let groups = analysis.groups.get(id.index()).and_then(Option::as_deref);
    let Some(groups) = groups.filter(|_| rule.pattern.text != Text::Unread) else {
        return (!rule.needs_groups(spec)).then(Parts::default);
    };
    let parts = parts::Parsed { rule, core, groups }.parts(spec, diagnostics);
    let mut parts = parts.map_err(|error| diagnostics.push(error)).ok()?;
    let Some(automaton) = &analysis.automaton else { return Some(parts) };
    let mut locate = |groups: &[usize]| {
        let explain = |error| diagnostics.push(explain::explain(spec, &analysis.modes, &error));
        automaton.captures(id, groups).map_err(explain).ok()
    };
    if let Some(closer) = automaton.closer(id) {
        parts.tag = Some(locate(&[closer.group])?);
    }
    if !parts.groups.is_empty() {
        let wanted: Vec<_> = parts.groups.iter().map(|group| group.index).collect();
        parts.captures = Some(locate(&wanted)?);
    }
    Some(parts)
}

fn is_broken(spec: &Spec<'_>, rule: RuleId) -> bool {
    spec.options.is_broken || spec.rules.get(rule.index()).is_some_and(|rule| rule.is_broken)
}

/// An argument that could not be read may have been the one to enter a mode or settle a tie.
fn follows_from_another(spec: &Spec<'_>, error: &Error) -> bool {
    match (&error.kind, error.origin) {
        (ErrorKind::UnknownMode { .. } | ErrorKind::UnreachableMode { .. }, _) => {
            spec.options.is_broken || spec.rules.iter().any(|rule| rule.is_broken)
        }
        (ErrorKind::Tie { other, .. }, Origin::Rule(rule)) => {
            is_broken(spec, rule) || is_broken(spec, *other)
        }
        _ => false,
    }
}

fn warn_unreachable(spec: &Spec<'_>, warning: &lexer_core::Warning, diagnostics: &mut Diagnostics) {
    let Some(rule) = spec.rules.get(warning.rule.index()) else { return };
    let follows_from_another = rule.pattern.text == Text::Unread
        || spec.options.subpatterns.iter().any(|(_, pattern)| pattern.text == Text::Unread)
        || is_broken(spec, warning.rule)
        || warning.hidden_by.iter().any(|(other, _)| is_broken(spec, *other));
    if rule.allow_unreachable || follows_from_another {
        return;
    }
    let fix = match warning.hidden_by[..] {
        [] => "change its pattern",
        _ if spec.options.matches_first => "list it earlier",
        _ => "give it a higher `priority`",
    };
    let message = format!("{warning}\nhelp: {fix}, remove it, or add `allow_unreachable = true`");
    diagnostics.warn(Warning::Unreachable, rule.pattern.span, message);
}
