//! One pool of expressions for all the patterns of a grammar.
//!
//! Equal expressions share an id, children come before their parents, and a subpattern is a call
//! rather than a copy. So the pool is never larger than the patterns' text, and nothing that
//! walks it has to recurse.

use super::look::Look;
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
    /// Whether it has a lazy repeat outside any look-ahead.
    pub lazy: bool,
    /// Whether it uses a subpattern that has a mistake.
    pub broken: bool,
}

impl Facts {
    pub const UNKNOWN: Self = Self { shortest: usize::MAX, lazy: false, broken: false };
}

#[derive(Debug, Default)]
pub(crate) struct Instance {
    /// `None` if it has a mistake.
    pub body: Option<ExprId>,
    /// An index into [`Syntax::cycles`], if it is recursive.
    pub cycle: Option<usize>,
}

#[derive(Debug)]
pub(crate) struct Syntax {
    pub exprs: Vec<Expr>,
    pub facts: Vec<Facts>,
    pub instances: Vec<Instance>,
    pub cycles: Vec<Cycle>,
    /// Each rule's pattern, or `None` if it has a mistake.
    pub rules: Vec<Option<ExprId>>,
}

/// The expressions of one pattern, children first. The last is the whole.
pub(super) struct Body {
    pub parts: Vec<ExprId>,
}

impl Body {
    pub fn root(&self) -> Option<ExprId> {
        self.parts.last().copied()
    }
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
