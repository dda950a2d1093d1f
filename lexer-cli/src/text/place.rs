//! Lines and columns, as an editor counts them.

use std::fmt::{self, Display, Formatter};
use std::str::FromStr;

use super::escape::is_continuation;

/// Both count from 1. A column is a character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub line: usize,
    pub column: usize,
}

impl Place {
    pub fn of(text: &str, offset: usize) -> Self {
        let mut cursor = Cursor::default();
        cursor.advance(&text.as_bytes()[..offset]);
        cursor.place
    }
}

impl Display for Place {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

impl FromStr for Place {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let number = |text: &str| text.trim().parse().ok().filter(|&number| number > 0);
        let (line, column) = text.split_once(':').unwrap_or((text, "1"));
        let place = number(line).zip(number(column)).map(|(line, column)| Self { line, column });
        place.ok_or("expected LINE:COLUMN, both counted from 1, as in `3:14`")
    }
}

/// Follows a text that comes in pieces. LF, CRLF and a lone CR each end a line.
#[derive(Clone, Copy)]
pub struct Cursor {
    pub place: Place,
    pub offset: usize,
    is_after_cr: bool,
}

impl Default for Cursor {
    fn default() -> Self {
        Self { place: Place { line: 1, column: 1 }, offset: 0, is_after_cr: false }
    }
}

impl Cursor {
    pub fn advance(&mut self, text: &[u8]) {
        for &byte in text {
            match byte {
                b'\n' if self.is_after_cr => {}
                b'\n' | b'\r' => self.place = Place { line: self.place.line + 1, column: 1 },
                _ => self.place.column += usize::from(!is_continuation(byte)),
            }
            self.is_after_cr = byte == b'\r';
        }
        self.offset += text.len();
    }
}
