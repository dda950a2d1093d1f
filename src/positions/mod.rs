//! Lines and columns.

pub mod lines;
