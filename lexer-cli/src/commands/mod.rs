//! The commands that look at a lexer.

mod check;
mod compare;
mod draw;
mod expand;
mod explain;
mod listing;
mod stages;
mod subject;
mod tokens;
mod trace;

pub use check::Check;
pub use compare::Compare;
pub use draw::Draw;
pub use expand::Expand;
pub use explain::Explain;
pub use stages::Stages;
pub use tokens::Tokens;
pub use trace::Trace;
