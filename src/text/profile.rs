//! How the text is read.

use crate::raw::block::Block;

/// The choices that tests override, with `#[lexer(__profile = Type)]`.
pub trait Profile {
    type Block: Block;

    /// Whether runs go a byte at a time, which is several times as fast as vectors are unoptimised.
    const BY_BYTES: bool = false;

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

    /// Nothing says whether code is optimised, so this is a guess. A wrong one costs only speed.
    const BY_BYTES: bool = cfg!(debug_assertions);
}
