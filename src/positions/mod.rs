//! Lines and columns.
//!
//! Every function here is generic or `#[inline]`, so only a program that counts lines compiles them.

pub mod counting;
pub mod lines;
pub mod mark;
pub mod position;
pub mod tally;
pub mod track;
