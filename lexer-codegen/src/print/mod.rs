//! From a spec and a plan to tokens.
//!
//! Everything stands in an anonymous constant, where `__lk` names the runtime's hidden module.
//! Locals start with `__`, because no hygiene keeps a user's constant from turning a `let` into a
//! pattern. No code is unreachable, as that lint is reported even in a macro's output.

mod literals;
mod machine;
mod token;

use lexer_core::internal::Modes;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::DeriveInput;

use crate::generics::Signature;
use crate::plan::context::Context;
use crate::plan::{Actions, Plan};
use crate::spec::Spec;
use token::{inherent_impl, lex_impl, modes, names, rebind};

pub fn items(
    input: &DeriveInput,
    spec: &Spec<'_>,
    signature: &Signature,
    modes: &Modes,
    actions: &Actions,
    context: &Context,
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

    let machine = machine::machine(spec, &runtime, actions, context, plan);
    let lex = lex_impl(spec, signature, modes, actions, context);
    let rebinder = rebind::items(input, signature);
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
            #rebinder
            #inherent
            #names
            #modal
        };
    }
}
