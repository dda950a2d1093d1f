//! From a spec and a plan to tokens.
//!
//! Everything stands in an anonymous constant, where `__lk` names the runtime's hidden module.
//! Locals start with `__`, because no hygiene keeps a user's constant from turning a `let` into a
//! pattern. No code is unreachable, as that lint is reported even in a macro's output.

mod actions;
mod callback;
mod classes;
mod family;
mod lookups;
mod machine;
mod modes;
mod names;
mod runs;
mod scan;
mod steps;
mod wide;

use lexer_core::internal::Modes;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};
use syn::DeriveInput;

use crate::generics::Signature;
use crate::plan::table::RowId;
use crate::plan::{Action, Actions, Plan};
use crate::spec::Spec;

pub fn items(
    input: &DeriveInput,
    spec: &Spec<'_>,
    signature: &Signature,
    modes: &Modes,
    actions: &Actions,
    plan: Option<&Plan>,
) -> TokenStream {
    let runtime = spec
        .options
        .runtime
        .as_ref()
        .map_or_else(|| quote!(::lexer_kit), ToTokens::to_token_stream);
    // The enum's own deprecations are not this code's concern.
    let variants =
        if let syn::Data::Enum(data) = &input.data { Some(&data.variants) } else { None };
    let mut attributes =
        input.attrs.iter().chain(variants.into_iter().flatten().flat_map(|variant| {
            variant.attrs.iter().chain(variant.fields.iter().flat_map(|field| &field.attrs))
        }));
    let allow = attributes
        .any(|attribute| attribute.path().is_ident("deprecated"))
        .then(|| quote!(#[allow(deprecated)]));

    let machine = machine::machine(spec, actions, plan);
    let lex = lex_impl(spec, signature, modes, actions);
    let family = family::items(input, signature);
    let inherent = inherent_impl(input, signature);
    let names = names::impls(input, spec);
    let (mode_type, modal) = modes::items(input, spec, modes);
    quote! {
        #mode_type
        #allow
        const _: () = {
            use #runtime::__private as __lk;
            #machine
            #lex
            #family
            #inherent
            #names
            #modal
        };
    }
}

fn lex_impl(
    spec: &Spec<'_>,
    signature: &Signature,
    modes: &Modes,
    actions: &Actions,
) -> TokenStream {
    let Signature { source, parameters, token, predicates, .. } = signature;
    let or_unit = |given: &Option<syn::Type>| {
        given.as_ref().map_or_else(|| quote!(()), |given| signature.adopt(given))
    };
    let (extras, error) = (or_unit(&spec.options.extras), or_unit(&spec.options.error));
    let text = if spec.options.utf8() { quote!(__lk::str) } else { quote!([__lk::u8]) };
    let methods = actions::methods(spec, signature, modes, actions);
    let family = family::name(signature);
    quote! {
        #[automatically_derived]
        impl<#source, #(#parameters),*> __lk::Lex<#source> for #token where #(#predicates),* {
            type Source = #text;
            type Error = #error;
            type Extras = #extras;
            type __Machine = __Machine;
            type __Family = #family;
            #methods
        }
    }
}

fn inherent_impl(input: &DeriveInput, signature: &Signature) -> TokenStream {
    let Signature { source, parameters, token, predicates, .. } = signature;
    let (on_impl, on_function) =
        if signature.borrows() { (Some(quote!(#source,)), None) } else { (None, Some(source)) };
    let lex = quote!(<Self as __lk::Lex<#source>>);
    let visibility = &input.vis;
    quote! {
        impl<#on_impl #(#parameters),*> #token where #(#predicates),* {
            /// A lexer over a source, with default extras.
            #[inline]
            #visibility fn lexer<#on_function>(__source: &#source #lex::Source) -> __lk::Lexer<#source, Self>
            where
                #lex::Extras: __lk::Default,
            {
                __lk::Lexer::new(__source)
            }

            /// A lexer over a source, with the given extras.
            #[inline]
            #visibility fn lexer_with_extras<#on_function>(__source: &#source #lex::Source, __extras: #lex::Extras) -> __lk::Lexer<#source, Self> {
                __lk::Lexer::with_extras(__source, __extras)
            }
        }
    }
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// Unoptimised, forced inlining only makes stack frames grow.
fn inline_when_optimized() -> TokenStream {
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
