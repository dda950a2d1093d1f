//! The enum of modes, and `Modal`.

use lexer_core::internal::Modes;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::DeriveInput;

use crate::print::literals::number;
use crate::spec::Spec;

/// What stands beside the token enum, and what stands in the anonymous constant.
pub fn items(input: &DeriveInput, spec: &Spec<'_>, modes: &Modes) -> (TokenStream, TokenStream) {
    if !spec.has_modes() {
        return (quote!(), quote!());
    }
    let token = &input.ident;
    let name = spec.options.mode_type.clone().unwrap_or_else(|| format_ident!("__Mode"));
    let visibility =
        if spec.options.mode_type.is_some() { &input.vis } else { &syn::parse_quote!(pub) };
    let variants: Vec<_> = modes.names.iter().map(|mode| format_ident!("{mode}")).collect();
    let docs = modes.names.iter().map(|mode| format!("The mode `{mode}`."));
    let doc = format!("The modes of the lexer for `{token}`.");
    let definition = quote! {
        #[doc = #doc]
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq,
            ::core::cmp::Eq, ::core::hash::Hash,
        )]
        #visibility enum #name {
            #(#[doc = #docs] #variants,)*
        }
    };

    let (parameters, arguments, predicates) = input.generics.split_for_impl();
    let (indices, others) = ((1..256).map(number), variants.iter().skip(1));
    let arms = indices.zip(others).map(|(index, mode)| quote!(#index => #name::#mode,));
    let modal = quote! {
        #[automatically_derived]
        impl #parameters __lk::Modal for #token #arguments #predicates {
            type Mode = #name;

            #[inline]
            fn __mode(__index: __lk::u8) -> #name {
                match __index {
                    #(#arms)*
                    _ => #name::Main,
                }
            }

            #[inline]
            fn __mode_index(__mode: #name) -> __lk::u8 {
                __mode as __lk::u8
            }
        }
    };
    if spec.options.mode_type.is_some() {
        (definition, modal)
    } else {
        (quote!(), quote!(#definition #modal))
    }
}
