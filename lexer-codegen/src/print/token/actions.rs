//! The methods that turn an action's number into a token, an error or a skip.

use lexer_core::internal::Modes;
use lexer_core::{ModeChange, RuleId};
use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::Fields;

use super::callback::{Ends, call};
use crate::generics::Signature;
use crate::plan::Actions;
use crate::print::literals::{inline_when_optimized, number};
use crate::spec::{Rule, Spec, Variant};

pub fn methods(
    spec: &Spec<'_>,
    signature: &Signature,
    modes: &Modes,
    actions: &Actions,
) -> TokenStream {
    let source = &signature.source;
    let lexer = quote!(__lexer: &mut __lk::Lexer<#source, Self>);
    let error_type = quote!(<Self as __lk::Lex<#source>>::Error);
    let inline = inline_when_optimized();

    let units = spec.variants.iter().enumerate().filter(|(_, variant)| variant.fields.is_empty());
    let plain = units.map(|(index, variant)| {
        let (index, token) = (number(index), construct(variant, &[]));
        quote!(#index => __lk::Some(#token),)
    });
    // Callbacks written for options that could not be read would only add errors.
    let rules = spec
        .rules
        .iter()
        .enumerate()
        .filter(|(_, rule)| !rule.is_broken && !spec.options.is_broken);
    let arms =
        rules.filter(|&(id, _)| actions.of(RuleId::new(id)) > actions.skip).map(|(id, rule)| {
            let (action, outcome) = (actions.of(RuleId::new(id)), outcome(spec, signature, rule));
            let change = match modes.changes[id] {
                Some(ModeChange::Push(mode)) => [quote!(Push), parenthesized(mode.index())],
                Some(ModeChange::Goto(mode)) => [quote!(Goto), parenthesized(mode.index())],
                Some(_) => [quote!(Pop), quote!()],
                None => return quote!(#action => #outcome,),
            };
            quote!(#action => __lk::change_mode(#outcome, __lexer, __lk::Change::#(#change)*),)
        });
    let error = match (&spec.options.error_callback, &spec.options.error) {
        _ if spec.options.is_broken => quote!(::core::unreachable!()),
        (Some(callback), _) => {
            let ends = Ends::of(callback);
            let argument = ends.result();
            let error = ends.call(quote!(ErrorCallback::convert), quote!(__lexer, #argument));
            call(signature, callback, &error_type, error)
        }
        (None, given) => {
            Ends::of(given).call(quote!(DefaultError::make), quote!(__lk::Lexer::error(__lexer)))
        }
    };
    let eof = spec.variants.iter().find(|variant| variant.is_eof).map(|variant| {
        let token = construct(variant, &[]);
        quote!(#[inline] fn __eof() -> __lk::Option<Self> { __lk::Some(#token) })
    });
    quote! {
        #inline
        fn __plain(__action: __lk::u32) -> __lk::Option<Self> {
            match __action {
                #(#plain)*
                _ => __lk::None,
            }
        }

        #inline
        fn __act(#lexer, __action: __lk::u32) -> __lk::Outcome<Self, #error_type> {
            match __action {
                #(#arms)*
                _ => __lk::Outcome::Skip,
            }
        }

        #inline
        fn __error(#lexer) -> #error_type {
            #error
        }

        #eof
    }
}

/// A grammar with too many modes has its error, and needs no second one for a literal out of range.
fn parenthesized(mode: usize) -> TokenStream {
    let mode = number(mode % 256);
    quote!((#mode))
}

/// What a match of `rule` gives, before any change of mode.
fn outcome(spec: &Spec<'_>, signature: &Signature, rule: &Rule) -> TokenStream {
    let variant = rule.variant.filter(|_| !rule.more).map(|variant| &spec.variants[variant]);
    let Some(callback) = &rule.callback else {
        return match variant {
            Some(variant) => {
                let ends = Ends::at(rule.pattern.span);
                let text = ends.call(quote!(matched_text), quote!(__lexer));
                let slice = ends.call(quote!(FromSlice::from_slice), text);
                let token = construct(variant, &vec![slice; variant.fields.len()]);
                quote!(__lk::Outcome::Emit(#token))
            }
            None if rule.more => quote!(__lk::Outcome::More),
            None => quote!(__lk::Outcome::Skip),
        };
    };

    let ends = Ends::of(callback);
    let argument = ends.result();
    let finish = |outcome| ends.call(quote!(CallbackError::finish), quote!(__lexer, #outcome));
    let Some(variant) = variant else {
        let skip = finish(ends.call(quote!(SkipCallback::outcome), quote!(__lexer, #argument)));
        let skip = call(signature, callback, &quote!(__lk::Skip), skip);
        return if rule.more { quote!(__lk::more(#skip)) } else { skip };
    };
    let fields: Vec<_> = (0..variant.fields.len())
        .map(|index| format_ident!("__field{index}"))
        .map(|name| quote!(#name))
        .collect();
    let token = construct(variant, &fields);
    let payload = if let [field] = &fields[..] { field.clone() } else { quote!((#(#fields),*)) };
    let read = if fields.is_empty() {
        quote!(UnitCallback::outcome)
    } else {
        quote!(PayloadCallback::outcome)
    };
    let outcome = finish(ends.call(read, quote!(__reading, __variant, #argument)));
    let reading = quote_spanned!(ends.near()=> __reading);
    let then = quote! {
        let __variant: fn(_) -> Self = |#payload| #token;
        let __reading = __lk::probe(&#argument, __variant).#reading();
        #outcome
    };
    call(signature, callback, &quote!(__lk::Skip), then)
}

fn construct(variant: &Variant<'_>, values: &[TokenStream]) -> TokenStream {
    let name = &variant.ident;
    match variant.fields {
        Fields::Unit => quote!(Self::#name),
        Fields::Unnamed(_) => quote!(Self::#name(#(#values),*)),
        Fields::Named(fields) => {
            let fields = fields.named.iter().map(|field| &field.ident);
            quote!(Self::#name { #(#fields: #values),* })
        }
    }
}
