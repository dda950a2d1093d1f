use lexer_kit::Lexer;

/// Derives a grammar with lexer-kit.
macro_rules! grammar {
    ($($item:tt)*) => {
        #[derive(Lexer, Clone, Copy, PartialEq)]
        $($item)*
    };
}
