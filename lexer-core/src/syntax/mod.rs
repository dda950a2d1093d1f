//! Pattern text to expressions.

mod expr;
mod extensions;
mod flaw;
mod look;
mod lower;
mod parse;
mod read;
mod recursion;

pub(crate) use expr::{Expr, ExprId, InstanceId, Linearity, Syntax};
pub(crate) use look::Side;
#[cfg(feature = "toolkit")]
pub(crate) use look::char_at;
pub use look::{Look, Script, WordEdge, word_characters};
pub(crate) use read::read_patterns;
