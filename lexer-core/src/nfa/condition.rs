//! What an automaton can ask without reading a symbol.

use crate::grammar::{AfterId, Requirement, WhenId};
use crate::support::id::dense_id;
use crate::syntax::Look;

dense_id! {
    /// A look-ahead pattern. It has a DFA of its own, and holds as soon as that accepts.
    AheadId
}

dense_id! {
    /// A look-behind pattern. Its DFA reads backwards, and it holds as soon as that accepts.
    BehindId
}

/// Something that is true or false at a position in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Condition {
    /// An anchor or a word boundary.
    Look(Look),
    /// Some text that starts here matches the look-ahead.
    Ahead(AheadId),
    /// Some text that ends here matches the look-behind. Asked only before a token's first symbol.
    Behind(BehindId),
    /// The last token is in the set. Asked only right after a token's first symbol.
    After(AfterId),
    /// The caller's flag is set. Asked only right after a token's first symbol.
    When(WhenId),
}

impl Condition {
    /// Whether the answer comes from the lexer's state, and not from the text.
    pub fn is_contextual(self) -> bool {
        matches!(self, Self::After(_) | Self::When(_))
    }
}

impl From<Requirement> for Condition {
    fn from(requirement: Requirement) -> Self {
        match requirement {
            Requirement::After(set) => Self::After(set),
            Requirement::When(flag) => Self::When(flag),
        }
    }
}
