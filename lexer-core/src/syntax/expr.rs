//! One pool of expressions for all the patterns of a grammar.
//!
//! Equal expressions share an id, children come before their parents, and a subpattern is a call
//! rather than a copy. So the pool is never larger than the patterns' text, and nothing that
//! walks it has to recurse.

use std::ops::Range;

use super::look::Look;
use crate::grammar::PatternWarning;
use crate::support::id::dense_id;
use crate::support::set::SymbolSet;

dense_id! {
    /// An expression in [`Syntax::exprs`].
    ExprId
}

dense_id! {
    /// A subpattern, under the flags of a place that uses it.
    InstanceId
}

dense_id! {
    /// One end of a group: twice the group's index for its start, and one more for its end.
    Tag
}

impl Tag {
    pub fn of(group: usize) -> [Self; 2] {
        [Self::new(2 * group), Self::new(2 * group + 1)]
    }

    pub fn group(self) -> usize {
        self.index() / 2
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Expr {
    /// One character.
    Chars(SymbolSet),
    /// One byte, from a set that reaches beyond ASCII.
    Bytes(SymbolSet),
    Look(Look),
    /// `(?=body)` if it `holds`, or else `(?!body)`.
    Ahead {
        body: ExprId,
        holds: bool,
    },
    /// `(?<=body)` if it `holds`, or else `(?<!body)`.
    Behind {
        body: ExprId,
        holds: bool,
    },
    /// The end of a possessive repeat of this class: the class doesn't match here.
    Exhausted(ExprId),
    /// Matches the empty string, and notes where.
    Tag(Tag),
    /// Only in a pattern that is then cut into an opener and a [`CloserExprs`].
    BackReference,
    Concat(Vec<ExprId>),
    Either(Vec<ExprId>),
    Repeat {
        body: ExprId,
        min: u32,
        max: Option<u32>,
        greedy: bool,
    },
    Call(InstanceId),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Facts {
    /// The characters and classes on the shortest path.
    pub shortest: usize,
    /// The most bytes that it matches, or `usize::MAX` if there is no bound.
    pub longest: usize,
    /// The bytes that it matches, if they are always as many.
    pub width: Option<usize>,
    /// Whether it has a lazy repeat outside any look-around.
    pub lazy: bool,
    /// Whether it has a look-around or a possessive repeat.
    pub looks_around: bool,
    /// Whether it uses a subpattern that has a mistake.
    pub broken: bool,
}

impl Facts {
    pub const UNKNOWN: Self = Self {
        shortest: usize::MAX,
        longest: 0,
        width: None,
        lazy: false,
        looks_around: false,
        broken: false,
    };
}

/// A named or numbered group of a rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    /// Its name, or its number in decimal.
    pub name: String,
    /// Whether the rule can match with the group taking no part.
    pub optional: bool,
    /// Its bytes in the pattern's text.
    pub span: Range<usize>,
}

/// What matches one character, or one byte.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class {
    /// Code points, or bytes.
    pub symbols: SymbolSet,
    /// Whether they are bytes, some of which are not ASCII.
    pub is_bytes: bool,
}

/// Where a search for a closer has to look.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum CloserStart {
    /// At one of these bytes.
    Bytes(SymbolSet),
    /// After a `\n`.
    LineStart,
    /// At the group's text, which is one character.
    Reference,
}

/// All that follows the opener in a pattern with a back-reference.
#[derive(Debug)]
pub(crate) struct CloserExprs {
    /// The group that is repeated.
    pub group: usize,
    /// The lazy repeat's class, and its least count.
    pub body: Class,
    pub min: u32,
    pub start: CloserStart,
    /// What comes before the reference, and what comes after it.
    pub parts: [ExprId; 2],
}

#[derive(Debug, Default)]
pub(crate) struct Instance {
    /// `None` if it has a mistake.
    pub body: Option<ExprId>,
    /// An index into [`Syntax::cycles`], if it is recursive.
    pub cycle: Option<usize>,
}

#[derive(Debug, Default)]
pub(crate) struct Syntax {
    pub exprs: Vec<Expr>,
    pub facts: Vec<Facts>,
    pub instances: Vec<Instance>,
    pub cycles: Vec<Cycle>,
    /// Each rule's pattern, or with a back-reference its opener. `None` if it has a mistake or no pattern.
    pub rules: Vec<Option<ExprId>>,
    /// Each rule's groups, in the order that they open.
    pub groups: Vec<Vec<Group>>,
    pub closers: Vec<Option<CloserExprs>>,
    pub warnings: Vec<PatternWarning>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Linearity {
    Right,
    Left,
}

/// Subpatterns that all lead to each other.
#[derive(Debug)]
pub(crate) struct Cycle {
    /// Sorted.
    pub members: Vec<InstanceId>,
    pub linearity: Linearity,
}
