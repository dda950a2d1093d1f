//! How the text is read.

use crate::raw::block::Block;

/// The choices that tests override, with `#[lexer(__profile = Type)]`.
pub trait Profile {
    type Block: Block;

    /// A roll-back of more bytes than this arms the guard.
    const SLACK: usize = 32;

    /// Called for all that a scan reads.
    #[inline(always)]
    fn count(_bytes: usize) {}
}

/// The profile of real lexers.
pub struct Native;

impl Profile for Native {
    type Block = crate::raw::Vector;
}
