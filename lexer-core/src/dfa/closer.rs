//! The search for the end of a token whose pattern has a back-reference.

use super::states::Dfa;
use crate::syntax::{Class, CloserStart};

/// What follows the opener of a pattern with a back-reference.
///
/// After `min` symbols of the `body`, and again after each further one, the closer is tried: the
/// `head`, the bytes of the `group`, then the `tail`. Of the head's matches the longest that leads
/// to a closer counts, and the tail's longest match ends the token.
#[derive(Clone, Debug)]
pub struct Closer {
    /// The index of the group that is repeated.
    pub group: usize,
    /// What the lazy repeat reads.
    pub body: Class,
    /// How often it has to.
    pub min: u32,
    /// Where a closer can start.
    pub start: CloserStart,
    /// What comes before the reference.
    pub head: CloserPart,
    /// What comes after it.
    pub tail: CloserPart,
}

/// One side of a back-reference.
#[derive(Clone, Debug)]
pub struct CloserPart {
    /// Its minimal DFA, which may accept at its start.
    pub dfa: Dfa,
    /// Its bytes, if it is a plain text.
    pub literal: Option<Vec<u8>>,
}
