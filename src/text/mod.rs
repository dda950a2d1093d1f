//! The source, and the ways to read it many bytes at a time. It knows no grammar.

#![allow(missing_docs)]

pub mod buffer;
pub mod bytes;
pub mod edges;
pub mod key;
pub mod lanes;
pub mod look;
pub mod profile;
mod reread;
pub mod run;
pub mod source;
pub mod window;
