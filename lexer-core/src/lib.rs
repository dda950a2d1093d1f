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

mod alphabet;
mod checks;
mod compile;
mod dfa;
mod error;
mod grammar;
mod graph;
mod hash;
mod id;
mod keywords;
mod look;
mod minimize;
mod modes;
mod ordered;
mod outcomes;
mod precedence;
mod rollback;
#[cfg(feature = "toolkit")]
mod run;
mod set;
mod subset;
mod suggest;
mod syntax;
mod thompson;
pub mod toolkit;

pub use compile::Automaton;
pub use error::{Error, ErrorKind, Errors, Limit, Origin, Warning, Witness};
pub use grammar::{Encoding, Grammar, Limits, Pattern, Rule, RuleId, TieBreak};
pub use modes::ModeChange;
#[cfg(feature = "toolkit")]
pub use run::{Fault, Token, Tokens};

/// What `lexer-derive` builds on. It pins this crate's exact version, so nothing here is stable.
#[doc(hidden)]
pub mod internal {
    pub use crate::alphabet::{Alphabet, ClassId};
    pub use crate::compile::{Analysis, analyse};
    pub use crate::dfa::{AheadId, Condition, Dfa, Edge, State, StateId};
    pub use crate::keywords::{Case, Host, Keyword, Scanner, WIDE_FOLDS};
    pub use crate::look::{Look, Script, WordEdge, word_characters};
    pub use crate::modes::{ModeId, Modes};
    pub use crate::ordered::{VecMap, insert_sorted, sort_by};
    pub use crate::set::SymbolSet;
    pub use crate::suggest::nearest;
}
