//! What lets a stream name the same enum for a shorter-lived source.
//!
//! The impl stands on a twin of the enum that has its parameters and none of its bounds. On the enum
//! itself it would need each bound twice, for `'static` and for the source, which is ambiguous.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{DeriveInput, GenericParam};

use crate::generics::Signature;
use crate::spec::Spec;

/// Extras that borrow from the source can't outlive a buffer that slides. Such an enum has no twin,
/// so that a stream is refused with advice, and not for a lifetime that is "not general enough".
fn has_twin(spec: &Spec<'_>, signature: &Signature) -> bool {
    !signature.names_source(&signature.adopt(&spec.options.extras))
}

/// The twin, with the enum's arguments.
pub fn name(spec: &Spec<'_>, signature: &Signature) -> TokenStream {
    if !has_twin(spec, signature) {
        return quote!(__lk::ExtrasBorrowFromSource);
    }
    let arguments = &signature.arguments;
    quote!(__Rebinder<#(#arguments),*>)
}

pub fn items(input: &DeriveInput, spec: &Spec<'_>, signature: &Signature) -> TokenStream {
    if !has_twin(spec, signature) {
        return TokenStream::new();
    }
    let Signature { source, parameters, token, .. } = signature;
    let declare = |parameter: &GenericParam| match parameter {
        GenericParam::Lifetime(syn::LifetimeParam { lifetime, .. }) => {
            (quote!(#lifetime), quote!(&#lifetime ()))
        }
        GenericParam::Type(syn::TypeParam { ident, .. }) => {
            (quote!(#ident: ?::core::marker::Sized), quote!(*const #ident))
        }
        GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
            (quote!(const #ident: #ty), quote!(()))
        }
    };
    let (declared, markers): (Vec<_>, Vec<_>) = input.generics.params.iter().map(declare).unzip();
    let (visibility, rebinder) = (&input.vis, signature.with_static_source(&name(spec, signature)));
    let predicates = signature.well_formed(input);
    quote! {
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
        #visibility struct __Rebinder<#(#declared),*> {
            _parameters: ::core::marker::PhantomData<(#(#markers,)*)>,
        }

        #[automatically_derived]
        impl<#source, #(#parameters),*> __lk::Rebind<#source> for #rebinder where #(#predicates),* {
            type Token = #token;
        }
    }
}
