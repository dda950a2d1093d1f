//! The methods of `Lex` for context: the tokens that the lexer makes by itself, a token's variant,
//! and the `when` functions.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::callback::Ends;
use super::outcome::construct;
use crate::generics::Signature;
use crate::plan::context::Context;
use crate::print::literals::number;
use crate::spec::Spec;

pub fn methods(spec: &Spec<'_>, signature: &Signature, context: &Context) -> TokenStream {
    let methods = [make(spec, signature), variant(spec), when(spec, signature, context)];
    methods.into_iter().flatten().collect()
}

fn make(spec: &Spec<'_>, signature: &Signature) -> Option<TokenStream> {
    let layout =
        spec.options.layout.iter().flat_map(|all| [&all.newline, &all.indent, &all.dedent]);
    let layout: Vec<_> = layout.filter_map(|name| spec.variant_named(name)).collect();
    let mut arms = Vec::new();
    for (index, variant) in spec.variants.iter().enumerate() {
        let has_role =
            variant.is_on_error || variant.eof_after.is_some() || !variant.fallback_in.is_empty();
        if has_role || layout.contains(&index) {
            let values = variant.fields.iter().map(|field| {
                let ends = Ends::of(&field.ty);
                let text = ends.call(quote!(matched_text), quote!(__lexer));
                ends.call(quote!(FromText::from_text), text)
            });
            let (index, token) = (number(index), construct(variant, &Vec::from_iter(values)));
            arms.push(quote!(#index => __lk::Some(#token),));
        }
    }
    let source = &signature.source;
    (!arms.is_empty()).then(|| {
        quote! {
            #[inline]
            fn __make(__lexer: &__lk::Lexer<#source, Self>, __variant: __lk::u32) -> __lk::Option<Self> {
                match __variant { #(#arms)* _ => __lk::None }
            }
        }
    })
}

fn variant(spec: &Spec<'_>) -> Option<TokenStream> {
    let arms = spec.variants.iter().enumerate().map(|(index, variant)| {
        let (index, name) = (number(index), &variant.ident);
        quote!(Self::#name { .. } => #index,)
    });
    (spec.notes_tokens() && !spec.variants.is_empty()).then(|| {
        quote!(#[inline] fn __variant(__token: &Self) -> __lk::u32 { match *__token { #(#arms)* } })
    })
}

fn when(spec: &Spec<'_>, signature: &Signature, context: &Context) -> Option<TokenStream> {
    let functions = context.whens.iter().filter_map(|rule| spec.rules[rule.index()].when.as_ref());
    let arms = functions.enumerate().map(|(flag, function)| {
        let (flag, ends, adopted) = (number(flag), Ends::of(function), signature.adopt(function));
        // A function may take what the extras dereference to.
        let closure = match function {
            syn::Expr::Closure(_) => adopted,
            syn::Expr::Path(_) => quote_spanned!(ends.near()=> |__extras| #adopted(__extras)),
            _ => quote_spanned!(ends.near()=> |__extras| (#adopted)(__extras)),
        };
        quote!(#flag => __lk::ask(__extras, #closure),)
    });
    let source = &signature.source;
    (!context.whens.is_empty()).then(|| {
        quote! {
            #[inline]
            fn __when(__extras: &<Self as __lk::Lex<#source>>::Extras, __flag: __lk::u32) -> __lk::bool {
                match __flag { #(#arms)* _ => false }
            }
        }
    })
}
