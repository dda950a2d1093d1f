//! Cuts a pattern with a back-reference into an opener, a lazy repeat and a closer.
//!
//! The closer is tried at each step of the repeat. That is linear only if the tries don't read the
//! same text over and over. In `r(?<fence>#*)".*?"\k<fence>`, each starts at a `"` and reads only
//! `#`, so it ends before the next one starts. The checks here keep it so.

use std::ops::Range;

use super::expr::{Class, CloserExprs, CloserStart, Expr, ExprId, Group, Syntax, Tag};
use super::flaw::Flaw;
use super::look::Look;
use super::walk::Reads;
use crate::support::set::SymbolSet;
use crate::support::suggest::nearest;

const SHAPE: &str = r"write an opener with the group, one lazy repeat of a class, then the closer, as in `<(?<tag>\w+)>(?s:.*?)</\k<tag>>`";

/// The items of each part of the pattern.
struct Parts<'a> {
    group: &'a [ExprId],
    head: &'a [ExprId],
    tail: &'a [ExprId],
}

impl Syntax {
    /// The opener and the rest of `root`, whose reference to `name` stands at `span`.
    pub(super) fn cut(
        &mut self,
        root: ExprId,
        groups: &[Group],
        name: &str,
        span: &Range<usize>,
    ) -> Result<(ExprId, CloserExprs), Flaw> {
        let group = find_group(groups, name, span)?;
        let misshapen =
            |span: &Range<usize>, message: &str| Flaw::new(span.clone(), message).help(SHAPE);
        let items = self.sequence(root);
        let find = |items: &[ExprId], wanted: Expr| {
            items.iter().position(|item| self.exprs[item.index()] == wanted)
        };
        let reference = find(&items, Expr::BackReference).ok_or_else(|| {
            misshapen(
                span,
                "a back-reference can't be in a repeat, an alternative or a look-around",
            )
        })?;
        let repeat = items[..reference].iter().rposition(|item| self.facts[item.index()].lazy);
        let no_repeat = "a back-reference must come after an unbounded lazy repeat of one class";
        let repeat = repeat.ok_or_else(|| misshapen(span, no_repeat))?;
        let (body, min) = self.lazy_class(items[repeat]).ok_or_else(|| {
            Flaw::new(span.clone(), no_repeat).help(
                "repeat one class, as in `(?s:.*?)`; for text with escapes, give each kind of quote a rule of its own, with no reference",
            )
        })?;
        let [Some(open), Some(close)] =
            Tag::of(group).map(|tag| find(&items[..repeat], Expr::Tag(tag)))
        else {
            return Err(misshapen(
                &groups[group].span,
                "a group that is referred to must match once, before the lazy repeat",
            ));
        };
        let parts = Parts {
            group: &items[open + 1..close],
            head: &items[repeat + 1..reference],
            tail: &items[reference + 1..],
        };
        let start = self.check_linear(&parts, &groups[group].span, span)?;
        let [opener, head, tail] =
            [&items[..repeat], parts.head, parts.tail].map(|items| self.join(items));
        Ok((opener, CloserExprs { group, body, min, start, parts: [head, tail] }))
    }

    fn lazy_class(&self, expr: ExprId) -> Option<(Class, u32)> {
        match self.exprs[expr.index()] {
            Expr::Repeat { body, min, max: None, greedy: false } => Some((self.class(body)?, min)),
            _ => None,
        }
    }

    fn join(&mut self, items: &[ExprId]) -> ExprId {
        let expr = Expr::Concat(items.to_vec());
        self.facts.push(self.facts_of(&expr));
        self.exprs.push(expr);
        ExprId::new(self.exprs.len() - 1)
    }

    fn check_linear(
        &self,
        parts: &Parts<'_>,
        group_span: &Range<usize>,
        span: &Range<usize>,
    ) -> Result<CloserStart, Flaw> {
        let without_tags = |items: &[ExprId]| -> Vec<ExprId> {
            items
                .iter()
                .copied()
                .filter(|item| !matches!(self.exprs[item.index()], Expr::Tag(_)))
                .collect()
        };
        let [group, head, mut tail] = [parts.group, parts.head, parts.tail].map(without_tags);
        let is_one_character = matches!(group[..], [only] if self.class(only).is_some());
        let first = if is_one_character { [&head[..], &group].concat() } else { head.clone() };
        let (start, starts_with) = match head.first().map(|item| &self.exprs[item.index()]) {
            Some(Expr::Look(Look::StartLine)) => {
                (CloserStart::LineStart, SymbolSet::single('\n'.into()))
            }
            _ if self.may_be_empty(&first) => {
                return Err(Flaw::new(span.clone(), "a closer must start with a character or `(?m:^)`, unless its group is one character")
                    .help(r#"put before the reference what the group can't match, as in `"\k<fence>` or `(?m:^)\k<tag>`"#));
            }
            None => (CloserStart::Reference, self.characters(&first, Reads::First)),
            Some(_) => (
                CloserStart::Bytes(self.first_bytes(&first)),
                self.characters(&first, Reads::First),
            ),
        };

        let overlap = |span: &Range<usize>,
                       what: &str,
                       set: SymbolSet,
                       other: &SymbolSet,
                       role: &str| {
            let Some(shared) = set.first_shared(other) else { return Ok(()) };
            let shared = char::from_u32(shared).unwrap_or_default();
            Err(Flaw::new(span.clone(), format!("{what} can match {shared:?}, which {role}, so the search for the closer could take quadratic time"))
                .help(format!("leave {shared:?} out of its class")))
        };
        let role = if start == CloserStart::LineStart {
            "comes before the closer"
        } else {
            "starts the closer"
        };
        if is_one_character {
            self.drop_sure_end(&mut tail);
        } else {
            overlap(
                group_span,
                "this group",
                self.characters(&group, Reads::Anywhere),
                &starts_with,
                role,
            )?;
        }
        let repeat = "an unbounded repeat in this closer";
        let repeated = self.characters(&[&head[..], &tail].concat(), Reads::Repeatedly);
        overlap(span, repeat, repeated, &starts_with, role)?;
        // In `\n *\k<tag>`, the rest is tried after each space. It must not read those spaces far.
        let rest = [group, tail].concat();
        if rest.iter().any(|item| self.facts[item.index()].longest == usize::MAX) {
            let next = self.characters(&rest, Reads::First);
            overlap(
                span,
                repeat,
                self.characters(&head, Reads::Repeatedly),
                &next,
                "can also come after it",
            )?;
        }
        Ok(start)
    }

    fn may_be_empty(&self, items: &[ExprId]) -> bool {
        items.iter().all(|item| self.facts[item.index()].shortest == 0)
    }

    fn first_bytes(&self, items: &[ExprId]) -> SymbolSet {
        let classes = self.classes(items, Reads::First);
        classes.iter().fold(SymbolSet::default(), |all, class| all.union(&class.first_bytes()))
    }

    /// Drops the last repeats of a class, if the closer can't fail once they have read far.
    fn drop_sure_end(&self, tail: &mut Vec<ExprId>) {
        while let Some(&Expr::Repeat { body, min, .. }) =
            tail.last().map(|item| &self.exprs[item.index()])
        {
            if self.class(body).is_none() {
                return;
            }
            tail.pop();
            if min > 0 {
                return;
            }
        }
    }
}

fn find_group(groups: &[Group], name: &str, span: &Range<usize>) -> Result<usize, Flaw> {
    let names = || groups.iter().map(|group| group.name.as_str());
    names().position(|known| known == name).ok_or_else(|| {
        Flaw::new(span.clone(), format!("unknown group `{name}`")).help(
            match nearest(name, names()) {
                Some(nearest) => format!("did you mean `{nearest}`?"),
                None => format!("name the part to repeat: `(?<{name}>…)`"),
            },
        )
    })
}
