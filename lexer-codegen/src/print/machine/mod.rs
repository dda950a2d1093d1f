//! The type that holds a grammar's automata.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

mod classes;
mod lookups;
mod runs;
mod scan;
mod steps;
mod wide;
use crate::plan::{Actions, Plan};
use crate::print::literals::{inline_when_optimized, number};
use crate::spec::Spec;

/// With no plan, a machine that matches nothing.
pub fn machine(spec: &Spec<'_>, actions: &Actions, plan: Option<&Plan>) -> TokenStream {
    let profile = spec
        .options
        .profile
        .as_ref()
        .map_or_else(|| quote!(__lk::Native), ToTokens::to_token_stream);
    let has_stack = spec.has_modes() || spec.rules.iter().any(|rule| rule.more);
    let modes = if has_stack { quote!(__lk::Stack) } else { quote!(()) };
    let guard = plan.filter(|plan| plan.is_guarded()).map_or(quote!(()), |plan| {
        let words = number(plan.table.rows.len().div_ceil(64));
        quote!(__lk::Failures<#words>)
    });
    let (utf8, plain) = (spec.options.utf8(), actions.skip);
    let small = plan.and_then(|plan| plan.direct.as_ref()).is_some_and(|direct| direct.is_small);
    let inline = inline_when_optimized();
    let scan = plan.map_or(quote!(__lk::Found::exhausted(__at)), scan::body);
    let steps = plan.map(steps::methods);
    let functions = plan
        .map(|plan| {
            [
                classes::functions(plan),
                lookups::functions(plan),
                runs::functions(plan),
                wide::functions(plan),
            ]
        })
        .into_iter()
        .flatten();
    quote! {
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
        pub struct __Machine;

        #[automatically_derived]
        impl __lk::Steps for __Machine {
            type Profile = #profile;

            const UTF8: __lk::bool = #utf8;

            #steps
        }

        #[automatically_derived]
        impl __lk::Machine for __Machine {
            type Modes = #modes;
            type Guard = #guard;

            const PLAIN: __lk::u32 = #plain;
            const SMALL: __lk::bool = #small;

            #inline
            fn scan(__text: __lk::TextOf<'_, Self>, mut __at: __lk::usize, __mode: __lk::u8, __guard: &mut #guard) -> __lk::Found {
                #scan
            }
        }

        #(#functions)*
    }
}
