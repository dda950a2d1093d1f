//! What a lexer keeps between tokens, as plain data.

pub mod error;
pub mod flags;
pub mod memory;
pub mod modes;
pub mod whole;
