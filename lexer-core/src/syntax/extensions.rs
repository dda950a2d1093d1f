//! Parses the syntax that `regex-syntax` rejects: `(?&name)`, look-arounds, `(?<0>…)` and `\k<name>`.
//!
//! `regex-syntax` finds them itself, so the two can't disagree on where a class or a comment ends.
//! Where it stops at one, that is overwritten by ordinary syntax of the same length, and it starts
//! again. `(?&ab)(?!c)` becomes `(____)(?:c)`, and every offset that it reports is also an offset
//! in what the user wrote.

use std::ops::Range;

use regex_syntax::ast::{self, Ast, GroupKind};

use super::flaw::{Flaw, offsets};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    /// `(?&name)`
    Subpattern,
    /// `\k<name>`, or Python's `(?P=name)`
    BackReference,
    /// `(?<0>`
    Numbered,
    /// `(?=` if it holds, or else `(?!`.
    Ahead { holds: bool },
    /// `(?<=` if it holds, or else `(?<!`.
    Behind { holds: bool },
}

#[derive(Clone, Debug)]
pub(super) struct Extension {
    pub kind: Kind,
    /// The name or the number. Of a look-around, its opening.
    pub span: Range<usize>,
    /// The [`key`] of the group that stands in for it.
    pub key: usize,
}

pub(super) struct Extended {
    pub ast: Ast,
    /// The text that `ast` was parsed from.
    pub plain: String,
    /// By key.
    pub extensions: Vec<Extension>,
}

pub(super) enum Failure {
    TooDeep,
    Flaw(Flaw),
}

/// An offset that tells a group from all others: where its flags start, or else where it ends.
pub(super) fn key(group: &ast::Group) -> usize {
    match &group.kind {
        GroupKind::NonCapturing(flags) => flags.span.start.offset,
        _ => group.span.end.offset,
    }
}

pub(super) fn parse_extended(text: &str, nesting: u32, verbose: bool) -> Result<Extended, Failure> {
    let mut builder = ast::parse::ParserBuilder::new();
    builder.nest_limit(nesting).ignore_whitespace(verbose);
    let (mut plain, mut extensions) = (text.to_owned(), Vec::new());
    loop {
        match builder.build().parse(&plain) {
            Ok(ast) => return Ok(Extended { ast, plain, extensions }),
            Err(error) if matches!(error.kind(), ast::ErrorKind::NestLimitExceeded(_)) => {
                return Err(Failure::TooDeep);
            }
            Err(error) => extensions.push(overwrite(&error, &mut plain).map_err(Failure::Flaw)?),
        }
    }
}

/// Overwrites the extension that `error` is about, if it is about one.
fn overwrite(error: &ast::Error, text: &mut String) -> Result<Extension, Flaw> {
    use ast::ErrorKind as K;
    let Range { start, end } = offsets(error.span());
    let (before, rest) = text.split_at(start);
    let blank = |length| "_".repeat(length);
    let (kind, span, at, replacement) = match error.kind() {
        K::UnsupportedLookAround => {
            let holds = text[..end].ends_with('=');
            match text[..end - 1].ends_with('<') {
                true => (Kind::Behind { holds }, start..end, end - 2, "i:".to_owned()),
                false => (Kind::Ahead { holds }, start..end, end - 1, ":".to_owned()),
            }
        }
        K::FlagUnrecognized if before.ends_with('?') && rest.starts_with('&') => {
            let length = name_length(&rest[1..], ')').ok_or_else(|| {
                Flaw::new(
                    start - 1 - usize::from(before.ends_with("(?"))..end,
                    "expected the name of a subpattern and `)`",
                )
                .help("refer to a subpattern as `(?&name)`")
            })?;
            (Kind::Subpattern, end..end + length, start - 1, blank(length + 2) + ")")
        }
        K::FlagUnrecognized if before.ends_with('?') && rest.starts_with("P=") => {
            let length = name_length(&rest[2..], ')').ok_or_else(|| {
                Flaw::new(start..end + 1, "expected the name of a group and `)`")
                    .help(BACK_REFERENCE)
            })?;
            (Kind::BackReference, end + 1..end + 1 + length, start - 1, blank(length + 3) + ")")
        }
        K::EscapeUnrecognized if rest.starts_with(r"\k") => {
            let length = rest.strip_prefix(r"\k<").and_then(|name| name_length(name, '>'));
            let length = length.ok_or_else(|| {
                Flaw::new(start..end, "expected the name of a group in `<…>`").help(BACK_REFERENCE)
            })?;
            (
                Kind::BackReference,
                end + 1..end + 1 + length,
                start,
                format!("({})", blank(length + 2)),
            )
        }
        K::GroupNameInvalid if before.ends_with('<') => {
            let length = name_length(rest, '>').ok_or_else(|| explain(error, text))?;
            let opening = if before.ends_with("P<") { 2 } else { 1 };
            let is_number =
                rest[..length].parse::<u16>().is_ok_and(|n| n.to_string().len() == length);
            // Any flags will do, since the group is turned into a capture before they count.
            let flags = "imsUuR".get(..opening + length).filter(|_| is_number);
            let flags = flags.ok_or_else(|| explain(error, text))?;
            (Kind::Numbered, start..start + length, start - opening, format!("{flags}:"))
        }
        _ => return Err(explain(error, text)),
    };
    let end = at + replacement.len();
    text.replace_range(at..end, &replacement);
    Ok(Extension { kind, span, key: if replacement.ends_with(')') { end } else { at } })
}

/// The length of the name that `text` starts with, if `closer` follows it.
pub(super) fn name_length(text: &str, closer: char) -> Option<usize> {
    let length = text.find(|c: char| !(c.is_alphanumeric() || c == '_'))?;
    (length > 0 && text[length..].starts_with(closer)).then_some(length)
}

const BACK_REFERENCE: &str =
    r"name the group, and repeat its text with `\k<name>`, as in `(?<mark>[*_]).*?\k<mark>`";

fn explain(error: &ast::Error, text: &str) -> Flaw {
    use ast::ErrorKind as K;
    let flaw = Flaw::new(offsets(error.span()), error.kind());
    let (before, rest) = text.split_at(flaw.span.start);
    match error.kind() {
        // What Perl, Python and JavaScript have, and `regex` lacks.
        K::EscapeUnrecognized if rest.starts_with(r"\Z") => {
            flaw.help(r"write `\z` for the end of the input")
        }
        K::FlagUnrecognized if before.ends_with('?') && rest.starts_with('>') => {
            Flaw::new(flaw.span, "atomic groups are not supported")
                .help("write `(?:…)`; under `matching = first`, a repeat of one class can be possessive, as in `[a-z]++`")
        }
        K::FlagUnrecognized if before.ends_with('?') && rest.starts_with('#') => {
            flaw.help("remove the comment, or write it after `#` under `(?x)`")
        }
        K::RepetitionCountDecimalEmpty if before.ends_with('{') && rest.starts_with(',') => {
            flaw.help("write the least count too, as in `{0,3}`")
        }
        K::ClassUnclosed if rest.starts_with("[^]") => {
            flaw.help(r"write `(?s:.)` for any character, or close the class with another `]`")
        }
        K::GroupUnclosed => flaw.help(r"close it with `)`, or write `\(` to match a parenthesis"),
        K::GroupUnopened => flaw.help(r"write `\)` to match a parenthesis"),
        K::ClassUnclosed => flaw.help(r"close it with `]`, or write `\[` to match a bracket"),
        K::RepetitionMissing | K::RepetitionCountUnclosed | K::RepetitionCountDecimalEmpty => {
            flaw.help(r"to match `*`, `+`, `?` or `{` itself, put a `\` before it")
        }
        K::GroupNameDuplicate { .. } => flaw.help(ONE_GROUP_EACH),
        K::UnsupportedBackreference => {
            Flaw::new(flaw.span, "a back-reference needs a name").help(BACK_REFERENCE)
        }
        _ => flaw,
    }
}

pub(super) const ONE_GROUP_EACH: &str = "rename one, or give each alternative a rule of its own";
