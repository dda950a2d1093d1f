//! Patterns to a minimal DFA, and what can be said about one.
//!
//! This crate is the part of `lexer-kit` that knows nothing of Rust syntax. Use it directly when
//! your rules are known only at run time. It has the same matching rules, checks and limits as the
//! derive. The [`toolkit`] shows each stage on its own, draws automata and compares patterns.
//!
//! ```
//! use lexer_core::{Grammar, Rule};
//!
//! let mut grammar = Grammar::new();
//! grammar.add(Rule::regex("Space", " +").skip());
//! let keyword = grammar.add(Rule::literal("If", "if"));
//! let name = grammar.add(Rule::regex("Name", "[a-z]+"));
//!
//! let automaton = grammar.compile()?;
//! let tokens: Vec<_> = automaton.tokens("if iffy").map(|t| (t.rule, t.span)).collect();
//! assert_eq!(tokens, [(Ok(keyword), 0..2), (Ok(name), 3..7)]);
//! # Ok::<(), lexer_core::Errors>(())
//! ```
//!
//! Without the default feature `toolkit`, a grammar can only be compiled, checked and drawn.

#![forbid(unsafe_code)]
#![warn(missing_docs)]
// The passes have a few functions that only the toolkit calls.
#![cfg_attr(not(feature = "toolkit"), allow(dead_code))]

// The textbook's chapters. Each uses only those above it.
mod support;

mod grammar;

mod syntax;

mod nfa;

mod dfa;

mod checks;

mod automaton;
mod compile;

mod captures;
mod optimize;

pub mod toolkit;

pub use automaton::Automaton;
pub use grammar::{
    Encoding, Error, ErrorKind, Errors, Grammar, Last, Limit, Limits, Matching, Mode, ModeChange,
    Origin, Pattern, PatternWarning, Rule, RuleId, TieBreak, Warning, Witness,
};
#[cfg(feature = "toolkit")]
pub use toolkit::run::{Fault, Feed, Token, Tokens};

/// What the generator builds on. It pins this crate's exact version, so nothing here is stable.
#[doc(hidden)]
pub mod internal {
    pub use crate::captures::*;
    pub use crate::compile::{Analysis, analyse};
    pub use crate::dfa::{
        Closer, CloserPart, Dfa, Edge, JointDfa, State, StateId, minimize_jointly,
    };
    pub use crate::grammar::{
        AfterId, AfterSet, Conditions, ModeId, Modes, Requirement, WhenId, underline,
    };
    pub use crate::nfa::{AheadId, Alphabet, BehindId, ClassId, Condition};
    pub use crate::optimize::*;
    pub use crate::support::graph::{components, is_cycle};
    pub use crate::support::ordered::{VecMap, insert_sorted, sort_by};
    pub use crate::support::set::SymbolSet;
    pub use crate::support::suggest::nearest;
    pub use crate::syntax::{Class, CloserStart, Group, Look, Script, WordEdge, word_characters};
}
