//! Seeded random grammars and texts, and an oracle that says how they should be lexed.
//!
//! `Spec::valid(seed)` and `family.valid(seed)` are grammars, `spec.texts(seed, count)` are texts
//! for one, and `Oracle::new(&spec).pieces(text)` is the right answer. `spec.to_grammar()` gives the
//! grammar to `lexer-core`, and `spec.to_enum(name)` to the derive.

mod attributes;
mod hir;
mod interpreter;
mod notes;
mod oracle;
mod piece;
mod random;
mod spec;

pub use notes::{Notes, Part};
pub use oracle::Oracle;
pub use piece::{Groups, Lexeme, Outcome, Piece};
pub use random::Family;
pub use spec::{
    After, Alternative, Change, Closer, LookAhead, ModeSpec, Pattern, Role, RuleSpec, Spec,
    Subpattern,
};
