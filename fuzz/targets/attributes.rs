//! The derive turns any item into Rust, without a panic, and always into the same Rust.
//!
//! The input is the source of an item.

#![no_main]

/// A procedural macro can't be a library, so its modules are built again here.
#[path = "../../lexer-derive/src"]
mod derive {
    pub mod attr;
    pub mod check;
    pub mod diagnostics;
    pub mod expand;
    pub mod generics;
    pub mod plan;
    pub mod print;
    pub mod spec;
}

/// The real one would write files wherever the input says.
mod export {
    use crate::diagnostics::Diagnostics;

    pub fn export(_: &lexer_core::Automaton, _: &syn::Ident, _: &syn::LitStr, _: &mut Diagnostics) {
    }
}

use derive::*;
use libfuzzer_sys::{Corpus, fuzz_target};
use proc_macro2::TokenStream;

fuzz_target!(|source: &str| -> Corpus {
    let Ok(item) = source.parse::<TokenStream>() else { return Corpus::Reject };
    if syn::parse2::<syn::DeriveInput>(item.clone()).is_err() {
        return Corpus::Reject;
    }
    let expansion = expand::expand(item.clone());
    let text = expansion.to_string();
    assert_eq!(text, expand::expand(item).to_string());
    // After an error of the user's, the tokens that are passed on need not be Rust.
    if !text.contains("compile_error") {
        syn::parse2::<syn::File>(expansion).unwrap_or_else(|error| panic!("{error} in {text}"));
    }
    Corpus::Keep
});
