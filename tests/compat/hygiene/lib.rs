//! The strictest crate that a user could write, built once for each edition. `forbid` also shows
//! that the expansion allows no lint.

#![no_std]
#![deny(warnings)]
#![forbid(unsafe_code, missing_docs, missing_debug_implementations, missing_copy_implementations)]
#![forbid(dead_code, unreachable_code, unreachable_patterns, unreachable_pub, unnameable_types)]
#![forbid(unused_imports, unused_variables, unused_mut, unused_assignments, unused_labels)]
#![forbid(unused_braces, unused_parens, unused_results, unused_qualifications, unused_lifetimes)]
#![forbid(trivial_casts, trivial_numeric_casts, single_use_lifetimes, elided_lifetimes_in_paths)]
#![forbid(non_snake_case, non_camel_case_types, non_upper_case_globals, non_local_definitions)]
#![forbid(clippy::all, clippy::pedantic)]
#![deny(rust_2018_idioms, rust_2021_compatibility, rust_2024_compatibility, let_underscore)]

/// One grammar for each kind of generated code. The file is also built among items that shadow
/// the prelude, so it names nothing from there.
pub mod grammars;
pub mod types;
