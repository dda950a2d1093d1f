//! The parts of a token: the text of its groups, and the closer that repeats its opener.

#![allow(missing_docs)]

pub mod fields;
