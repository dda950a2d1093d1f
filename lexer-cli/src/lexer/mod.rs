//! A lexer, from an enum in a Rust file or from a file of rules.

mod derived;
mod fields;
mod items;
mod load;
mod model;
mod rules;
mod whens;

pub use items::{Item, Reason};
pub use load::{LexerFile, Sources};
pub use model::Lexer;
pub use rules::RULES_HELP;
pub use whens::Whens;
