//! From byte offsets to lines and columns.

use core::fmt::{self, Display, Formatter};
use core::ops::Range;

use crate::state::error::Span;

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// A line and a column, both from 1. It displays as `line:column`.
///
/// A line ends after each `\n`, so `\r\n` ends one too. Columns count characters, apart from a
/// byte-order mark at the start of the input. Bytes are counted as UTF-8.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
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
        self.mark.move_to(self.bytes, 0, offset.min(self.bytes.len()))
    }

    /// The positions of both ends of `span`.
    pub fn locate(&mut self, span: Span) -> Range<Position> {
        self.position(span.start)..self.position(span.end)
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

    /// Moves to `offset` in `bytes`, which start at `base` in the input. The answer depends only on
    /// the bytes before `offset`, so it is the same however much of a stream has been read.
    pub fn move_to(&mut self, bytes: &[u8], base: usize, offset: usize) -> Position {
        let is_marked = base == 0 && bytes[..offset].starts_with(BYTE_ORDER_MARK);
        let origin = if is_marked { BYTE_ORDER_MARK.len() } else { 0 };
        if base == 0 && self.offset.min(offset) < BYTE_ORDER_MARK.len() {
            *self = Self { offset: origin, ..Self::START };
        }
        let is_forward = self.offset <= offset;
        let between = &bytes[self.offset.min(offset)..self.offset.max(offset)];
        let breaks = between.iter().filter(|&&byte| byte == b'\n').count();
        let Position { line, column } = &mut self.position;
        *line = if is_forward { *line + breaks } else { *line - breaks };
        *column = match breaks {
            0 if is_forward => *column + characters(between),
            0 => column.saturating_sub(characters(between)).max(1),
            _ => {
                let mut lines = bytes[origin..offset].rsplit(|&byte| byte == b'\n');
                1 + characters(lines.next().unwrap_or_default())
            }
        };
        self.offset = offset;
        self.position
    }
}

fn characters(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count()
}
