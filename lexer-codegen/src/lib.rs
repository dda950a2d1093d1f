//! From a token enum's syntax to Rust: `attr` → `spec` → `check` → `plan` → `print`.
//!
//! Tests, fuzzers and the `lexer-kit` command call it directly. Nothing here is stable.

#![forbid(unsafe_code)]

mod attr;
mod check;
mod diagnostics;
mod expand;
mod export;
mod fragments;
mod generics;
mod plan;
mod print;
mod report;
mod spec;

pub use diagnostics::{Diagnostic, Severity};
pub use expand::{expand, report};
pub use report::{CodeSize, FieldSource, Report, RuleSource};
