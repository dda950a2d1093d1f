//! The `lexer-kit` command, as a library for its tests and for the `inspect` example. Nothing here
//! is stable.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

// Each uses only those above it.
mod text;

mod console;

mod rust;

mod input;

mod lexer;

mod commands;
mod port;

mod program;

pub use program::{Captured, Program, capture, main};
