//! What can be said about a DFA: its ties, its dead rules, and where it rolls back.

mod findings;
mod letters;
mod openings;
pub(crate) mod outcomes;
mod rollback;

pub(crate) use findings::ties_and_dead_rules;
