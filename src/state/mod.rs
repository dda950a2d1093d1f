//! What a lexer keeps between tokens, as plain data.

#![allow(missing_docs)]

pub mod blocks;
#[warn(missing_docs)]
pub mod error;
pub mod flags;
pub mod gaps;
pub mod indentation;
pub mod last;
pub mod levels;
pub mod memory;
pub mod modes;
pub mod outer;
pub mod whole;
