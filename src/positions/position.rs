//! A line and a column.

use core::fmt::{self, Display, Formatter};

/// A line and a column, both from 1. It displays as `line:column`.
///
/// A line ends after each `\n`, so `\r\n` ends one too. Columns count characters, unless other
/// [`Columns`](crate::Columns) are chosen. A byte-order mark at the start of the input takes none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line, from 1.
    pub line: usize,
    /// The column, from 1.
    pub column: usize,
}

impl Display for Position {
    #[inline]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}
