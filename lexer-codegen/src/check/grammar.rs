//! A spec as the core's grammar.

use lexer_core::{Encoding, Grammar, Last, Matching, Mode, ModeChange, Rule as CoreRule};
use quote::ToTokens;
use syn::Ident;
use syn::ext::IdentExt;

use crate::spec::{After, ModeDeclaration, Notation, Pattern, Rule, Spec, Text, Variant};

/// The spec's rules keep their numbers. Those with no pattern follow.
pub fn grammar(spec: &Spec<'_>) -> Grammar {
    let options = &spec.options;
    let mut grammar = Grammar::new();
    grammar.encoding = if options.utf8() { Encoding::Utf8 } else { Encoding::Bytes };
    grammar.tie_break = options.tie_break.unwrap_or_default();
    grammar.matching = if options.matches_first { Matching::First } else { Matching::Longest };
    grammar.ignore_case = options.ignore_case;
    grammar.limits = options.limits;
    grammar.limits.mode_depth = options.mode_depth();
    for (name, pattern) in &options.subpatterns {
        grammar.define(plain(name), core_pattern(pattern));
    }
    for mode in &options.entry_modes {
        grammar.add_entry_mode(mode.to_string());
    }
    for mode in &options.modes {
        grammar.declare_mode(core_mode(mode));
    }
    for rule in &spec.rules {
        grammar.add(core_rule(spec, rule));
    }
    for variant in &spec.variants {
        // A callback can return any variant.
        grammar.declare_token(plain(&variant.ident));
        for rule in rules_without_pattern(variant) {
            grammar.add(rule);
        }
    }
    if let Some(layout) = &options.layout {
        grammar.add_layout(&plain(&layout.newline), &plain(&layout.indent), &plain(&layout.dedent));
    }
    grammar
}

pub fn plain(name: &Ident) -> String {
    name.unraw().to_string()
}

pub fn rule_name(spec: &Spec<'_>, rule: &Rule) -> String {
    match (rule.variant, &rule.pattern.text) {
        (Some(variant), _) => plain(&spec.variants[variant].ident),
        (None, Text::Str(text)) if text.len() <= 40 && !text.contains(char::is_control) => {
            format!("skip \"{text}\"")
        }
        (None, Text::Str(text)) if text.len() <= 40 => format!("skip {text:?}"),
        (None, _) => "skip".to_owned(),
    }
}

fn core_pattern(pattern: &Pattern) -> lexer_core::Pattern {
    match &pattern.text {
        Text::Str(text) => text.as_str().into(),
        Text::Bytes(bytes) => bytes.as_slice().into(),
        Text::Unread => r"[^\s\S]".into(),
    }
}

fn core_mode(declared: &ModeDeclaration) -> Mode {
    let mode = Mode::new(declared.name.to_string());
    let mode = declared.inherit.iter().map(Ident::to_string).fold(mode, Mode::inherit);
    let mode = if declared.may_end { mode.may_end() } else { mode };
    if declared.otherwise_pops { mode.otherwise_pop() } else { mode }
}

fn core_rule(spec: &Spec<'_>, rule: &Rule) -> CoreRule {
    let (name, pattern) = (rule_name(spec, rule), core_pattern(&rule.pattern));
    let mut core = match rule.notation {
        Notation::Token if rule.pattern.text != Text::Unread => CoreRule::literal(name, pattern),
        _ => CoreRule::regex(name, pattern),
    };
    let flags = [
        (rule.ignore_case, CoreRule::ignore_case as fn(CoreRule) -> CoreRule),
        (rule.variant.is_none(), CoreRule::skip),
        (rule.variant.is_some_and(|variant| spec.variants[variant].is_trivia), CoreRule::trivia),
        (rule.more, CoreRule::more),
        (rule.callback.is_some() || rule.fills_from_groups(spec), CoreRule::distinct),
        (rule.is_in_every_mode, CoreRule::in_every_mode),
    ];
    core = flags.into_iter().filter(|(on, _)| *on).fold(core, |core, (_, set)| set(core));
    core = rule.priority.into_iter().fold(core, CoreRule::priority);
    core = rule.modes.iter().map(Ident::to_string).fold(core, CoreRule::in_mode);
    core = rule.after.iter().fold(core, with_after);
    // Functions that are written alike are one flag, which keeps the automaton small.
    let flag = rule.when.iter().map(|when| when.to_token_stream().to_string());
    core = flag.fold(core, CoreRule::when);
    match &rule.mode_change {
        Some(ModeChange::Push(mode)) => core.change_mode(ModeChange::Push(mode.to_string())),
        Some(ModeChange::Goto(mode)) => core.change_mode(ModeChange::Goto(mode.to_string())),
        Some(_) if rule.pops_if_any => core.change_mode(ModeChange::PopIfAny),
        Some(_) => core.change_mode(ModeChange::Pop),
        None => core,
    }
}

fn with_after(rule: CoreRule, after: &After) -> CoreRule {
    let tokens = after.variants.iter().map(|name| Last::Token(plain(name)));
    let last = tokens.chain(after.has_start.then_some(Last::Start));
    if after.is_negated { rule.not_after(last) } else { rule.after(last) }
}

fn rules_without_pattern(variant: &Variant<'_>) -> impl Iterator<Item = CoreRule> {
    let (name, modes) = (plain(&variant.ident), variant.fallback_in.iter().map(Ident::to_string));
    let rules = [
        (modes.len() > 0).then(|| modes.fold(CoreRule::fallback(&name), CoreRule::in_mode)),
        variant.eof_after.as_ref().map(|after| with_after(CoreRule::eof(&name), after)),
        variant.is_eof.then(|| CoreRule::eof(&name)),
        variant.is_on_error.then(|| CoreRule::on_error(&name)),
    ];
    let is_trivia = variant.is_trivia;
    rules.into_iter().flatten().map(move |rule| if is_trivia { rule.trivia() } else { rule })
}
