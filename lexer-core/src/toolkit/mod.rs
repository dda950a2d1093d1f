//! Each stage on its own, to look at: from patterns to an [`Nfa`], to a [`Dfa`], to a minimal one.
//!
//! ```
//! use lexer_core::toolkit::{Format, Nfa};
//!
//! let minimal = Nfa::from_regex("(a|b)*abb")?.determinize()?.minimize();
//! let table = "\
//! state  a  b  accepts
//! → 0    1  0
//!   1    1  2
//!   2    1  3
//!   3    1  0  Match
//! ";
//! assert_eq!(minimal.render(Format::Table), table);
//! # Ok::<(), lexer_core::Errors>(())
//! ```
//!
//! States are numbered from 0, which is the start of the mode `Main`. An automaton holds all of a
//! grammar's modes, with one start for each, and leaves out the dead state. Unlike
//! [`Grammar::compile`](crate::Grammar::compile), the stages accept ties and empty matches, so
//! that you can look at them. To compare two patterns, see
//! [`Grammar::compare`](crate::Grammar::compare).

mod compare;
mod dfa;
mod label;
mod nfa;
mod render;
mod table_filling;

pub use crate::run::trace::{Scan, Trace, Visit};
pub use compare::Comparison;
pub use dfa::Dfa;
pub use nfa::Nfa;
pub use render::Format;

use crate::dfa::Condition;
use crate::grammar::RuleId;
use crate::thompson::SetId;

/// Any automaton, in the one form that is drawn.
#[derive(Clone, Debug, Default)]
struct Graph {
    /// One for each mode.
    starts: Vec<usize>,
    rows: Vec<Row>,
}

#[derive(Clone, Debug, Default)]
struct Row {
    /// In an NFA, the preferred one comes first.
    edges: Vec<(Label, usize)>,
    accept: Option<RuleId>,
    /// The states of the stage before that this one stands for, sorted.
    subset: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Label {
    Epsilon,
    /// Reads nothing, and exists only where the condition comes out so.
    Test(Condition, bool),
    Set(SetId),
    /// An inclusive range of classes.
    Classes(u32, u32),
}
