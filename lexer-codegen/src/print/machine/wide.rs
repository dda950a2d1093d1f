//! The functions with which direct code reads characters outside ASCII.
//!
//! They are never inlined, which keeps the scan small. They take the bytes, because those are passed
//! in registers and a `Text` is not.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{classes, runs};
use crate::plan::class::{lead_bytes, whole_pages};
use crate::plan::run::RunId;
use crate::plan::table::{Table, WideId};
use crate::plan::{Direct, Plan};
use crate::print::literals::number;

pub fn fork_name(index: usize) -> Ident {
    format_ident!("__fork{index}")
}

fn run_name(set: WideId, run: Option<RunId>) -> Ident {
    format_ident!("__wide{}_{}", set.0, run.map_or(0, |run| run.0 + 1))
}

/// A statement that moves `__at` past a wide run. Whole pages go by vectors.
pub fn call_run(table: &Table, direct: &Direct, set: WideId, narrow: Option<RunId>) -> TokenStream {
    let (name, members) = (run_name(set, narrow), &table.wide_sets[set.0]);
    let leads = lead_bytes(members);
    let goes_on = narrow.map_or(leads.clone(), |run| leads.union(&direct.runs[run.0].bytes));
    let (leads, goes_on) = (classes::ranges(&leads), classes::ranges(&goes_on));
    let call = quote!(__at = #name(__text.bytes(), __at););
    let pages = whole_pages(members).into_iter().map(|(first, last)| {
        let (first, last) = (number(first as usize), number(last as usize));
        quote!(#first..=#last => (#first, #last),)
    });
    let pages: Vec<_> = pages.collect();
    let body = match pages.is_empty() {
        true => call,
        false => quote! {
            let (__first, __last) = match __text.byte(__at) { #(#pages)* _ => (1, 0) };
            __at = __text.run_pages(__at, __first, __last);
            if let #goes_on = __text.byte(__at) { #call }
        },
    };
    quote!(if let #leads = __text.byte(__at) { #body })
}

pub fn functions(plan: &Plan) -> TokenStream {
    let Some(direct) = &plan.direct else { return TokenStream::new() };
    let forks = direct.wide_forks.iter().enumerate();
    let forks = forks.map(|(index, sets)| fork(&plan.table, index, sets));
    let runs = direct.wide_runs.iter().map(|&(set, narrow)| run(&plan.table, direct, set, narrow));
    forks.chain(runs).collect()
}

/// Gives the index of the first set that has the next character, and the character's width.
fn fork(table: &Table, index: usize, sets: &[WideId]) -> TokenStream {
    let (name, indices) = (fork_name(index), (0..sets.len()).map(number));
    let patterns = sets.iter().map(|&set| classes::wide_pattern(table, set));
    quote! {
        #[inline(never)]
        fn #name(__bytes: &[__lk::u8], __at: __lk::usize) -> (__lk::u32, __lk::usize) {
            let (__char, __width) = __lk::TextOf::<__Machine>::new(__bytes, false).wide(__at);
            (match __char { #(#patterns => #indices,)* _ => __lk::NONE }, __width)
        }
    }
}

/// Goes over the characters of `set` and the bytes of `narrow`, in any order.
fn run(table: &Table, direct: &Direct, set: WideId, narrow: Option<RunId>) -> TokenStream {
    let (name, pattern) = (run_name(set, narrow), classes::wide_pattern(table, set));
    let two_byte = classes::two_byte_masks(table, set)
        .map(|masks| quote!(__at = __text.run_two_byte(__at, #masks);));
    let narrow = narrow.map(|run| {
        let (name, member) = (runs::name(run), classes::ranges(&direct.runs[run.0].bytes));
        quote!(#member => __at = #name(__text, __at + 1),)
    });
    quote! {
        #[inline(never)]
        fn #name(__bytes: &[__lk::u8], mut __at: __lk::usize) -> __lk::usize {
            let __text = __lk::TextOf::<__Machine>::new(__bytes, false);
            loop {
                #two_byte
                match __text.byte(__at) {
                    #narrow
                    128..=255 => {
                        let (__char, __width) = __text.wide(__at);
                        match __char { #pattern => __at += __width, _ => return __at }
                    }
                    _ => return __at,
                }
            }
        }
    }
}
