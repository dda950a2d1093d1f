//! Small pieces that every printer uses.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use crate::plan::Action;
use crate::plan::table::RowId;

pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// Unoptimised, forced inlining only makes stack frames grow.
pub fn inline_when_optimized() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))] #[cfg_attr(debug_assertions, inline)])
}

impl ToTokens for Action {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        number(self.0 as usize).to_tokens(tokens);
    }
}

impl ToTokens for RowId {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        number(self.0).to_tokens(tokens);
    }
}
