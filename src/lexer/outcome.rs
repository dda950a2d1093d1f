//! What a match comes to.

use crate::state::error::LexErrorKind;

#[repr(usize)]
pub enum Outcome<T, E> {
    Emit(T),
    Skip,
    /// Join the match to the next token.
    More,
    Error(E),
    /// An error that the grammar's error callback, or `Default`, has yet to build.
    Fault(LexErrorKind),
    /// Hold the token back until there is more input.
    Wait,
    /// Hold the token back until the layout has dealt with its line's indentation.
    Shift,
    /// Never made. A smaller outcome would be packed into one integer on its way between functions,
    /// and the optimiser would no longer see which variant each rule gives.
    Spacer([usize; 2]),
}
