//! What a look-around or a possessive repeat may hold. That can depend on subpatterns, so it is
//! checked once they are linked.

use super::expr::Syntax;
use super::flaw::Flaw;
use super::lower::Body;
use super::marks::Mark;

impl Syntax {
    pub(super) fn check_marks(&self, body: &Body) -> Result<(), Flaw> {
        for &(mark, contents) in &body.contents {
            let (mark, span) = &body.marked.marks[mark];
            let facts = self.facts[contents.index()];
            let is_bounded = facts.longest < usize::MAX;
            let (message, help) = match mark {
                _ if facts.broken => continue,
                Mark::Ahead { .. } | Mark::Behind { .. } if facts.looks_around => (
                    "a look-around can't hold another, or a possessive repeat",
                    "write what it holds with plain repeats, and put any other look-around beside it",
                ),
                Mark::Ahead { is_last: false, .. } if !is_bounded => (
                    "a look-ahead of unbounded length can only end a top-level alternative of a rule",
                    "bound its repeats, as in `{0,8}`, or move it to the end of the rule's pattern, outside any group",
                ),
                Mark::Behind { .. } if !is_bounded => (
                    "a look-behind must have a bounded length",
                    "bound its repeats, as in `{0,8}`, or name the last token with `after(…)`",
                ),
                Mark::Possessive { .. } if self.class(contents).is_none() => (
                    "only a repeat of one class can be possessive",
                    "remove the last `+`, and add a look-ahead if the repeat must not stop early",
                ),
                _ => continue,
            };
            return Err(Flaw::new(span.clone(), message).help(help));
        }
        Ok(())
    }
}
