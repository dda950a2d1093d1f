//! What a part of the benchmark is, and what it is told.

use crate::support::error::Result;
use std::time::Duration;

pub struct Part {
    pub name: &'static str,
    pub about: &'static str,
    pub cases: fn() -> Vec<&'static str>,
    /// Measures, and prints the tables.
    pub report: fn(&Options) -> Result<()>,
}

pub struct Options {
    pub filters: Vec<String>,
    /// How long the sides of one case take turns.
    pub budget: Duration,
    pub builds: u32,
    /// Use the libraries as they were last built.
    pub no_build: bool,
    /// Run one side unchecked, so that a profile shows little else.
    pub only: Option<Only>,
}

#[derive(Clone, Copy)]
pub enum Only {
    Ours,
    Rival,
}

impl Options {
    pub fn selects(&self, case: &str) -> bool {
        self.filters.is_empty() || self.filters.iter().any(|filter| names(filter, case))
    }
}

/// A filter is a case's name, or what comes before its `-`.
pub fn names(filter: &str, case: &str) -> bool {
    case == filter || case.split('-').next() == Some(filter)
}
