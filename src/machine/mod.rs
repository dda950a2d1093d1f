//! The hidden interface between generated automata and the runtime.

#![allow(missing_docs)]

pub mod found;
pub mod guard;
pub mod interface;
#[cfg(feature = "std")]
pub mod pending;
pub mod step;
pub mod stepped;
