//! The impls on the user's enum, and all that runs the user's code.

mod actions;
mod callback;
mod context;
mod groups;
pub mod modes;
pub mod names;
mod outcome;
pub mod rebind;

use lexer_core::internal::Modes;
use proc_macro2::TokenStream;
use quote::quote;
use syn::DeriveInput;

use crate::generics::Signature;
use crate::plan::Actions;
use crate::plan::context::Context;
use crate::spec::Spec;

pub fn lex_impl(
    spec: &Spec<'_>,
    signature: &Signature,
    modes: &Modes,
    actions: &Actions,
    context: &Context,
) -> TokenStream {
    let Signature { source, parameters, token, predicates, .. } = signature;
    let or_unit = |given: &Option<syn::Type>| {
        given.as_ref().map_or_else(|| quote!(()), |given| signature.adopt(given))
    };
    let (extras, error) = (or_unit(&spec.options.extras), or_unit(&spec.options.error));
    let text = if spec.options.utf8() { quote!(__lk::str) } else { quote!([__lk::u8]) };
    let methods = actions::methods(spec, signature, modes, actions);
    let context = context::methods(spec, signature, context);
    let (rebinder, twin) = (rebind::name(spec, signature), rebind::twin(signature));
    quote! {
        #[automatically_derived]
        impl<#source, #(#parameters),*> __lk::Lex<#source> for #token where #(#predicates),* {
            type Source = #text;
            type Error = #error;
            type Extras = #extras;
            type __Machine = __Machine;
            type __Rebinder = #rebinder;
            type __Twin = #twin;
            #methods
            #context
        }
    }
}

pub fn inherent_impl(input: &DeriveInput, signature: &Signature) -> TokenStream {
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
