//! The benchmark's grammars, derived by logos. A crate of its own, so that a change to lexer-kit
//! neither rebuilds it nor alters its code.

include!("derive.rs");
include!("../lexers.rs");
