//! Hands a spec to the core, and puts what the core finds on the attributes at fault.

use lexer_core::internal::{Modes, analyse};
use lexer_core::{
    Automaton, Encoding, Error, ErrorKind, Grammar, Limit, ModeChange, Origin, RuleId,
};
use proc_macro2::Span;
use syn::Ident;
use syn::ext::IdentExt;

use crate::diagnostics::{Diagnostics, Warning, resembling, with_help};
use crate::spec::{Notation, Pattern, Rule, Spec, Text};

pub fn check(
    spec: &Spec<'_>,
    grammar: &Grammar,
    diagnostics: &mut Diagnostics,
) -> (Option<Automaton>, Modes) {
    let analysis = analyse(grammar);
    let is_broken = |rule: RuleId| spec.options.is_broken || spec.rules[rule.index()].is_broken;
    for error in &analysis.errors {
        // An argument that could not be read may have been the one to enter a mode or settle a tie.
        let follows_from_another = match (&error.kind, error.origin) {
            (ErrorKind::UnknownMode { .. } | ErrorKind::UnreachableMode { .. }, _) => {
                spec.options.is_broken || spec.rules.iter().any(|rule| rule.is_broken)
            }
            (ErrorKind::Tie { other, .. }, Origin::Rule(rule)) => {
                is_broken(rule) || is_broken(*other)
            }
            _ => false,
        };
        if !follows_from_another {
            diagnostics.push(explain(spec, &analysis.modes, error));
        }
    }
    let lacks_subpattern =
        spec.options.subpatterns.iter().any(|(_, pattern)| pattern.text == Text::Unread);
    for warning in &analysis.warnings {
        let rule = &spec.rules[warning.rule.index()];
        let follows_from_another = lacks_subpattern
            || rule.pattern.text == Text::Unread
            || is_broken(warning.rule)
            || warning.hidden_by.iter().any(|(other, _)| is_broken(*other));
        if !rule.allow_unreachable && !follows_from_another {
            let fix = if warning.hidden_by.is_empty() {
                "change its pattern"
            } else {
                "give it a higher `priority`"
            };
            let message =
                format!("{warning}\nhelp: {fix}, remove it, or add `allow_unreachable = true`");
            diagnostics.warn(Warning::Unreachable, rule.pattern.span, message);
        }
    }
    (analysis.automaton, analysis.modes)
}

pub fn grammar(spec: &Spec<'_>) -> Grammar {
    let options = &spec.options;
    let mut grammar = Grammar::new();
    grammar.encoding = if options.utf8() { Encoding::Utf8 } else { Encoding::Bytes };
    grammar.tie_break = options.tie_break.unwrap_or_default();
    grammar.limits = options.limits;
    for (name, pattern) in &options.subpatterns {
        grammar.define(plain(name), core_pattern(pattern));
    }
    for mode in &options.entry_modes {
        grammar.add_entry_mode(mode.to_string());
    }
    for rule in &spec.rules {
        grammar.add(core_rule(spec, rule));
    }
    grammar
}

fn plain(name: &Ident) -> String {
    name.unraw().to_string()
}

fn core_pattern(pattern: &Pattern) -> lexer_core::Pattern {
    match &pattern.text {
        Text::Str(text) => text.as_str().into(),
        Text::Bytes(bytes) => bytes.as_slice().into(),
        Text::Unread => r"[^\s\S]".into(),
    }
}

fn rule_name(spec: &Spec<'_>, rule: &Rule) -> String {
    match (rule.variant, &rule.pattern.text) {
        (Some(variant), _) => plain(&spec.variants[variant].ident),
        (None, Text::Str(text)) if text.len() <= 40 && !text.contains(char::is_control) => {
            format!("skip \"{text}\"")
        }
        (None, Text::Str(text)) if text.len() <= 40 => format!("skip {text:?}"),
        (None, _) => "skip".to_owned(),
    }
}

fn core_rule(spec: &Spec<'_>, rule: &Rule) -> lexer_core::Rule {
    use lexer_core::Rule as Core;
    let (name, pattern) = (rule_name(spec, rule), core_pattern(&rule.pattern));
    let mut core = match rule.notation {
        Notation::Token if rule.pattern.text != Text::Unread => Core::literal(name, pattern),
        _ => Core::regex(name, pattern),
    };
    let flags = [
        (rule.ignore_case || spec.options.ignore_case, Core::ignore_case as fn(Core) -> Core),
        (rule.variant.is_none(), Core::skip),
        (rule.more, Core::more),
        (rule.callback.is_some(), Core::distinct),
    ];
    core = flags.into_iter().filter(|(on, _)| *on).fold(core, |core, (_, set)| set(core));
    core = rule.priority.into_iter().fold(core, Core::priority);
    core = rule.modes.iter().map(Ident::to_string).fold(core, Core::in_mode);
    match &rule.mode_change {
        Some(ModeChange::Push(mode)) => core.change_mode(ModeChange::Push(mode.to_string())),
        Some(ModeChange::Goto(mode)) => core.change_mode(ModeChange::Goto(mode.to_string())),
        Some(_) => core.change_mode(ModeChange::Pop),
        None => core,
    }
}

fn explain(spec: &Spec<'_>, modes: &Modes, error: &Error) -> syn::Error {
    let rule =
        if let Origin::Rule(rule) = error.origin { Some(&spec.rules[rule.index()]) } else { None };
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
    match error.origin {
        Origin::Rule(rule) => {
            let rule = &spec.rules[rule.index()];
            let name = match (&error.kind, &rule.mode_change) {
                (
                    ErrorKind::UnknownMode { .. },
                    Some(ModeChange::Push(mode) | ModeChange::Goto(mode)),
                ) => Some(mode),
                (ErrorKind::UnreachableMode { mode, .. }, _) => {
                    rule.modes.iter().find(|name| *name == mode)
                }
                _ => None,
            };
            name.map_or(rule.pattern.span, Ident::span)
        }
        Origin::Subpattern(index) => match &spec.options.subpatterns[index] {
            (_, pattern) if error.kind != ErrorKind::DuplicateSubpattern => pattern.span,
            (name, _) => name.span(),
        },
        Origin::EntryMode(index) => spec.options.entry_modes[index].span(),
        _ => Span::call_site(),
    }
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
