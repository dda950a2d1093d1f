//! The NFA to deterministic automata, and those to minimal ones.

mod closer;
mod determinize;
mod minimize;
mod precedence;
mod states;
mod subset;

pub use closer::{Closer, CloserPart};
pub(crate) use determinize::LookArounds;
pub(crate) use minimize::minimize;
#[cfg(feature = "toolkit")]
pub(crate) use minimize::minimize_by;
pub use minimize::minimize_jointly;
#[cfg(feature = "toolkit")]
pub(crate) use precedence::Advantage;
pub(crate) use precedence::Precedence;
#[cfg(feature = "toolkit")]
pub(crate) use states::push_edge;
pub use states::{Dfa, Edge, JointDfa, State, StateId};
pub(crate) use subset::{Determinized, Goal, RankedNfa, Subset};
