//! Python's rule for indentation.

use lexer_core::Fault;

const MOST_BLOCKS: usize = 100;

/// The width of an indentation with tab stops 8 apart, and 1 apart. Both must tell the same story.
type Widths = (usize, usize);

#[derive(Default)]
pub(super) struct Blocks(Vec<Widths>);

pub(super) enum Shift {
    Indent,
    Dedents(usize),
}

impl Blocks {
    /// Compares the line that holds `start` with the open blocks.
    pub fn enter_line(&mut self, text: &[u8], start: usize) -> Result<Shift, Fault> {
        let line = text[..start].iter().rposition(|byte| b"\r\n".contains(byte));
        let (mut wide, mut narrow) = (0, 0);
        for byte in &text[line.map_or(0, |at| at + 1)..] {
            (wide, narrow) = match byte {
                b' ' => (wide + 1, narrow + 1),
                b'\t' => (wide / 8 * 8 + 8, narrow + 1),
                b'\x0C' => (0, 0),
                _ => break,
            };
        }
        let (top_wide, top_narrow) = self.0.last().copied().unwrap_or_default();
        if wide > top_wide && narrow > top_narrow {
            if self.0.len() == MOST_BLOCKS {
                return Err(Fault::TooDeep);
            }
            self.0.push((wide, narrow));
            return Ok(Shift::Indent);
        }
        let mut levels = [(0, 0)].iter().chain(&self.0);
        let kept = levels.position(|&level| level == (wide, narrow)).ok_or(Fault::BadIndent)?;
        Ok(Shift::Dedents(self.0.drain(kept..).count()))
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }
}
