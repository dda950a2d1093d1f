//! From a token enum's syntax to Rust: `attr` → `spec` → `check` → `plan` → `print`.
//!
//! Tests, fuzzers and the `lexer-kit` command call it directly. Nothing here is stable.

#![forbid(unsafe_code)]

mod attr;
mod check;
mod diagnostics;
mod expand;
mod export;
mod generics;
mod plan;
mod print;
mod spec;

pub use expand::expand;
