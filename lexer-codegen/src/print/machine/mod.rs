//! The type that holds a grammar's automata.
//!
//! No user's code stands in its impls. They import the runtime's `scanning` module, which hides
//! whatever the user has called `Some` or `at`, so they can use plain names.

mod chars;
mod classes;
mod context;
mod lookups;
mod nodes;
mod parts;
mod passes;
mod patterns;
mod runs;
mod scan;
mod steps;

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use crate::plan::context::Context;
use crate::plan::{Actions, Plan};
use crate::print::literals::number;
use crate::spec::Spec;
use runs::Runs;

/// With no plan, a machine that matches nothing.
pub fn machine(
    spec: &Spec<'_>,
    runtime: &TokenStream,
    actions: &Actions,
    context: &Context,
    plan: Option<&Plan>,
) -> TokenStream {
    let profile =
        spec.options.profile.as_ref().map_or_else(|| quote!(Native), ToTokens::to_token_stream);
    let context = context::items(spec, context);
    let guard = plan.filter(|plan| plan.is_guarded()).map_or(quote!(()), |plan| {
        let words = number(plan.states.all.len().div_ceil(64));
        quote!(Failures<#words>)
    });
    let names = plan.map_or(actions.names(), |plan| &plan.names).iter().enumerate();
    let constants = names.filter(|(_, name)| !name.is_empty()).map(|(action, name)| {
        let (name, action) = (format_ident!("{name}"), number(action));
        quote!(const #name: u32 = #action;)
    });
    let (scan, steps, functions) = match plan {
        Some(plan) => automata(plan),
        None => (quote!(Found::exhausted(at)), quote!(), quote!()),
    };
    let may_wait = spec.options.error_callback.is_some()
        || spec.rules.iter().any(|rule| {
            rule.callback.is_some() || rule.parts.tag.is_some() || rule.parts.may_wait()
        })
        || spec.variants.iter().any(|variant| !variant.fallback_in.is_empty());
    let may_wait = may_wait.then(|| quote! { const MAY_WAIT: bool = true; });
    let locating = plan
        .filter(|plan| !plan.parts.is_empty())
        .map(|_| quote!(use #runtime::__private::locating::*;));
    let closers = plan.map(parts::closers).unwrap_or_default();
    let search = if closers.is_empty() { quote!(()) } else { quote!(PausedSearch) };
    let (utf8, plain) = (spec.options.utf8(), actions.skip);
    quote! {
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
        pub struct __Machine;

        const _: () = {
            use #runtime::__private::scanning::*;
            #locating
            type Text<'t> = TextOf<'t, __Machine>;

            #[automatically_derived]
            impl Machine for __Machine {
                type Guard = #guard;
                type Search = #search;
                #context

                const PLAIN: u32 = #plain;

                #[inline(always)]
                fn scan(text: &Text<'_>, mut at: usize, context: impl Context, guard: &mut #guard) -> Found {
                    #scan
                }
            }

            impl __Machine {
                #(#constants)*
                #functions
            }

            #[automatically_derived]
            impl Steps for __Machine {
                type Profile = #profile;

                const UTF8: bool = #utf8;
                #may_wait

                #steps
            }

            #closers
        };
    }
}

/// The body of `scan`, the methods of `Steps`, and the functions that both call.
fn automata(plan: &Plan) -> (TokenStream, TokenStream, TokenStream) {
    let runs = Runs::new(plan);
    let (steps, pieces) = steps::methods(plan);
    let functions = [
        runs.functions(),
        lookups::functions(plan),
        scan::cold_functions(plan, &runs),
        chars::functions(plan, &runs),
        classes::functions(&plan.states),
        parts::functions(plan),
        pieces,
    ];
    let behind = plan.behind.map(number).map(|bytes| quote!(const BEHIND: usize = #bytes;));
    (scan::body(plan, &runs), quote!(#behind #steps), functions.into_iter().collect())
}
