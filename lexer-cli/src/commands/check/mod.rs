//! `lexer-kit check`

mod advice;
mod command;
mod survey;

pub use command::Check;
