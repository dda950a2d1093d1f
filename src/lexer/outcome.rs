//! What a match comes to.

use crate::state::error::LexErrorKind;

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
}
