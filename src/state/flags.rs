//! How a lexer's source relates to the whole input, in one word.

use super::error::LexErrorKind;

/// The low byte holds flags and the kind of the last error. The rest is the offset of the source
/// in its stream. Packed, they leave a lexer five words long, whatever features it could use.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Flags(u64);

#[derive(Clone, Copy)]
pub(crate) enum Flag {
    /// More input may follow the source.
    Partial = 1,
    /// The running callback has asked to wait for more input.
    Waiting = 2,
    /// The end of the input has been reported, or is not to be.
    Ended = 4,
    /// The source is whole lines from the middle of the input. Their end ends a token.
    Lines = 8,
    /// Anchors see a line feed before the source.
    FollowsLine = 0x80,
}

impl Flags {
    const KIND_SHIFT: u32 = 4;
    const KIND_MASK: u64 = 0x70;
    const BASE_SHIFT: u32 = 8;

    #[inline(always)]
    pub fn has(self, flag: Flag) -> bool {
        self.0 & flag as u64 != 0
    }

    /// Whether the input may go on after the source.
    #[inline(always)]
    pub fn goes_on(self) -> bool {
        self.0 & (Flag::Partial as u64 | Flag::Lines as u64) != 0
    }

    #[inline]
    pub fn set(&mut self, flag: Flag, on: bool) {
        self.0 = if on { self.0 | flag as u64 } else { self.0 & !(flag as u64) };
    }

    #[inline]
    pub fn base(self) -> usize {
        (self.0 >> Self::BASE_SHIFT) as usize
    }

    pub fn advance_base(&mut self, bytes: usize) {
        self.0 += (bytes as u64) << Self::BASE_SHIFT;
    }

    #[inline]
    pub fn error_kind(self) -> LexErrorKind {
        match (self.0 & Self::KIND_MASK) >> Self::KIND_SHIFT {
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
        self.0 = self.0 & !Self::KIND_MASK | (kind as u64) << Self::KIND_SHIFT;
    }
}
