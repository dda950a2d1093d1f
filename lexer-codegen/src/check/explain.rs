//! The core's errors as the derive's: on the right tokens, and with the attribute to write.

use std::collections::BTreeSet;

use lexer_core::internal::Modes;
use lexer_core::{Error, ErrorKind, Limit, ModeChange, Origin, RuleId};
use proc_macro2::Span;
use quote::ToTokens;
use syn::Ident;

use super::grammar::{plain, rule_name};
use crate::diagnostics::{Diagnostics, resembling, with_help};
use crate::spec::{Notation, Rule, Spec};

pub fn explain(spec: &Spec<'_>, modes: &Modes, error: &Error) -> syn::Error {
    let rule =
        if let Origin::Rule(rule) = error.origin { spec.rules.get(rule.index()) } else { None };
    let resembling_mode = |mode: &str| {
        resembling(mode, modes.names.iter().map(String::as_str).filter(|name| *name != mode))
    };
    let help = match &error.kind {
        ErrorKind::Tie { priority, other, .. } => {
            let is_stated = spec.rules[other.index()].priority.or(rule.and_then(|rule| rule.priority));
            let verb = if is_stated.is_some() { "give" } else { "add" };
            let both_ask = spec.rules[other.index()].after.is_some() && rule.is_some_and(|rule| rule.after.is_some());
            let or = if both_ask { ", or make their conditions exclude each other" } else { "" };
            format!("{verb} `priority = {}` to the rule that should win{or}", priority.saturating_add(1))
        }
        ErrorKind::UnknownMode { mode, .. } => {
            let help = match resembling_mode(mode) {
                Some(nearest) => format!("did you mean `{nearest}`?"),
                None => format!("add `mode = {mode}` to the rules that apply there"),
            };
            let message = format!("unknown mode `{mode}`: no rule belongs to it");
            return with_help(locate(spec, error), message, help);
        }
        ErrorKind::EmptyMatch => empty_match_help(rule).to_owned(),
        ErrorKind::InvalidUtf8 => {
            "to lex `[u8]`, add `#[lexer(utf8 = false)]`; to match characters, write a string pattern without `(?-u)`".to_owned()
        }
        ErrorKind::DuplicateSubpattern => "rename one, or remove it".to_owned(),
        ErrorKind::UnreachableMode { mode, .. } => {
            let slip = resembling_mode(mode).map(|nearest| format!("did you mean `{nearest}`? If not, "));
            format!(
                "{}add `push = {mode}` or `goto = {mode}` to a rule, or `#[lexer(entry_modes({mode}))]` if your own code enters it",
                slip.unwrap_or_default()
            )
        }
        ErrorKind::TooManyModes { .. } => "split the lexer in two, and switch with `morph`".to_owned(),
        ErrorKind::TooLarge { limit: Limit::Nesting, value, .. } => way_out(Some("remove some groups"), "nesting", *value),
        ErrorKind::TooLarge { limit: Limit::NfaStates, value, .. } => way_out(loosen(spec, rule), "nfa_states", *value),
        ErrorKind::TooLarge { value, .. } => way_out(loosen(spec, rule), "dfa_states", *value),
        _ => return syn::Error::new(locate(spec, error), error),
    };
    with_help(locate(spec, error), error, help)
}

fn locate(spec: &Spec<'_>, error: &Error) -> Span {
    name_at_fault(spec, error).map_or_else(|| pattern_span(spec, error.origin), Ident::span)
}

/// The name of a mode, a variant or a subpattern, where that is more to blame than a pattern.
fn name_at_fault<'a>(spec: &'a Spec<'_>, error: &Error) -> Option<&'a Ident> {
    let options = &spec.options;
    match (error.origin, &error.kind) {
        (Origin::Rule(rule), kind) if rule.index() < spec.rules.len() => {
            let rule = &spec.rules[rule.index()];
            match (kind, &rule.mode_change) {
                (
                    ErrorKind::UnknownMode { .. },
                    Some(ModeChange::Push(mode) | ModeChange::Goto(mode)),
                ) => Some(mode),
                (ErrorKind::UnreachableMode { mode, .. }, _) => {
                    rule.modes.iter().find(|name| *name == mode)
                }
                (ErrorKind::NeverLast { token, .. }, _) => {
                    rule.after.as_ref()?.variants.iter().find(|name| *name == token)
                }
                _ => None,
            }
        }
        (Origin::Rule(_) | Origin::Layout, kind) => {
            let variant =
                spec.variants.iter().find(|variant| plain(&variant.ident) == error.name)?;
            let mode = match kind {
                ErrorKind::UnreachableMode { mode, .. }
                | ErrorKind::FallbackWithOtherwise { mode, .. } => {
                    variant.fallback_in.iter().find(|name| *name == mode)
                }
                _ => None,
            };
            Some(mode.unwrap_or(&variant.ident))
        }
        (
            Origin::Mode(index),
            ErrorKind::UnknownMode { .. } | ErrorKind::InheritanceCycle { .. },
        ) => options.modes[index].inherit.as_ref(),
        (Origin::Mode(index), _) => Some(&options.modes[index].name),
        (Origin::Subpattern(index), ErrorKind::DuplicateSubpattern) => {
            Some(&options.subpatterns[index].0)
        }
        (Origin::EntryMode(index), _) => Some(&options.entry_modes[index]),
        _ => None,
    }
}

pub fn pattern_span(spec: &Spec<'_>, origin: Origin) -> Span {
    let pattern = match origin {
        Origin::Rule(rule) => spec.rules.get(rule.index()).map(|rule| &rule.pattern),
        Origin::Subpattern(index) => Some(&spec.options.subpatterns[index].1),
        _ => None,
    };
    pattern.map_or_else(Span::call_site, |pattern| pattern.span)
}

fn empty_match_help(rule: Option<&Rule>) -> String {
    let text = rule.map_or(&[][..], |rule| rule.pattern.text.bytes());
    // An operator that is escaped, or that opens `(?`, is none.
    let has = |operator: u8| {
        text.windows(2).any(|pair| pair[1] == operator && !b"\\(".contains(&pair[0]))
    };
    let fix = match text {
        [] | b"$" | br"\z" => "for the end of the input, mark a variant `#[lexer(eof)]`",
        [b'|', ..] => "remove the empty alternative",
        [.., before, b'|'] if *before != b'\\' => "remove the empty alternative",
        _ if has(b'*') => "did you mean `+` for `*`?",
        _ if has(b'?') => "remove a `?`, so that one part is required",
        _ => "make one part of the pattern required",
    };
    format!("a token has at least one character; {fix}")
}

/// How to make a grammar smaller, where there is a likely way.
fn loosen(spec: &Spec<'_>, rule: Option<&Rule>) -> Option<&'static str> {
    loosen_count(spec, rule).or_else(|| share_conditions(spec))
}

/// Rules that start alike are asked together, and the automaton has a part for each set of answers.
fn share_conditions(spec: &Spec<'_>) -> Option<&'static str> {
    const MANY: usize = 8;
    let whens = spec.rules.iter().filter_map(|rule| rule.when.as_ref());
    let distinct: BTreeSet<_> = whens.map(|when| when.to_token_stream().to_string()).collect();
    (distinct.len() >= MANY).then_some(
        "each different `when` among rules that start alike doubles their code; let them share one, or ask the extras in a callback",
    )
}

/// For a rule that has a long counted repeat, itself or in a subpattern.
fn loosen_count(spec: &Spec<'_>, rule: Option<&Rule>) -> Option<&'static str> {
    let rule = rule.filter(|rule| rule.notation != Notation::Token)?;
    let mut unused: Vec<_> = spec.options.subpatterns.iter().collect();
    let mut used = vec![&rule.pattern];
    while let Some(pattern) = used.pop() {
        let text = String::from_utf8_lossy(pattern.text.bytes());
        if has_long_count(&text) {
            return Some(
                "write `+` or `*` for a counted repeat and check the length in a callback",
            );
        }
        unused.retain(|(name, pattern)| {
            let is_used = text.contains(&format!("(?&{})", plain(name)));
            used.extend(is_used.then_some(pattern));
            !is_used
        });
    }
    None
}

/// The few digits of an escape, as in `[0-9a-f]{4}`, are never what makes a grammar large.
fn has_long_count(pattern: &str) -> bool {
    pattern.match_indices('{').any(|(at, _)| {
        let before = pattern[..at].strip_suffix(['x', 'u', 'U']).unwrap_or(&pattern[..at]);
        let is_escape = (before.len() - before.trim_end_matches('\\').len()) % 2 == 1;
        let bounds = pattern[at + 1..].split('}').next().unwrap_or_default();
        !is_escape && bounds.split(',').any(|bound| matches!(bound.trim().parse(), Ok(5_u32..)))
    })
}

fn way_out(simplify: Option<&str>, key: &str, value: u32) -> String {
    let simplify = simplify.map(|how| format!("{how}, or ")).unwrap_or_default();
    let raised = value.saturating_mul(2).max(1);
    format!("{simplify}raise the limit: `#[lexer(limits({key} = {raised}))]`")
}

pub fn report_code_size(spec: &Spec<'_>, rule: RuleId, diagnostics: &mut Diagnostics) {
    let (rule, limit) = (&spec.rules[rule.index()], spec.options.code_size());
    let message = format!(
        "`{}` takes the generated code past the limit of {limit} branches",
        rule_name(spec, rule)
    );
    diagnostics.push(with_help(
        rule.pattern.span,
        message,
        way_out(loosen(spec, Some(rule)), "code_size", limit),
    ));
}

#[cfg(test)]
mod tests {
    use super::has_long_count;

    #[test]
    fn only_a_repeat_has_a_count() {
        for pattern in ["a{5}", "a{1,16}b", r"\\{8,}", "x{ 20 }", r"\p{L}{9}"] {
            assert!(has_long_count(pattern), "{pattern}");
        }
        for pattern in ["a+", "[0-9a-f]{4}", r"\{12}", r"\x{41}", r"\u{2028}", r"\p{L}", "[{]"] {
            assert!(!has_long_count(pattern), "{pattern}");
        }
    }
}
