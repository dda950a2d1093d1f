//! The last token, for a grammar with `after`.

use super::memory::{Memory, kept};

#[derive(Clone, Copy)]
pub struct Last {
    /// Its variant's index in the enum.
    pub(crate) variant: u32,
    /// How many of the conditional `eof` variants the end of the input has dealt with.
    pub(crate) eofs: u32,
}

impl Last {
    /// No token yet.
    pub(crate) const START: u32 = u32::MAX;
}

impl Memory for Last {
    const NEW: Self = Self { variant: Self::START, eofs: 0 };
}

kept!(Last);
