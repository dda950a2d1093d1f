//! The documented rules, applied as plainly as they can be, with no code of `lexer-core`.

mod blocks;
mod closer;
mod driver;
mod matcher;
mod peer;
mod rules;

pub use rules::Oracle;
