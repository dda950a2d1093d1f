//! Where a rule's groups lie in its match, for generated code.

mod locate;
mod plan;
mod simplify;
mod tagged;

pub use plan::{Boundary, Captures, Place, Register, Segment, TagDfa, TagEdge, TagState, Value};
