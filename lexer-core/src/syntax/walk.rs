//! Questions about an expression that take a walk over its parts.

use super::expr::{Class, Expr, ExprId, Syntax};
use crate::grammar::Encoding;
use crate::support::hash::Set;
use crate::support::set::SymbolSet;

/// Which of the symbols that an expression reads.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reads {
    Anywhere,
    First,
    /// In an unbounded repeat, or in a recursive subpattern.
    Repeatedly,
}

impl Syntax {
    /// The items that `expr` matches one after the other, with no [`Expr::Concat`] among them.
    pub fn sequence(&self, expr: ExprId) -> Vec<ExprId> {
        let (mut items, mut stack) = (Vec::new(), vec![expr]);
        while let Some(expr) = stack.pop() {
            match &self.exprs[expr.index()] {
                Expr::Concat(parts) => stack.extend(parts.iter().rev()),
                _ => items.push(expr),
            }
        }
        items
    }

    /// The bytes that `expr` matches, if it is a plain text.
    pub fn literal(&self, expr: ExprId) -> Option<Vec<u8>> {
        let mut text = Vec::new();
        for item in self.sequence(expr) {
            match &self.exprs[item.index()] {
                Expr::Chars(set) => Encoding::Utf8.write(set.only()?, &mut text),
                Expr::Bytes(set) => Encoding::Bytes.write(set.only()?, &mut text),
                Expr::Tag(_) => {}
                _ => return None,
            }
        }
        Some(text)
    }

    /// The class that `expr` is, however it is spelt.
    pub fn class(&self, expr: ExprId) -> Option<Class> {
        let (mut chars, mut bytes) = (SymbolSet::default(), SymbolSet::default());
        let (mut seen, mut stack) = (Set::default(), vec![expr]);
        while let Some(expr) = stack.pop() {
            match &self.exprs[expr.index()] {
                _ if !seen.insert(expr.index()) => {}
                Expr::Chars(set) => chars = chars.union(set),
                Expr::Bytes(set) => bytes = bytes.union(set),
                Expr::Either(items) => stack.extend(items),
                Expr::Concat(items) if items.len() == 1 => stack.push(items[0]),
                Expr::Call(callee) => stack.push(self.instances[callee.index()].body?),
                _ => return None,
            }
        }
        let is_bytes = !bytes.is_empty();
        let is_mixed = is_bytes && chars.within(0, 0x7F) != chars;
        (!is_mixed).then(|| Class { symbols: chars.union(&bytes), is_bytes })
    }

    /// The characters that `exprs`, one after the other, can read. A byte outside ASCII counts as
    /// every character outside ASCII.
    pub(super) fn characters(&self, exprs: &[ExprId], reads: Reads) -> SymbolSet {
        let mut ranges = Vec::new();
        for class in self.classes(exprs, reads) {
            ranges.extend(class.symbols.ranges());
            ranges.extend(class.is_bytes.then_some((0x80, char::MAX.into())));
        }
        SymbolSet::from_ranges(ranges)
    }

    /// Each class that `exprs`, one after the other, can read.
    pub(super) fn classes(&self, exprs: &[ExprId], reads: Reads) -> Vec<Class> {
        let (mut classes, mut seen, mut stack) = (Vec::new(), Set::default(), Vec::new());
        let push_sequence = |stack: &mut Vec<_>, items: &[ExprId], reads| {
            let empty =
                items.iter().take_while(|item| self.facts[item.index()].shortest == 0).count();
            let count = if reads == Reads::First { empty + 1 } else { items.len() };
            stack.extend(items.iter().take(count).map(|&item| (item, reads)));
        };
        push_sequence(&mut stack, exprs, reads);
        while let Some((expr, reads)) = stack.pop() {
            let within = |loops: bool| {
                if loops && reads == Reads::Repeatedly { Reads::Anywhere } else { reads }
            };
            match &self.exprs[expr.index()] {
                _ if !seen.insert(3 * expr.index() + reads as usize) => {}
                Expr::Chars(_) | Expr::Bytes(_) if reads != Reads::Repeatedly => {
                    classes.extend(self.class(expr))
                }
                Expr::Concat(items) => push_sequence(&mut stack, items, reads),
                Expr::Either(items) => stack.extend(items.iter().map(|&item| (item, reads))),
                &Expr::Repeat { body, max, .. } => stack.push((body, within(max.is_none()))),
                Expr::Call(callee) => {
                    let callee = &self.instances[callee.index()];
                    stack.extend(callee.body.map(|body| (body, within(callee.cycle.is_some()))));
                }
                _ => {}
            }
        }
        classes
    }
}

impl Class {
    /// The bytes that a member can start with.
    pub fn first_bytes(&self) -> SymbolSet {
        if self.is_bytes {
            return self.symbols.clone();
        }
        let lead = |symbol: u32| {
            u32::from(
                char::from_u32(symbol).map_or(0xED, |c| c.encode_utf8(&mut [0; 4]).as_bytes()[0]),
            )
        };
        let leads = self.symbols.ranges().iter().map(|&(low, high)| (lead(low), lead(high)));
        SymbolSet::from_ranges(leads).without(&SymbolSet::range(0x80, 0xC1))
    }
}
