//! Iterators that wrap a lexer.

pub mod spanned;
