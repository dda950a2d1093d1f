//! What a grammar's rules make of the first bytes of a line.

/// For one mode.
#[derive(Clone, Copy)]
pub struct LineStart {
    /// Whether a run of spaces is skipped, and nothing more, if one of `firsts` follows it.
    pub skips_spaces: bool,
    pub skips_tabs: bool,
    /// For each byte, 1 if every scan that starts at it gives a line's first token, or an error.
    pub firsts: &'static [u8; 256],
}

impl LineStart {
    #[inline(always)]
    pub(crate) fn skips(self, blank: u8) -> bool {
        if blank == b'\t' { self.skips_tabs } else { self.skips_spaces }
    }

    #[inline(always)]
    pub(crate) fn is_first(self, byte: u8) -> bool {
        self.firsts[usize::from(byte)] != 0
    }
}
