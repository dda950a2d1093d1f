//! Failures.

use std::fmt;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// A program that is not installed. The benchmark leaves out what needs it, and goes on.
#[derive(Debug)]
pub struct Missing(pub String);

impl fmt::Display for Missing {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} is not installed", self.0)
    }
}

impl std::error::Error for Missing {}
