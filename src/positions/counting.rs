//! What ends a line, and what takes a column.

use core::ops::Range;

use super::tally::{count, count_pairs, last};

/// What columns count. All start at 1, so subtract 1 from the line and the column for LSP.
///
/// ```
/// use lexer_kit::{Columns, Lines};
///
/// let column = |columns| Lines::new("é🦀\tx").columns(columns).position(7).column;
/// let all = [Columns::Chars, Columns::Bytes, Columns::Utf16, Columns::Tabs(8)];
/// assert_eq!(all.map(column), [4, 8, 5, 9]);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Columns {
    /// Characters, as rustc counts. Bytes are taken to be UTF-8.
    #[default]
    Chars,
    /// Bytes. These are also the characters of Latin-1 and other encodings of one byte.
    Bytes,
    /// UTF-16 code units, as LSP and JavaScript count. A character past U+FFFF takes two.
    Utf16,
    /// Characters, with a tab stop after every so many, as terminals count. A wide character still
    /// takes one column. A width is taken to be at least 1 and at most 4,096.
    Tabs(usize),
}

/// It keeps a column from wrapping round, apart from a line of a million tabs on a 32-bit target.
const WIDEST_TAB: usize = 4096;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Counting {
    pub columns: Columns,
    pub break_at_cr: bool,
}

#[inline(always)]
pub(super) fn is_tail(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

impl Counting {
    #[inline(always)]
    pub fn has_tab_stops(self) -> bool {
        matches!(self.columns, Columns::Tabs(2..))
    }

    /// Whether a line ends after the byte at `at`.
    #[inline(always)]
    pub fn is_break(self, bytes: &[u8], at: usize) -> bool {
        bytes[at] == b'\n'
            || (self.break_at_cr && bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
    }

    /// How many lines end after a byte of `range`.
    #[inline]
    pub fn breaks(self, bytes: &[u8], range: Range<usize>) -> usize {
        match &bytes[range.clone()] {
            [these @ .., _] if self.break_at_cr => {
                let is_break = |byte, next| (byte == b'\n') | (byte == b'\r') & (next != b'\n');
                count_pairs(these, &bytes[range.start + 1..], is_break)
                    + usize::from(self.is_break(bytes, range.end - 1))
            }
            these => count(these, |byte| byte == b'\n'),
        }
    }

    /// Where the line that holds `at` starts, or else its last field between tabs.
    #[inline]
    pub fn start_before(self, bytes: &[u8], at: usize, stops_at_tab: bool) -> usize {
        let is_inside_crlf = bytes[..at].ends_with(b"\r") && bytes.get(at) == Some(&b'\n');
        let before = &bytes[..at - usize::from(is_inside_crlf)];
        let cr = if self.break_at_cr { b'\r' } else { b'\n' };
        let tab = if stops_at_tab { b'\t' } else { b'\n' };
        last(before, |byte| (byte == b'\n') | (byte == cr) | (byte == tab)).map_or(0, |at| at + 1)
    }

    /// The column after a byte at `column` that ends no line.
    #[inline(always)]
    pub fn after_byte(self, column: usize, byte: u8) -> usize {
        column.wrapping_add(match self.columns {
            Columns::Bytes => 1,
            Columns::Utf16 if byte >= 0xF0 => 2,
            Columns::Tabs(width @ 1..) if byte == b'\t' => {
                let width = width.min(WIDEST_TAB);
                width - column.wrapping_sub(1) % width
            }
            _ => usize::from(!is_tail(byte)),
        })
    }

    /// The column after bytes at `column` that end no line.
    #[inline]
    pub fn after(self, mut column: usize, mut bytes: &[u8]) -> usize {
        if self.has_tab_stops() {
            let (fields, rest) =
                bytes.split_at(last(bytes, |byte| byte == b'\t').map_or(0, |at| at + 1));
            column = fields.iter().fold(column, |column, &byte| self.after_byte(column, byte));
            bytes = rest;
        }
        let tails = if self.columns == Columns::Bytes { 0 } else { count(bytes, is_tail) };
        let pairs =
            if self.columns == Columns::Utf16 { count(bytes, |byte| byte >= 0xF0) } else { 0 };
        column.wrapping_add(bytes.len() - tails + pairs)
    }
}
