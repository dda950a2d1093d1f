//! The names that a generated machine uses. It imports them all, which hides the user's own.

pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, char, u8, u32, u64, usize};

pub use super::context::{Context, Functions};
pub use super::found::{Found, NONE};
pub use super::guard::Failures;
pub use super::interface::Machine;
pub use super::line_start::LineStart;
pub use super::progress::Progress;
pub use super::step::{FoldingKeyword, Question, Steps, TextOf};
pub use crate::raw::opaque;
pub use crate::state::blocks::Blocks;
pub use crate::state::gaps::Gaps;
pub use crate::state::last::Last;
pub use crate::state::modes::Stack;
pub use crate::state::outer::far_modes;
pub use crate::text::bytes::cold;
pub use crate::text::look::{Look, Script, WordEdge};
pub use crate::text::profile::Native;

/// No hygiene keeps a user's constant from turning `let at` into a pattern, but a function of that
/// name hides the constant.
macro_rules! locals {
    ($($name:ident)*) => {$(
        pub fn $name() {}
    )*};
}
pub(crate) use locals;

locals! {
    action at block bytes candidate context found guard hash index key last mark mask mode page
    progress start state symbol text width
}
