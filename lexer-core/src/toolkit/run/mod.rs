//! Running an automaton on a text.

mod close;
mod driver;
mod explain;
mod feed;
mod groups;
mod input;
mod interpret;
mod layout;
mod simulate;
mod token;
mod tokens;
mod trace;

pub use explain::{Attempt, Explanation, Verdict};
pub use feed::Feed;
pub use token::{Fault, Token};
pub use tokens::Tokens;
pub use trace::{Scan, Trace, Visit};
