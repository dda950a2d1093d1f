//! Which ends of groups need to be searched for.
//!
//! In `<(?<key>\w+)=(?<value>\w+)>`, `key` starts one byte after the match does, and `value` ends
//! one byte before it. `key` ends one byte before `value` starts. So one of the four is left.

use super::expr::{Expr, ExprId, Syntax, Tag};

/// What fixes the place of a tag, with a distance in bytes.
#[derive(Clone, Copy)]
pub(crate) enum Anchor {
    AfterStart(usize),
    BeforeEnd(usize),
    /// Before a tag that has to be searched for, which may be itself.
    BeforeTag(Tag, usize),
}

impl Syntax {
    /// The anchor of each of the `wanted` tags that is in `root`.
    pub fn anchors(&self, root: ExprId, wanted: &[Tag]) -> Vec<Option<Anchor>> {
        let mut anchors = vec![None; wanted.len()];
        let mut set = |tag: Tag, anchor| {
            (0..wanted.len())
                .filter(|&at| wanted[at] == tag)
                .for_each(|at| anchors[at] = Some(anchor));
        };
        let width = |item: ExprId| self.facts[item.index()].width;
        let mut stack = vec![(root, Some(Anchor::BeforeEnd(0)))];
        while let Some((expr, mut anchor)) = stack.pop() {
            for item in self.sequence(expr).into_iter().rev() {
                match self.exprs[item.index()] {
                    Expr::Tag(tag) if wanted.contains(&tag) => {
                        set(tag, *anchor.get_or_insert(Anchor::BeforeTag(tag, 0)))
                    }
                    Expr::Either(ref items) => stack.extend(items.iter().map(|&item| (item, None))),
                    Expr::Repeat { body, .. } => stack.push((body, None)),
                    _ => {}
                }
                anchor = match (anchor, width(item)) {
                    (Some(Anchor::BeforeEnd(far)), Some(width)) => {
                        Some(Anchor::BeforeEnd(far + width))
                    }
                    (Some(Anchor::BeforeTag(tag, far)), Some(width)) => {
                        Some(Anchor::BeforeTag(tag, far + width))
                    }
                    _ => None,
                };
            }
        }
        let mut distance = 0;
        for item in self.sequence(root) {
            if let Expr::Tag(tag) = self.exprs[item.index()] {
                set(tag, Anchor::AfterStart(distance));
            }
            let Some(width) = width(item) else { break };
            distance += width;
        }
        anchors
    }
}
