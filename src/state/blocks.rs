//! The open blocks of a grammar with `layout`.

use super::error::LexErrorKind;
use super::indentation::{Indentation, Ruler};
use super::memory::{Memory, kept};

const MOST_BLOCKS: usize = 100;

#[derive(Clone, Copy)]
pub struct Blocks {
    /// Whether there has been a token since the start or the last newline token.
    pub(crate) line_has_token: bool,
    depth: u8,
    pub(crate) ruler: Ruler,
    /// The margin, and then each open block.
    levels: [Indentation; MOST_BLOCKS + 1],
}

/// One step from the innermost block towards a line's indentation.
#[derive(Clone, Copy)]
pub(crate) enum Shift {
    Indent,
    Dedent,
    Error(LexErrorKind),
}

impl Memory for Blocks {
    const NEW: Self = Self {
        line_has_token: false,
        depth: 0,
        ruler: Ruler::NEW,
        levels: [Indentation::NONE; MOST_BLOCKS + 1],
    };
}

kept!(Blocks);

impl Blocks {
    /// Outermost first.
    #[inline]
    pub(crate) fn open(&self) -> &[Indentation] {
        &self.levels[1..=self.depth.into()]
    }

    #[inline(always)]
    pub(crate) fn is_level(&self, line: Indentation) -> bool {
        self.levels.get(usize::from(self.depth)) == Some(&line)
    }

    /// Takes a step towards a line that is not level. An error leaves the blocks as they are.
    #[inline]
    pub(crate) fn shift(&mut self, line: Indentation) -> Shift {
        let depth = usize::from(self.depth);
        let innermost = self.levels[depth];
        if line.columns <= innermost.columns {
            if !self.levels[..depth].iter().rev().any(|&level| level == line) {
                return Shift::Error(LexErrorKind::BadIndent);
            }
            self.depth -= 1;
            Shift::Dedent
        } else if depth == MOST_BLOCKS || line.columns == u32::MAX {
            Shift::Error(LexErrorKind::TooDeep)
        } else if line.characters <= innermost.characters {
            Shift::Error(LexErrorKind::BadIndent)
        } else {
            self.levels[depth + 1] = line;
            self.depth += 1;
            Shift::Indent
        }
    }

    /// Closes the innermost block, if one is open.
    #[inline]
    pub(crate) fn close(&mut self) -> bool {
        self.depth.checked_sub(1).map(|depth| self.depth = depth).is_some()
    }
}
