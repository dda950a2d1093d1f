//! Expressions to a nondeterministic automaton, and the classes of symbols that it tells apart.

mod alphabet;
mod condition;
mod conditional;
mod nodes;
mod possessive;
mod store;
mod thompson;
mod utf8;

pub use alphabet::{Alphabet, ClassId};
pub use condition::{AheadId, BehindId, Condition};
#[cfg(feature = "toolkit")]
pub(crate) use nodes::Direction;
pub(crate) use nodes::{Decoders, Nfa, Node, NodeId, SetId};
pub(crate) use thompson::thompson;
