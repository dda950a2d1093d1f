//! What a scan can ask of the lexer.

/// The answers stay the same throughout one scan.
pub trait Context: Copy {
    fn mode(self) -> u8;

    /// Whether the last token is in this one of the grammar's `after` sets.
    #[inline(always)]
    fn is_after(self, _set: u32) -> bool {
        false
    }

    /// The answer of this one of the grammar's `when` functions.
    #[inline(always)]
    fn when(self, _flag: u32) -> bool {
        false
    }

    /// Whether the text is scanned again if no rule matches. The guard then covers such scans too,
    /// and the extent of the error that is reported means nothing.
    #[inline(always)]
    fn retries(self) -> bool {
        false
    }
}

/// A mode alone.
impl Context for u8 {
    #[inline(always)]
    fn mode(self) -> u8 {
        self
    }
}
