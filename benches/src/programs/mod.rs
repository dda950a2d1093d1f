//! Building the lexers. Each is a crate or a C file of its own under `target/`, so a run builds only
//! what it measures, and a change to lexer-kit neither rebuilds a rival nor alters its code.

pub mod bare;
pub mod c_peer;
pub mod crates;
pub mod cut;
pub mod library;
pub mod program;
pub mod scratch;
pub mod workspace;
