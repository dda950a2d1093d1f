//! What lets a stream name the same enum for a shorter-lived source.
//!
//! The impl stands on a twin of the enum that has its parameters and none of its bounds. On the enum
//! itself it would need each bound twice, for `'static` and for the source, which is ambiguous.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{DeriveInput, GenericParam};

use crate::generics::Signature;
use crate::spec::Spec;

/// Extras that borrow from the source can't outlive a buffer that slides. Such an enum doesn't name
/// its twin to a stream, which is then refused with advice, and not for a lifetime that is "not
/// general enough".
fn can_slide(spec: &Spec<'_>, signature: &Signature) -> bool {
    !signature.names_source(&signature.adopt(&spec.options.extras))
}

/// The twin, with the enum's arguments.
pub fn name(spec: &Spec<'_>, signature: &Signature) -> TokenStream {
    if !can_slide(spec, signature) {
        return quote!(__lk::ExtrasBorrowFromSource);
    }
    let arguments = &signature.arguments;
    quote!(__Rebinder<#(#arguments),*>)
}

/// The twin, with `'static` for the source's lifetime.
pub fn twin(signature: &Signature) -> TokenStream {
    let arguments = &signature.arguments;
    signature.with_static_source(&quote!(__Rebinder<#(#arguments),*>))
}

pub fn items(input: &DeriveInput, signature: &Signature) -> TokenStream {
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
    let (visibility, rebinder) = (&input.vis, twin(signature));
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
