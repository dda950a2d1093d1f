//! Input that comes in pieces. `Feed` is the engine, and `Stream` a reader that pushes into one.

pub mod engine;
pub mod error;
pub mod lend;
pub mod parked;
pub mod place;
#[cfg(feature = "std")]
pub mod stream;
#[cfg(feature = "std")]
pub mod stream_error;
pub mod window;
