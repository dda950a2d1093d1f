//! The derive turns any item into Rust, without a panic, and always into the same Rust.
//!
//! The input is the source of an item.

#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};
use proc_macro2::TokenStream;

fuzz_target!(|source: &str| -> Corpus {
    // It would write files wherever the input says.
    if source.contains("export_dir") {
        return Corpus::Reject;
    }
    let Ok(item) = source.parse::<TokenStream>() else { return Corpus::Reject };
    if syn::parse2::<syn::DeriveInput>(item.clone()).is_err() {
        return Corpus::Reject;
    }
    let expansion = lexer_codegen::expand(item.clone());
    let text = expansion.to_string();
    assert_eq!(text, lexer_codegen::expand(item).to_string());
    // After an error of the user's, the tokens that are passed on need not be Rust.
    if !text.contains("compile_error") {
        syn::parse2::<syn::File>(expansion).unwrap_or_else(|error| panic!("{error} in {text}"));
    }
    Corpus::Keep
});
