//! Indentation, by Python's rules.

use std::cmp::Ordering;

use super::token::Fault;

const MOST_BLOCKS: usize = 100;

/// How far a line is indented. Two lines must compare alike by both measures, or else their order
/// depends on the width of a tab.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Indentation {
    /// With a tab stop at every eighth column.
    columns: usize,
    characters: usize,
}

impl Indentation {
    fn of(line: &[u8]) -> Self {
        let mut sum = Self::default();
        for byte in line {
            let columns = match byte {
                b' ' => sum.columns + 1,
                b'\t' => (sum.columns / 8 + 1) * 8,
                b'\x0C' => 0,
                _ => break,
            };
            sum = Self { columns, characters: if columns == 0 { 0 } else { sum.characters + 1 } };
        }
        sum
    }
}

/// What a line's first token does to the blocks.
pub(super) enum Shift {
    Opens,
    Closes(usize),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Blocks {
    open: Vec<Indentation>,
    /// Whether there has been a token since the start or the last newline.
    pub line_has_token: bool,
    /// The last offset that was measured, with the answer, so that no text is searched twice.
    measured: Option<(usize, Indentation)>,
}

impl Blocks {
    /// Starts a line whose first token is at `at`. An error leaves the blocks as they are.
    pub fn start_line(&mut self, text: &[u8], at: usize) -> Result<Shift, Fault> {
        self.line_has_token = true;
        let line = self.measure(text, at);
        let kept = self.open.partition_point(|block| block.columns <= line.columns);
        let block = self.open[..kept].last().copied().unwrap_or_default();
        match (line.columns.cmp(&block.columns), line.characters.cmp(&block.characters)) {
            (Ordering::Equal, Ordering::Equal) => {
                Ok(Shift::Closes(self.open.drain(kept..).count()))
            }
            (Ordering::Greater, _) if kept == MOST_BLOCKS => Err(Fault::TooDeep),
            (Ordering::Greater, Ordering::Greater) if kept == self.open.len() => {
                self.open.push(line);
                Ok(Shift::Opens)
            }
            _ => Err(Fault::BadIndent),
        }
    }

    /// Closes every block, and says how many there were.
    pub fn close_all(&mut self) -> usize {
        self.open.drain(..).count()
    }

    /// Prepares for `text` to lose its first `count` bytes. No line has a first token before `at`.
    pub fn slide(&mut self, text: &[u8], at: usize, count: usize) {
        self.measured = Some((at - count, self.measure(text, at)));
    }

    fn measure(&mut self, text: &[u8], at: usize) -> Indentation {
        let (from, known) = self.measured.unwrap_or_else(|| (0, Indentation::of(text)));
        let line_break = text[from..at].iter().rposition(|byte| matches!(byte, b'\n' | b'\r'));
        let line = line_break.map_or(known, |found| Indentation::of(&text[from + found + 1..]));
        self.measured = Some((at, line));
        line
    }
}
