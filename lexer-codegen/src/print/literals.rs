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
