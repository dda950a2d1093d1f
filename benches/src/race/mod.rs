//! Two lexers side by side: built, checked against each other, and timed in turns.

pub mod case;
pub mod check;
pub mod report;
