//! From byte offsets to lines and columns.

use core::fmt::{self, Display, Formatter};
use core::ops::Range;

use crate::lexer::Span;

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// A line and a column, both from 1. It displays as `line:column`.
///
/// A line ends after each `\n`, so `\r\n` ends one too. Columns count characters, apart from a
/// byte-order mark at the start of the input. Bytes are counted as UTF-8.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Position {
    /// The line, from 1.
    pub line: usize,
    /// The column, from 1.
    pub column: usize,
}

impl Display for Position {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Finds the line and column of any offset in a source.
///
/// It walks from the offset it was last asked for, so going through a file in either direction
/// takes linear time in all.
///
/// ```
/// use lexer_kit::Lines;
///
/// let mut lines = Lines::new("one\r\nгде two");
/// let two = lines.locate(12..15);
/// assert_eq!((two.start.line, two.start.column, two.end.column), (2, 5, 8));
/// assert_eq!(lines.position(1).to_string(), "1:2");
/// ```
#[derive(Clone, Debug)]
pub struct Lines<'s> {
    bytes: &'s [u8],
    mark: Mark,
}

impl<'s> Lines<'s> {
    /// Takes a string or bytes.
    pub fn new(source: &'s (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self { bytes: source.as_ref(), mark: Mark::START }
    }

    /// The position of `offset`. An offset past the end counts as the end.
    pub fn position(&mut self, offset: usize) -> Position {
        self.mark.move_to(self.bytes, offset.min(self.bytes.len()), Origin::of(0, self.bytes))
    }

    /// The positions of both ends of `span`.
    pub fn locate(&mut self, span: Span) -> Range<Position> {
        self.position(span.start)..self.position(span.end)
    }
}

/// The offset in a buffer where columns start to count: after a byte-order mark, or else 0.
#[derive(Clone, Copy)]
pub(crate) struct Origin(usize);

impl Origin {
    /// For `bytes` that start at `base` in the input.
    pub fn of(base: usize, bytes: &[u8]) -> Self {
        Self(if base == 0 && bytes.starts_with(BYTE_ORDER_MARK) {
            BYTE_ORDER_MARK.len()
        } else {
            0
        })
    }
}

/// An offset in a buffer, with its position in the input.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark {
    pub offset: usize,
    position: Position,
}

impl Mark {
    pub const START: Self = Self { offset: 0, position: Position { line: 1, column: 1 } };

    pub fn move_to(&mut self, bytes: &[u8], offset: usize, Origin(origin): Origin) -> Position {
        let (from, to) = (self.offset.max(origin), offset.max(origin));
        let between = &bytes[from.min(to)..from.max(to)];
        let breaks = between.iter().filter(|&&byte| byte == b'\n').count();
        let Position { line, column } = &mut self.position;
        *line = if from <= to { *line + breaks } else { *line - breaks };
        *column = match breaks {
            0 if from <= to => *column + characters(between),
            0 => column.saturating_sub(characters(between)).max(1),
            _ => {
                1 + characters(
                    bytes[origin..to].rsplit(|&byte| byte == b'\n').next().unwrap_or_default(),
                )
            }
        };
        self.offset = offset;
        self.position
    }
}

fn characters(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count()
}
