//! Moves a crate or a workspace off logos.
//!
//! `project` finds the packages, and `manifest` rewrites their dependencies. `pieces` cuts each file
//! into Rust, doc tests included, and `survey` learns a package's names. `paths`, `derives` and
//! `iteration` then record edits on the text, so that all else stays byte for byte.

mod case;
mod command;
mod derives;
mod edits;
mod imports;
mod iteration;
mod manifest;
mod paths;
mod pieces;
mod priorities;
mod project;
mod reached;
mod rules;
mod save;
mod sources;
mod survey;

pub use command::Port;
