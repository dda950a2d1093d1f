//! Expressions to a nondeterministic automaton, and the classes of symbols that it tells apart.

mod alphabet;
mod condition;
mod nodes;
mod thompson;

pub use alphabet::{Alphabet, ClassId};
pub use condition::{AheadId, BehindId, Condition};
pub(crate) use nodes::{Decoders, Nfa, Node, NodeId, SetId};
pub(crate) use thompson::thompson;
