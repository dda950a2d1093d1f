//! Decides the shape of the generated code. Nothing here prints any.

pub mod actions;
mod build;
pub mod bytes;
pub mod class;
pub mod context;
pub mod direct;
mod dispatch;
mod dominators;
mod estimate;
mod flow;
mod join;
pub mod layout;
mod likely;
pub mod line_starts;
pub mod lookup;
mod loops;
pub mod node;
pub mod parts;
pub mod pass;
mod peel;
pub mod perfect_hash;
pub mod run;
mod shortcut;
mod split;
pub mod states;
#[cfg(test)]
mod tests;

pub use actions::{Action, Actions};
pub use build::{Plan, plan, size};
