//! Running an automaton on a text.

mod input;
mod interpret;
mod simulate;
mod tokens;
mod trace;

pub use tokens::{Fault, Token, Tokens};
pub use trace::{Scan, Trace, Visit};
