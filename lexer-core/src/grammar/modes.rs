//! A grammar's modes, by number.

use super::rule::{ModeChange, RuleId};
use crate::support::id::dense_id;

dense_id! {
    /// A mode. `Main` is 0, and the others follow in the order that rules join them.
    ModeId
}

/// A grammar's modes, resolved.
#[derive(Clone, Debug)]
pub struct Modes {
    /// Each mode's name.
    pub names: Vec<String>,
    /// Each mode's rules.
    pub rules: Vec<Vec<RuleId>>,
    /// Each rule's change of mode.
    pub changes: Vec<Option<ModeChange<ModeId>>>,
}
