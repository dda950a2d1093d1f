//! Rust source as tokens with their places, which reaches inside macros too.

pub mod cfg;
pub mod enums;
pub mod trees;
