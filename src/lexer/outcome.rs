//! What a match comes to.

use core::mem::MaybeUninit;

use crate::state::error::LexErrorKind;

#[repr(usize)]
pub enum Outcome<T, E> {
    Emit(T),
    Skip,
    /// Join the match to the next token.
    More,
    Error(Apart<E>),
    /// An error that the grammar's error callback, or `Default`, has yet to build.
    Fault(LexErrorKind),
    /// Hold the token back until there is more input.
    Wait,
    /// Hold the token back until the layout has dealt with its line's indentation.
    Shift,
}

impl<T, E> Outcome<T, E> {
    #[inline(always)]
    pub fn error(error: E) -> Self {
        Self::Error(Apart(MaybeUninit::uninit(), error))
    }
}

/// An error, after a gap that is for the optimiser.
///
/// A smaller outcome would be packed into one integer on its way between functions, which hides the
/// variant that each rule gives. And a token that shared a word with an error would be merged into
/// that word's old value, which takes a register for each rule.
#[repr(C)]
pub struct Apart<E>(MaybeUninit<[usize; 2]>, pub E);
