//! The input, as plain data: rules, modes, limits, and what can be wrong with them.

mod conditions;
mod definition;
mod error;
mod message;
mod modes;
mod options;
mod resolve;
mod rule;
mod too_large;
mod validate;

pub(crate) use conditions::resolve_conditions;
pub use conditions::{AfterId, AfterSet, Conditions, Requirement, WhenId};
pub use definition::Grammar;
pub(crate) use definition::Layout;
pub use error::{Error, ErrorKind, Errors, Limit, Origin, PatternWarning, Warning, Witness};
pub(crate) use message::columns;
pub use message::underline;
pub use modes::{Mode, ModeId, Modes};
pub use options::{Encoding, Limits, Matching, TieBreak};
pub(crate) use resolve::resolve_modes;
pub use rule::{Last, ModeChange, Pattern, Rule, RuleId};
pub(crate) use rule::{Notation, Trigger};
pub(crate) use too_large::TooLarge;
pub(crate) use validate::validate_options;
