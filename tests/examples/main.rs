//! Runs the programs in `examples/`, as a user would.

mod command;
mod editor;
mod grammars;
mod inspect;
mod languages;
mod program;
mod rust_oracle;
mod small;
mod split;
mod tokenize;
