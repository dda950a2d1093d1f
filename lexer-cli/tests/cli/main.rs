//! Runs `lexer-kit`, as a user would.

mod check;
mod derived;
mod explain;
mod files;
mod manifests;
mod manual;
mod port;
mod program;
mod random;
mod tokens;
mod toolkit;
