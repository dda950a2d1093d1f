//! One pattern's text to `regex-syntax`'s HIR, with references and look-aheads marked as captures.

use std::convert::Infallible;
use std::ops::Range;

use regex_syntax::ast::{self, Ast, Flag, GroupKind};
use regex_syntax::hir::{Hir, translate::TranslatorBuilder};

use super::extensions::extract;
use super::flaw::Flaw;
use crate::grammar::{ErrorKind, Grammar, Limit, Pattern};
use crate::support::suggest::nearest;

/// The capture indices that stand for `(?=…)` and `(?!…)`.
pub(super) const AHEAD: u32 = u32::MAX;
pub(super) const NOT_AHEAD: u32 = u32::MAX - 1;

/// The flags that a subpattern inherits from the place that uses it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Flags {
    pub ignore_case: bool,
    multi_line: bool,
    dot_all: bool,
    swap_greed: bool,
    crlf: bool,
    verbose: bool,
}

impl Flags {
    pub fn ignoring_case(ignore_case: bool) -> Self {
        Self { ignore_case, ..Self::default() }
    }

    fn apply(&mut self, changes: &ast::Flags) {
        for (flag, value) in [
            (Flag::CaseInsensitive, &mut self.ignore_case),
            (Flag::MultiLine, &mut self.multi_line),
            (Flag::DotMatchesNewLine, &mut self.dot_all),
            (Flag::SwapGreed, &mut self.swap_greed),
            (Flag::CRLF, &mut self.crlf),
            (Flag::IgnoreWhitespace, &mut self.verbose),
        ] {
            *value = changes.flag_state(flag).unwrap_or(*value);
        }
    }
}

/// Whose pattern it is. Only a rule's may end in a look-ahead.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Rule,
    Subpattern,
}

pub(super) struct Reference {
    pub capture: u32,
    pub subpattern: usize,
    pub flags: Flags,
}

pub(super) struct Parsed {
    pub hir: Hir,
    pub references: Vec<Reference>,
}

pub(super) fn parse(
    grammar: &Grammar,
    pattern: &Pattern,
    flags: Flags,
    role: Role,
) -> Result<Parsed, ErrorKind> {
    let text = source_text(pattern);
    let located = |flaw: Flaw| ErrorKind::Syntax {
        message: flaw.message,
        pattern: text.clone(),
        span: flaw.span,
        help: flaw.help,
    };
    let extensions = extract(&text, flags.verbose).map_err(located)?;
    let mut ast = ast::parse::ParserBuilder::new()
        .nest_limit(grammar.limits.nesting)
        .ignore_whitespace(flags.verbose)
        .build()
        .parse(&extensions.plain)
        .map_err(|error| match error.kind() {
            ast::ErrorKind::NestLimitExceeded(_) => {
                ErrorKind::TooLarge { limit: Limit::Nesting, value: grammar.limits.nesting }
            }
            _ => located(explain(&error)),
        })?;

    let mut misplaced = extensions.look_aheads;
    if role == Role::Rule {
        mark_look_aheads(&mut ast, &text, &mut misplaced);
    }
    if let Some(&at) = misplaced.first() {
        return Err(located(
            Flaw::new(at..at + 3, "a look-ahead can only end a top-level alternative of a rule")
                .help(
                    "move it to the end of the rule's pattern, outside any group: `a(?=x)|b(?!y)`",
                ),
        ));
    }

    let finder =
        ReferenceFinder { spans: &extensions.references, flags, outer: vec![], found: vec![] };
    let Ok(found) = ast::visit(&ast, finder);
    let resolve = |(span, capture, flags): (Range<usize>, u32, Flags)| {
        let subpattern = find_subpattern(grammar, &text, span).map_err(located)?;
        Ok(Reference { capture, subpattern, flags })
    };
    let references = found.into_iter().map(resolve).collect::<Result<_, _>>()?;

    let hir = TranslatorBuilder::new()
        .utf8(false)
        .unicode(pattern.unicode)
        .case_insensitive(flags.ignore_case)
        .multi_line(flags.multi_line)
        .dot_matches_new_line(flags.dot_all)
        .swap_greed(flags.swap_greed)
        .crlf(flags.crlf)
        .build()
        .translate(&extensions.plain, &ast)
        .map_err(|error| located(Flaw::new(offsets(error.span()), error.kind())))?;
    Ok(Parsed { hir, references })
}

/// The pattern as text. A byte pattern's bytes outside ASCII become escapes.
fn source_text(pattern: &Pattern) -> String {
    if pattern.unicode {
        return String::from_utf8_lossy(&pattern.bytes).into_owned();
    }
    let mut text = String::new();
    let mut escaped = false;
    for &byte in &pattern.bytes {
        match byte {
            ..0x80 => text.push(byte as char),
            _ if escaped => text += &format!("x{byte:02X}"),
            _ => text += &format!("\\x{byte:02X}"),
        }
        escaped = byte == b'\\' && !escaped;
    }
    text
}

fn offsets(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

fn explain(error: &ast::Error) -> Flaw {
    use ast::ErrorKind as K;
    let flaw = Flaw::new(offsets(error.span()), error.kind());
    match error.kind() {
        K::GroupUnclosed => flaw.help(r"close it with `)`, or write `\(` to match a parenthesis"),
        K::GroupUnopened => flaw.help(r"write `\)` to match a parenthesis"),
        K::ClassUnclosed => flaw.help(r"close it with `]`, or write `\[` to match a bracket"),
        K::RepetitionMissing | K::RepetitionCountUnclosed | K::RepetitionCountDecimalEmpty => {
            flaw.help(r"to match `*`, `+`, `?` or `{` itself, put a `\` before it")
        }
        K::UnsupportedBackreference => {
            flaw.help("a callback can compare one part of the text with another")
        }
        _ => flaw,
    }
}

fn find_subpattern(grammar: &Grammar, text: &str, span: Range<usize>) -> Result<usize, Flaw> {
    let name = &text[span.start + 3..span.end - 1];
    let names = || grammar.subpatterns.iter().map(|(name, _)| name.as_str());
    names().position(|known| known == name).ok_or_else(|| {
        Flaw::new(span, format!("unknown subpattern `{name}`")).help(match nearest(name, names()) {
            Some(nearest) => format!("did you mean `{nearest}`?"),
            None => format!("define it first: `subpattern {name} = \"…\"`"),
        })
    })
}

/// Turns each look-ahead that ends a top-level alternative into a capture, and takes it off `pending`.
fn mark_look_aheads(ast: &mut Ast, text: &str, pending: &mut Vec<usize>) {
    let alternatives = match ast {
        Ast::Alternation(alternation) => &mut alternation.asts[..],
        other => std::slice::from_mut(other),
    };
    for alternative in alternatives {
        let last = match alternative {
            Ast::Concat(concat) => concat.asts.last_mut(),
            other => Some(other),
        };
        let Some(Ast::Group(group)) = last else { continue };
        let at = group.span.start.offset;
        if let Ok(index) = pending.binary_search(&at) {
            pending.remove(index);
            let negated = text.as_bytes()[at + 2] == b'!';
            group.kind = GroupKind::CaptureIndex(if negated { NOT_AHEAD } else { AHEAD });
        }
    }
}

/// Finds the capture that stands for each reference, and the flags in force there.
struct ReferenceFinder<'a> {
    spans: &'a [Range<usize>],
    flags: Flags,
    outer: Vec<Flags>,
    found: Vec<(Range<usize>, u32, Flags)>,
}

impl ast::Visitor for ReferenceFinder<'_> {
    type Output = Vec<(Range<usize>, u32, Flags)>;
    type Err = Infallible;

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        match ast {
            Ast::Flags(set) => self.flags.apply(&set.flags),
            Ast::Group(group) => {
                self.outer.push(self.flags);
                let span = offsets(&group.span);
                let is_reference =
                    self.spans.binary_search_by_key(&span.start, |span| span.start).is_ok();
                match &group.kind {
                    GroupKind::NonCapturing(changes) => self.flags.apply(changes),
                    GroupKind::CaptureIndex(index) if is_reference => {
                        self.found.push((span, *index, self.flags))
                    }
                    _ => {}
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_post(&mut self, ast: &Ast) -> Result<(), Infallible> {
        if let Ast::Group(_) = ast {
            self.flags = self.outer.pop().unwrap_or(self.flags);
        }
        Ok(())
    }

    fn finish(self) -> Result<Self::Output, Infallible> {
        Ok(self.found)
    }
}
