//! `Lex`, `Lexer`, and the loop that turns scans into tokens.

#[allow(missing_docs)]
pub mod action;
pub mod callback;
pub mod drive;
pub mod ending;
pub mod fallback;
#[allow(missing_docs)]
pub mod faults;
pub mod handle;
pub mod layout;
pub mod lex;
pub mod modal;
pub mod navigate;
#[allow(missing_docs)]
pub mod outcome;
pub mod resume;
#[allow(missing_docs)]
pub mod returns;
pub mod situation;
pub mod slide;
