//! The further names that a generated machine uses if it has groups or closers.

pub use super::close::{PausedSearch, Pieces};
pub use super::closer::{Body, Closer, Shape};
pub use super::groups::{UNSET, holds};
pub use crate::state::error::Span;

crate::machine::scanning::locals!(end head_marks marks pieces tag tail_marks);
