//! Pattern text to expressions.

mod boundaries;
mod closer;
mod expr;
mod extensions;
mod facts;
mod flags;
mod flaw;
mod look;
mod lower;
mod marks;
mod parse;
mod read;
mod recursion;
mod restrictions;
mod walk;
#[cfg(feature = "toolkit")]
mod written;

pub(crate) use boundaries::Anchor;
pub use expr::{Class, CloserStart, Group};
pub(crate) use expr::{Expr, ExprId, InstanceId, Linearity, Syntax, Tag};
pub(crate) use look::Side;
#[cfg(feature = "toolkit")]
pub(crate) use look::char_at;
pub use look::{Look, Script, WordEdge, word_characters};
pub(crate) use read::read_patterns;
#[cfg(feature = "toolkit")]
pub(crate) use written::as_written;
