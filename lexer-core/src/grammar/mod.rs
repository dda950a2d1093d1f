//! The input, as plain data: rules, modes, limits, and what can be wrong with them.

mod definition;
mod error;
mod message;
mod modes;
mod options;
mod resolve;
mod rule;
mod too_large;

pub use definition::Grammar;
pub use error::{Error, ErrorKind, Errors, Limit, Origin, Warning, Witness};
pub(crate) use message::columns;
pub use modes::{ModeId, Modes};
pub use options::{Encoding, Limits, TieBreak};
pub(crate) use resolve::resolve_modes;
pub(crate) use rule::Notation;
pub use rule::{ModeChange, Pattern, Rule, RuleId};
pub(crate) use too_large::TooLarge;
