//! The hidden interface between generated automata and the runtime.

#![allow(missing_docs)]

pub mod context;
pub mod found;
pub mod guard;
pub mod interface;
pub mod line_start;
pub mod pending;
pub mod progress;
pub mod scanning;
pub mod step;
pub mod stepped;
