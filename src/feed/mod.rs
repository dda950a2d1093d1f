//! Input that comes in pieces.

pub mod error;
pub mod input;
pub mod modes;
pub mod place;
pub mod stream;
