//! The derive macro of `lexer-kit`. Use it from there, where it is documented.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

use proc_macro::TokenStream;

// logos lets `#[end]` and `#[extras]` pass, so they are declared here to get a warning, not an error.
// `#[error]`, from logos 0.12, is declared to get advice.

/// This macro is defined in `lexer-derive`. Depend on `lexer-kit`, which re-exports it.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex, end, extras, error))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    lexer_codegen::expand(input.into()).into()
}

/// This macro is defined in `lexer-derive`. Depend on `lexer-kit`, which re-exports it.
#[proc_macro_derive(Lex, attributes(lexer, token, regex, end, extras, error))]
pub fn derive_lex(input: TokenStream) -> TokenStream {
    derive_lexer(input)
}
