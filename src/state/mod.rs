//! What a lexer keeps between tokens, as plain data.

pub mod error;
pub mod flags;
pub mod memory;
#[allow(missing_docs)]
pub mod modes;
pub mod whole;
