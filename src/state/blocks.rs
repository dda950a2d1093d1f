//! The open blocks of a grammar with `layout`.

use super::error::LexErrorKind;
use super::indentation::{Indentation, Ruler};
use super::levels::{Levels, MOST_BLOCKS};
use super::memory::{Memory, kept};
use crate::raw::keep_in_memory;

#[derive(Clone, Copy)]
pub struct Blocks {
    /// Whether there has been a token since the start or the last newline token.
    pub(crate) line_has_token: bool,
    pub(crate) ruler: Ruler,
    pub(crate) levels: Levels,
}

/// One step from the innermost block towards a line's indentation.
#[derive(Clone, Copy)]
pub(crate) enum Shift {
    Indent,
    Dedent,
    Error(LexErrorKind),
}

impl Memory for Blocks {
    const NEW: Self = Self { line_has_token: false, ruler: Ruler::NEW, levels: Levels::MARGIN };
}

kept!(Blocks);

impl Blocks {
    /// See [`keep_in_memory`].
    #[inline(always)]
    pub(crate) fn keep_in_memory(&self) {
        keep_in_memory(&self.line_has_token);
        keep_in_memory(&self.ruler);
        self.levels.keep_in_memory();
    }

    /// Lets a line's first token come, if the line is level with the innermost block.
    #[inline(always)]
    pub(crate) fn admit(&mut self, line: Indentation) -> bool {
        self.line_has_token = line == self.levels.innermost();
        self.line_has_token
    }

    /// Takes a step towards a line that is not level. An error leaves the blocks as they are.
    #[inline(always)]
    pub(crate) fn shift(&mut self, line: Indentation) -> Shift {
        let innermost = self.levels.innermost();
        if line.columns <= innermost.columns {
            if !self.levels.contains(line) {
                return Shift::Error(LexErrorKind::BadIndent);
            }
            self.levels.pop();
            self.admit(line);
            Shift::Dedent
        } else if self.levels.depth() == MOST_BLOCKS || line.columns == u32::MAX {
            Shift::Error(LexErrorKind::TooDeep)
        } else if line.characters <= innermost.characters {
            Shift::Error(LexErrorKind::BadIndent)
        } else {
            self.levels.push(line);
            self.line_has_token = true;
            Shift::Indent
        }
    }

    /// Closes the innermost block, if one is open.
    #[inline(always)]
    pub(crate) fn close(&mut self) -> bool {
        let is_open = self.levels.depth() > 0;
        if is_open {
            self.levels.pop();
        }
        is_open
    }
}
