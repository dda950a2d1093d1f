//! Modes, as they are declared and by number.

use super::rule::{ModeChange, RuleId};
use crate::support::id::dense_id;

dense_id! {
    /// A mode. `Main` is 0, and the others follow in the order that rules join them, and then in
    /// the order of their declarations.
    ModeId
}

impl ModeId {
    pub(crate) const MAIN: Self = Self(0);
}

/// What a mode does besides holding rules, for [`Grammar::declare_mode`](crate::Grammar::declare_mode).
///
/// ```
/// use lexer_core::{Grammar, Mode};
///
/// Grammar::new().declare_mode(Mode::new("Directive").inherit("Main").may_end());
/// ```
#[derive(Clone, Debug)]
pub struct Mode {
    pub(crate) name: String,
    pub(crate) parent: Option<String>,
    pub(crate) may_end: bool,
    pub(crate) otherwise_pop: bool,
}

impl Mode {
    /// A mode that only exists.
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), parent: None, may_end: false, otherwise_pop: false }
    }

    /// Has the rules of `parent` too, and those that it inherits. On the same text, a rule that the
    /// parent lacks beats one that it has.
    #[must_use]
    pub fn inherit(self, parent: impl Into<String>) -> Self {
        Self { parent: Some(parent.into()), ..self }
    }

    /// The end of the text pops the mode, and is no error.
    #[must_use]
    pub fn may_end(self) -> Self {
        Self { may_end: true, ..self }
    }

    /// Where no rule matches, or the text ends, pops the mode and tries again.
    #[must_use]
    pub fn otherwise_pop(self) -> Self {
        Self { otherwise_pop: true, ..self }
    }
}

/// A grammar's modes, resolved.
#[derive(Clone, Debug)]
pub struct Modes {
    /// Each mode's name.
    pub names: Vec<String>,
    /// Each mode's rules that have a pattern, inherited ones included, sorted.
    pub rules: Vec<Vec<RuleId>>,
    /// Each rule's change of mode.
    pub changes: Vec<Option<ModeChange<ModeId>>>,
    /// The mode that each inherits from. They form no cycle.
    pub parents: Vec<Option<ModeId>>,
    /// Whether the end of the input pops each mode. Also true under `otherwise_pop`.
    pub may_end: Vec<bool>,
    /// Whether each mode is popped where none of its rules matches.
    pub otherwise_pop: Vec<bool>,
    /// Each mode's rule for text that no other matches.
    pub fallbacks: Vec<Option<RuleId>>,
}

impl Modes {
    /// The parent of `mode`, its parent, and so on.
    pub(crate) fn ancestors(&self, mode: ModeId) -> impl Iterator<Item = ModeId> {
        std::iter::successors(self.parents[mode.index()], |mode| self.parents[mode.index()])
    }
}
