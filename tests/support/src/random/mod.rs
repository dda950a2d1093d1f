//! Random grammars and texts. The same seed always gives the same one.

mod closers;
mod context;
mod families;
mod patterns;
mod plain;
mod texts;

pub use families::Family;
