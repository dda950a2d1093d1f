//! The derive macro of lexer-kit.
