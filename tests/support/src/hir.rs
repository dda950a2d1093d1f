//! A rule's pattern, in terms that the `regex` crate can parse.
//!
//! Subpatterns are written out, and a possessive repeat is spelled with a look-ahead. A look-around
//! becomes a group whose name says what it is, so that the flags in force there apply to it.

use regex_syntax::ParserBuilder;
use regex_syntax::ast::{self, Ast, RepetitionKind, RepetitionRange};
use regex_syntax::hir::{Capture, Hir, HirKind, Repetition};

use crate::spec::{Pattern, RuleSpec, Spec};

#[derive(Clone, Copy)]
pub(crate) struct Around {
    pub is_behind: bool,
    pub negated: bool,
}

impl Around {
    const NAMES: [(&str, &str); 4] =
        [("(?=", "ahead"), ("(?!", "not_ahead"), ("(?<=", "behind"), ("(?<!", "not_behind")];

    /// The look-around that a group of this name stands for.
    pub fn named(name: &str) -> Option<Self> {
        let is_around = Self::NAMES.iter().any(|(_, prefix)| name.starts_with(prefix));
        is_around
            .then(|| Self { is_behind: name.contains("behind"), negated: name.contains("not") })
    }
}

/// Of a rule with a closer, only the opener.
pub(crate) fn of_rule(spec: &Spec, rule: &RuleSpec) -> Hir {
    let pattern = match &rule.pattern {
        Pattern::Literal(text) if rule.byte_string => escape_bytes(text),
        Pattern::Literal(text) => regex_syntax::escape(&String::from_utf8_lossy(text)),
        Pattern::Regex(_) => String::from_utf8_lossy(&rule.pattern.source()).into_owned(),
    };
    parse(spec, rule, &pattern)
}

pub(crate) fn escape_bytes(text: &[u8]) -> String {
    text.iter().map(|byte| format!(r"\x{byte:02X}")).collect()
}

pub(crate) fn without_subpatterns(spec: &Spec, pattern: &str) -> String {
    spec.subpatterns.iter().fold(pattern.to_owned(), |pattern, subpattern| {
        pattern.replace(&format!("(?&{})", subpattern.name), &format!("({})", subpattern.plain))
    })
}

pub(crate) fn parse(spec: &Spec, rule: &RuleSpec, pattern: &str) -> Hir {
    let mut pattern = without_subpatterns(spec, pattern);
    for (opener, name) in Around::NAMES {
        while let Some((before, after)) = pattern.rsplit_once(opener) {
            pattern = format!("{before}(?<{name}{}>{after}", pattern.len());
        }
    }
    while let Some(rewritten) = spec.perl_order.then(|| without_a_possessive(&pattern)).flatten() {
        pattern = rewritten;
    }
    let mut parser = ParserBuilder::new();
    parser.utf8(false).unicode(!rule.byte_string);
    parser.case_insensitive(rule.ignore_case || spec.ignore_case);
    parser.build().parse(&pattern).unwrap_or_else(|error| panic!("{error}"))
}

/// `x{1,3}+` takes three `x`, or else fewer with no `x` after them.
fn without_a_possessive(pattern: &str) -> Option<String> {
    let ast = ast::parse::Parser::new().parse(pattern).unwrap_or_else(|error| panic!("{error}"));
    let (whole, repeat) = first_possessive(&ast)?;
    let text = |span: &ast::Span| &pattern[span.start.offset..span.end.offset];
    let class = text(repeat.ast.span());
    let most = match repeat.op.kind {
        RepetitionKind::ZeroOrOne => format!("{class}|"),
        RepetitionKind::Range(RepetitionRange::Bounded(_, most)) => format!("{class}{{{most}}}|"),
        _ => String::new(),
    };
    let (before, after) = (&pattern[..whole.start.offset], &pattern[whole.end.offset..]);
    let (repeat, unique) = (text(&repeat.span), pattern.len());
    Some(format!("{before}(?:{most}{repeat}(?<not_ahead{unique}>{class})){after}"))
}

fn first_possessive(ast: &Ast) -> Option<(&ast::Span, &ast::Repetition)> {
    match ast {
        Ast::Repetition(outer) => match &*outer.ast {
            Ast::Repetition(inner) => Some((&outer.span, inner)),
            other => first_possessive(other),
        },
        Ast::Group(group) => first_possessive(&group.ast),
        Ast::Concat(concat) => concat.asts.iter().find_map(first_possessive),
        Ast::Alternation(alternation) => alternation.asts.iter().find_map(first_possessive),
        _ => None,
    }
}

/// Empties each look-around's group, and lists its name and what it held.
pub(crate) fn take_arounds(hir: &Hir, taken: &mut Vec<(String, Hir)>) -> Hir {
    let mut all = |items: &[Hir]| items.iter().map(|item| take_arounds(item, taken)).collect();
    match hir.kind() {
        HirKind::Concat(items) => Hir::concat(all(items)),
        HirKind::Alternation(items) => Hir::alternation(all(items)),
        HirKind::Repetition(repeat) => {
            let sub = Box::new(take_arounds(&repeat.sub, taken));
            Hir::repetition(Repetition { sub, ..*repeat })
        }
        HirKind::Capture(Capture { index, name, sub }) => {
            let sub = match name.as_deref().filter(|name| Around::named(name).is_some()) {
                Some(name) => {
                    taken.push((name.to_owned(), (**sub).clone()));
                    Hir::empty()
                }
                None => take_arounds(sub, taken),
            };
            Hir::capture(Capture { index: *index, name: name.clone(), sub: Box::new(sub) })
        }
        _ => hir.clone(),
    }
}
