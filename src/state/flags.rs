//! How a lexer's source relates to the whole input, in one word.

use super::error::LexErrorKind;
use crate::text::edges::Edges;

/// Packed, these leave a lexer five words long, whatever features it could use. No read or write
/// covers two fields, so the optimiser can tell that a lexer on a whole text has a base of 0.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Flags {
    /// The offset of the source in its stream, in 48 bits.
    base_low: u32,
    base_high: u16,
    /// The flags that no token changes, so that they are constants in a loop over a whole text.
    edges: u8,
    /// The other flags, and the kind of the last error.
    progress: u8,
}

#[derive(Clone, Copy)]
#[repr(u8)]
pub(crate) enum Flag {
    /// More input may follow the source.
    Partial = Edges::PARTIAL,
    /// The running callback has asked to wait for more input.
    Waiting = 2,
    /// The end of the input has been reported, or is not to be.
    Ended = 4,
    /// The source is whole lines from the middle of the input. Their end ends a token.
    Lines = Edges::LINES,
    /// Anchors see a line feed before the source.
    FollowsLine = Edges::FOLLOWS_LINE,
}

impl Flag {
    #[inline(always)]
    fn is_edge(self) -> bool {
        !matches!(self, Self::Waiting | Self::Ended)
    }
}

impl Flags {
    const KIND_SHIFT: u32 = 4;
    const KIND_MASK: u8 = 0x70;

    #[inline(always)]
    pub fn has(&self, flag: Flag) -> bool {
        (if flag.is_edge() { self.edges } else { self.progress }) & flag as u8 != 0
    }

    #[inline(always)]
    pub fn edges(&self) -> Edges {
        Edges(self.edges as usize)
    }

    #[inline(always)]
    pub fn set(&mut self, flag: Flag, on: bool) {
        let bits = if flag.is_edge() { &mut self.edges } else { &mut self.progress };
        *bits = if on { *bits | flag as u8 } else { *bits & !(flag as u8) };
    }

    #[inline(always)]
    pub fn base(&self) -> usize {
        (self.base_low as u64 | (self.base_high as u64) << 32) as usize
    }

    pub fn advance_base(&mut self, bytes: usize) {
        let base = self.base() as u64 + bytes as u64;
        (self.base_low, self.base_high) = (base as u32, (base >> 32) as u16);
    }

    #[inline]
    pub fn error_kind(self) -> LexErrorKind {
        match (self.progress & Self::KIND_MASK) >> Self::KIND_SHIFT {
            0 => LexErrorKind::NoMatch,
            1 => LexErrorKind::Unfinished,
            2 => LexErrorKind::Rejected,
            3 => LexErrorKind::Unclosed,
            4 => LexErrorKind::TooDeep,
            5 => LexErrorKind::NothingToPop,
            _ => LexErrorKind::BadIndent,
        }
    }

    #[inline]
    pub fn set_error_kind(&mut self, kind: LexErrorKind) {
        self.progress = self.progress & !Self::KIND_MASK | (kind as u8) << Self::KIND_SHIFT;
    }
}
