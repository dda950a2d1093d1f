//! Hands a spec to the core, and puts what the core finds on the attributes at fault.

mod explain;
mod grammar;

use lexer_core::internal::{Analysis, analyse};
use lexer_core::{Error, ErrorKind, Grammar, Origin, RuleId};

use crate::diagnostics::{Diagnostics, Warning};
use crate::spec::{Spec, Text};
pub use explain::report_code_size;
pub use grammar::grammar;

pub fn check(spec: &Spec<'_>, grammar: &Grammar, diagnostics: &mut Diagnostics) -> Analysis {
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
    analysis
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
