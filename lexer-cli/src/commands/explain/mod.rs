//! `lexer-kit explain`

mod attempts;
mod case;
mod command;
mod summary;

pub use command::Explain;
