//! Running an automaton on a text.

mod explain;
mod input;
mod interpret;
mod layout;
mod simulate;
mod token;
mod tokens;
mod trace;

pub use explain::{Attempt, Explanation, Verdict};
pub use token::{Fault, Token};
pub use tokens::Tokens;
pub use trace::{Scan, Trace, Visit};
