//! Iterators that wrap a lexer.

pub mod buffered;
pub mod spanned;
