//! The core's errors as the derive's: on the right tokens, and with the attribute to write.

use lexer_core::internal::Modes;
use lexer_core::{Error, ErrorKind, Limit, ModeChange, Origin, RuleId};
use proc_macro2::Span;
use syn::Ident;

use super::grammar::{plain, rule_name};
use crate::diagnostics::{Diagnostics, resembling, with_help};
use crate::spec::{Rule, Spec};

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
            format!("{verb} `priority = {}` to the rule that should win", priority.saturating_add(1))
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
        ErrorKind::TooLarge { limit: Limit::Nesting, value, .. } => way_out("remove some groups", "nesting", *value),
        ErrorKind::TooLarge { limit: Limit::NfaStates, value, .. } => way_out(LOOSER_PATTERN, "nfa_states", *value),
        ErrorKind::TooLarge { value, .. } => way_out(LOOSER_PATTERN, "dfa_states", *value),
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

const LOOSER_PATTERN: &str =
    "write `+` or `*` for a counted repeat and check the length in a callback";

fn way_out(simplify: &str, key: &str, value: u32) -> String {
    format!(
        "{simplify}, or raise the limit: `#[lexer(limits({key} = {}))]`",
        value.saturating_mul(2).max(1)
    )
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
        way_out(LOOSER_PATTERN, "code_size", limit),
    ));
}
