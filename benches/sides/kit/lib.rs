//! The benchmark's grammars, derived by lexer-kit.

include!("derive.rs");
include!("../lexers.rs");

program!(tag, "rollback/tag", "scan");
program!(comment, "rollback/comment", "scan");
program!(cycles, "rollback/cycles", "scan");
program!(lazy, "rollback/lazy", "scan");

/// Lexers without the roll-back guard, to show what it costs.
pub mod unguarded {
    use super::*;

    macro_rules! grammar {
        ($($item:tt)*) => {
            #[derive(Lexer, Clone, Copy, PartialEq)]
            #[lexer(__unguarded)]
            $($item)*
        };
    }

    program!(c, "c", "scan");
}
