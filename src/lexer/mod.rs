//! `Lex`, `Lexer`, and the loop that turns scans into tokens.

#[allow(missing_docs)]
pub mod action;
pub mod callback;
pub mod drive;
pub mod handle;
pub mod lex;
pub mod modal;
pub mod navigate;
#[allow(missing_docs)]
pub mod outcome;
#[allow(missing_docs)]
pub mod returns;
pub mod slide;
