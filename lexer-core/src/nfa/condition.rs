//! What an automaton can ask without reading a symbol.

use crate::support::id::dense_id;
use crate::syntax::Look;

dense_id! {
    /// A look-ahead pattern. It has a DFA of its own, and holds as soon as that accepts.
    AheadId
}

/// Something that is true or false at a position in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Condition {
    /// An anchor or a word boundary.
    Look(Look),
    /// Some text that starts here matches the look-ahead.
    Ahead(AheadId),
}
