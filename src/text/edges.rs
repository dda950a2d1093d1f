//! What lies beyond the ends of a text.

use crate::raw::opaque;

/// The constants below, among other bits that mean nothing here. A whole word is quick to copy in
/// unoptimised code, and a lexer's flags become one as they are.
#[derive(Clone, Copy)]
pub(crate) struct Edges(pub usize);

impl Edges {
    pub const PARTIAL: u8 = 1;
    pub const LINES: u8 = 8;
    pub const FOLLOWS_LINE: u8 = 0x80;

    /// Whether a match that reaches the end must wait, since more input could make it longer.
    #[inline(always)]
    pub fn is_partial(self) -> bool {
        self.has(Self::PARTIAL)
    }

    /// Whether the input may go on after the end. It may after resumed lines, which are not partial.
    #[inline(always)]
    pub fn goes_on(self) -> bool {
        self.has(Self::PARTIAL | Self::LINES)
    }

    /// Whether anchors and look-behinds see a line feed before the first byte.
    #[inline(always)]
    pub fn follows_line(self) -> bool {
        self.has(Self::FOLLOWS_LINE)
    }

    /// Left to itself, the optimiser works out each answer at the start of every scan.
    #[inline(always)]
    fn has(self, bits: u8) -> bool {
        opaque(self.0 as u64) as u8 & bits != 0
    }
}
