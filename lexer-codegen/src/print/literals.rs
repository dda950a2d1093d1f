//! Small pieces that every printer uses.

use proc_macro2::{Literal, TokenStream};
use quote::ToTokens;

use crate::plan::Action;
use crate::plan::states::StateId;

pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

impl ToTokens for Action {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        number(self.0 as usize).to_tokens(tokens);
    }
}

impl ToTokens for StateId {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        number(self.0).to_tokens(tokens);
    }
}

/// The machine's function from a match to the spans of its groups, for the action of this name.
pub fn groups_function(action: &str) -> proc_macro2::Ident {
    quote::format_ident!("groups_of_{}", action.to_ascii_lowercase())
}
