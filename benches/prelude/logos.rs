use logos::{Lexer, Logos};

/// Derives a grammar with logos, renaming its `#[lexer]` attributes.
macro_rules! grammar {
    ($(#[lexer $options:tt])* enum $($rest:tt)*) => {
        #[derive(Logos, Clone, Copy, PartialEq)]
        $(#[logos $options])*
        enum $($rest)*
    };
}
