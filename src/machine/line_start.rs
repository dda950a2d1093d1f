//! What a grammar's rules make of the first bytes of a line.

/// For one mode.
#[derive(Clone, Copy)]
pub struct LineStart {
    /// Whether a run of spaces is skipped, and nothing more, if one of `firsts` follows it.
    pub skips_spaces: bool,
    pub skips_tabs: bool,
    /// A bit for each ASCII byte at which every scan gives a line's first token, or an error.
    pub firsts: u128,
}

impl LineStart {
    #[inline(always)]
    pub(crate) fn skips(self, blank: u8) -> bool {
        if blank == b'\t' { self.skips_tabs } else { self.skips_spaces }
    }

    #[inline(always)]
    pub(crate) fn is_first(self, byte: u8) -> bool {
        let word = if byte < 64 { self.firsts as u64 } else { (self.firsts >> 64) as u64 };
        byte.is_ascii() && word >> (byte % 64) & 1 != 0
    }
}
