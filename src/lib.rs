//! Derive a lexer from a token enum.
