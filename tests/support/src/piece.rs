//! What a lexer makes of a text, in terms that every engine can be held to.

use std::ops::Range;

use lexer_core::Fault;

/// What a piece of text is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Variant(usize),
    Skip,
    /// An unfinished token is a `NoMatch` here.
    Error(Fault),
}

impl Outcome {
    pub fn error(fault: Fault) -> Self {
        Self::Error(if fault == Fault::Unfinished { Fault::NoMatch } else { fault })
    }
}

pub type Lexeme = (Outcome, Range<usize>);

/// The span of each of a rule's [`groups`](crate::RuleSpec::groups) that took part.
pub type Groups = Vec<Option<Range<usize>>>;

/// A token, a skip or an error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piece {
    pub outcome: Outcome,
    pub span: Range<usize>,
    /// Why it is an error, also where a variant stands for errors.
    pub fault: Option<Fault>,
    pub groups: Groups,
    /// What `opened_at` says after a token or an error with text, or after `Unclosed`.
    pub opened_at: Option<usize>,
}

impl Piece {
    pub fn lexeme(&self) -> Lexeme {
        (self.outcome, self.span.clone())
    }

    /// Whether it is an item with text. The flags of `when` change after each of those.
    pub fn is_solid(&self) -> bool {
        self.outcome != Outcome::Skip && !self.span.is_empty()
    }

    /// Adds `opened_at`, if this is a piece that has it.
    pub fn opened(self, opened_at: Option<usize>) -> Self {
        let has_it = self.is_solid() || self.fault == Some(Fault::Unclosed);
        Self { opened_at: opened_at.filter(|_| has_it), ..self }
    }
}

/// The flags of `when`, as bits, after a solid piece that ends at `end`. They start as 0.
pub(crate) fn flags_after(end: usize) -> u8 {
    [0, 1, 1, 3, 2, 0, 3][end % 7]
}
