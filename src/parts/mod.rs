//! The parts of a token: the text of its groups, and the closer that repeats its opener.

#![allow(missing_docs)]

mod attempt;
pub mod close;
mod closer;
pub mod fields;
pub mod groups;
pub mod locating;
mod search;
