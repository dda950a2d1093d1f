//! Collects errors and warnings, so that one build shows them all.

use std::fmt::Display;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

#[derive(Default)]
pub struct Diagnostics {
    errors: Vec<syn::Error>,
    warnings: Vec<(Span, String)>,
}

/// An error with a line that says what to do about it.
pub fn with_help(span: Span, message: impl Display, help: impl Display) -> syn::Error {
    syn::Error::new(span, format!("{message}\nhelp: {help}"))
}

impl Diagnostics {
    pub fn push(&mut self, error: syn::Error) {
        self.errors.push(error);
    }

    pub fn warn(&mut self, span: Span, message: String) {
        self.warnings.push((span, message));
    }

    pub fn error_count(&self) -> usize {
        self.errors.len()
    }

    pub fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    pub fn into_tokens(self) -> TokenStream {
        let errors = self.errors.into_iter().map(syn::Error::into_compile_error);
        // On stable Rust, a macro can only warn by using something deprecated.
        let warnings = self.warnings.into_iter().map(|(span, message)| {
            let used = Ident::new("UnreachableRule", span);
            quote! {
                const _: () = {
                    #[deprecated = #message]
                    struct UnreachableRule;
                    let _ = #used;
                };
            }
        });
        errors.chain(warnings).collect()
    }
}
