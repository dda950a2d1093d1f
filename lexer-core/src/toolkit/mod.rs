//! Each stage on its own, to look at: from patterns to an [`Nfa`], to a [`Dfa`], to a minimal one.
//! [`Positions`] lead to a DFA with no NFA between.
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

#[cfg(feature = "toolkit")]
mod compare;
#[cfg(feature = "toolkit")]
mod dfa;
#[cfg(feature = "toolkit")]
mod direct;
#[cfg(feature = "toolkit")]
mod followpos;
mod graph;
mod label;
#[cfg(feature = "toolkit")]
mod nfa;
mod render;
#[cfg(feature = "toolkit")]
pub(crate) mod run;
#[cfg(feature = "toolkit")]
mod table_filling;

pub use render::Format;
#[cfg(feature = "toolkit")]
pub use {
    compare::Comparison,
    dfa::Dfa,
    direct::Positions,
    nfa::Nfa,
    run::{Attempt, Explanation, Scan, Trace, Verdict, Visit},
};
