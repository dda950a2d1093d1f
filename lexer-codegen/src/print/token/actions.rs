//! The methods that turn an action's number into a token, an error or a skip.

use lexer_core::internal::{ModeId, Modes};
use lexer_core::{ModeChange, RuleId};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::callback::{Ends, call};
use super::outcome::{construct, outcome};
use crate::generics::Signature;
use crate::plan::{Action, Actions};
use crate::print::literals::number;
use crate::spec::Spec;

pub fn methods(
    spec: &Spec<'_>,
    signature: &Signature,
    modes: &Modes,
    actions: &Actions,
) -> TokenStream {
    let source = &signature.source;
    let lexer = quote!(__lexer: &mut __lk::Lexer<#source, Self>);
    let error_type = quote!(<Self as __lk::Lex<#source>>::Error);
    let constant = |action: Action| {
        let name = format_ident!("{}", actions.names()[action.0 as usize]);
        quote!(__Machine::#name)
    };

    // A variant with no rule is listed too, so that it does not count as never constructed.
    let units = (0..).map(Action).zip(&spec.variants).filter(|(_, unit)| unit.fields.is_empty());
    let plain = units.map(|(action, variant)| {
        let (action, token) = (constant(action), construct(variant, &[]));
        quote!(#action => #token,)
    });
    let plain: Vec<_> = plain.collect();
    let plain = (!plain.is_empty()).then(|| {
        quote! {
            #[inline(always)]
            fn __plain(__action: __lk::u32) -> __lk::Option<__lk::Result<Self, #error_type>> {
                __lk::Some(__lk::Ok(match __action {
                    #(#plain)*
                    _ => return __lk::None,
                }))
            }
        }
    });
    // Callbacks written for options that could not be read would only add errors.
    let rules = spec
        .rules
        .iter()
        .enumerate()
        .filter(|(_, rule)| !rule.is_broken && !spec.options.is_broken);
    let notes_tokens = spec.notes_tokens();
    let arms =
        rules.filter(|&(id, _)| actions.of(RuleId::new(id)) > actions.skip).map(|(id, rule)| {
            let action = actions.of(RuleId::new(id));
            let mut outcome = outcome(spec, signature, rule, &actions.names()[action.0 as usize]);
            let action = constant(action);
            if let Some(change) = &modes.changes[id] {
                let change = mode_change(change);
                outcome = quote!(__lk::change_mode(#outcome, __lexer, __lk::Change::#change));
            }
            if notes_tokens && rule.variant.is_some() {
                outcome = quote!(__lk::note(#outcome, __lexer));
            }
            let layout = spec.starts_line(rule).then(|| {
                quote!(if __lk::is_early(__lexer) {
                    return __lk::Outcome::Shift;
                })
            });
            quote!(#action => { #layout __lk::enter(__lexer, __span); #outcome })
        });
    let error = match (&spec.options.error_callback, &spec.options.error) {
        _ if spec.options.is_broken => quote!(::core::unreachable!()),
        (Some(callback), _) => {
            let ends = Ends::of(callback);
            let argument = ends.result();
            let error = ends.call(quote!(ErrorCallback::convert), quote!(__lexer, #argument));
            call(signature, callback, &error_type, error)
        }
        (None, _) if spec.variants.iter().any(|variant| variant.is_on_error) => {
            quote!(::core::unreachable!())
        }
        (None, given) => {
            Ends::of(given).call(quote!(DefaultError::make), quote!(__lk::Lexer::error(__lexer)))
        }
    };
    // A call that sees the lexer keeps it out of registers, even a call that is never made.
    let error_inline = match spec.options.error_callback {
        Some(_) => quote!(#[inline]),
        None => quote!(#[inline(always)]),
    };
    let eof = spec.variants.iter().find(|variant| variant.is_eof).map(|variant| {
        let token = construct(variant, &[]);
        quote!(#[inline] fn __eof() -> __lk::Option<Self> { __lk::Some(#token) })
    });
    let joins = spec.rules.iter().any(|rule| rule.more).then(|| {
        quote!(
            const __JOINS: __lk::bool = true;
        )
    });
    let arms: Vec<_> = arms.collect();
    let act = (!arms.is_empty()).then(|| {
        quote! {
            #[inline(always)]
            fn __act(#lexer, __action: __lk::u32, __start: __lk::usize, __span: (__lk::usize, __lk::usize)) -> __lk::Outcome<Self, #error_type> {
                match __action {
                    #(#arms)*
                    _ => { __lk::enter(__lexer, __span); __lk::Outcome::Skip }
                }
            }
        }
    });
    quote! {
        #joins
        #plain
        #act

        #error_inline
        fn __error(#lexer) -> #error_type {
            #error
        }

        #eof
    }
}

fn mode_change(change: &ModeChange<ModeId>) -> TokenStream {
    let (name, mode) = match change {
        ModeChange::Push(mode) => (quote!(Push), parenthesized(mode.index())),
        ModeChange::Goto(mode) => (quote!(Goto), parenthesized(mode.index())),
        ModeChange::PopIfAny => (quote!(PopIfAny), quote!()),
        _ => (quote!(Pop), quote!()),
    };
    quote!(#name #mode)
}

/// A grammar with too many modes has its error, and needs no second one for a literal out of range.
fn parenthesized(mode: usize) -> TokenStream {
    let mode = number(mode % 256);
    quote!((#mode))
}
