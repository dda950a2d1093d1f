//! One pattern's text to `regex-syntax`'s HIR, with our extensions marked as captures.

use regex_syntax::hir::{Hir, translate::TranslatorBuilder};

use super::extensions::{Extended, Failure, parse_extended};
use super::flags::Flags;
use super::flaw::{Flaw, offsets};
use super::marks::{Marked, Role, mark};
use crate::grammar::{ErrorKind, Grammar, Limit, Pattern};

pub(super) fn parse(
    grammar: &Grammar,
    pattern: &Pattern,
    flags: Flags,
    role: Role,
) -> Result<(Hir, Marked), ErrorKind> {
    let (text, nesting) = (pattern.text(), grammar.limits.nesting);
    let Extended { mut ast, plain, extensions } = parse_extended(&text, nesting, flags.verbose)
        .map_err(|failure| match failure {
            Failure::TooDeep => ErrorKind::TooLarge { limit: Limit::Nesting, value: nesting },
            Failure::Flaw(flaw) => flaw.error(pattern),
        })?;
    let marked = mark(grammar, &text, &mut ast, &extensions, flags, role)
        .map_err(|flaw| flaw.error(pattern))?;
    let hir = TranslatorBuilder::new()
        .utf8(false)
        .unicode(pattern.unicode)
        .case_insensitive(flags.ignore_case)
        .multi_line(flags.multi_line)
        .dot_matches_new_line(flags.dot_all)
        .swap_greed(flags.swap_greed)
        .crlf(flags.crlf)
        .build()
        .translate(&plain, &ast)
        .map_err(|error| Flaw::new(offsets(error.span()), error.kind()).error(pattern))?;
    Ok((hir, marked))
}
