//! Seeded random grammars and texts, and an oracle that says how they should be lexed.
//!
//! `Spec::valid(seed)` is a grammar, `spec.texts(seed, count)` are texts for it, and
//! `Oracle::new(&spec).lex(text)` is the right answer. `spec.to_grammar()` gives the grammar to
//! `lexer-core`, and `spec.to_enum(name)` to the derive.

mod attributes;
mod grammars;
mod oracle;
mod patterns;
mod spec;
mod texts;

pub use oracle::{Lexeme, Oracle, Outcome};
pub use spec::{Alternative, Change, LookAhead, Pattern, RuleSpec, Spec, Subpattern};
