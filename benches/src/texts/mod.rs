//! What the lexers read.

pub mod corpus;
pub mod generated;
pub mod packages;
pub mod text;
