//! The functions with which direct code reads characters outside ASCII.
//!
//! They are never inlined, which keeps the scan small. They take the bytes, because those are passed
//! in registers and a `Text` is not.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::classes;
use super::patterns::{byte, byte_ranges};
use super::runs::Runs;
use crate::plan::Plan;
use crate::plan::class::{lead_bytes, whole_pages};
use crate::plan::node::CharRun;
use crate::plan::states::CharSetId;
use crate::print::literals::number;

pub fn fork_name(plan: &Plan, sets: &[CharSetId]) -> Ident {
    let index = plan.direct.char_forks.iter().take_while(|fork| *fork != sets).count();
    format_ident!("classify_{index}")
}

fn run_name(plan: &Plan, run: CharRun) -> Ident {
    let index = plan.direct.char_runs.iter().take_while(|other| **other != run).count();
    format_ident!("run_over_chars_{index}")
}

/// Statements that move `at` past a run of characters. Whole pages go by vectors.
pub fn call_run(plan: &Plan, run: CharRun) -> TokenStream {
    let (name, members) = (run_name(plan, run), &plan.states.char_sets[run.set.0]);
    let leads = lead_bytes(members);
    let goes_on = byte_ranges(run.bytes.map_or(leads, |id| leads | plan.direct.runs[id.0].bytes));
    let pages = whole_pages(members).into_iter().map(|(first, last)| {
        let (first, last) = (byte(first), byte(last));
        quote!(Some(#first..=#last) => at = text.run_pages(at, #first, #last),)
    });
    let pages: Vec<_> = pages.collect();
    let pages = (!pages.is_empty()).then(|| quote!(match text.get(at) { #(#pages)* _ => {} }));
    quote! {
        #pages
        if let Some(#goes_on) = text.get(at) {
            at = Self::#name(text.bytes(), at);
        }
    }
}

pub fn functions(plan: &Plan, runs: &Runs<'_>) -> TokenStream {
    let forks = plan.direct.char_forks.iter().map(|sets| fork(plan, sets));
    forks.chain(plan.direct.char_runs.iter().map(|&char_run| run(plan, runs, char_run))).collect()
}

/// Gives the index of the first set that has the next character, and the character's width.
fn fork(plan: &Plan, sets: &[CharSetId]) -> TokenStream {
    let (name, indices) = (fork_name(plan, sets), (0..sets.len()).map(number));
    let patterns = sets.iter().map(|&set| classes::code_point_in(&plan.states, set));
    quote! {
        #[inline(never)]
        fn #name(bytes: &[u8], at: usize) -> (u32, usize) {
            let (symbol, width) = Text::decode(&Text::new(bytes, false), at);
            (match symbol { #(#patterns => #indices,)* _ => NONE }, width)
        }
    }
}

fn run(plan: &Plan, runs: &Runs<'_>, run: CharRun) -> TokenStream {
    let (name, pattern) = (run_name(plan, run), classes::code_point_in(&plan.states, run.set));
    let two_byte = classes::two_byte_masks(&plan.states, run.set)
        .map(|masks| quote!(at = text.run_two_byte(at, Self::#masks);));
    let bytes = run.bytes.map(|id| {
        let (name, member) = (runs.name(id), byte_ranges(plan.direct.runs[id.0].bytes));
        quote!(Some(#member) => at = Self::#name(text, at + 1),)
    });
    quote! {
        #[inline(never)]
        fn #name(bytes: &[u8], mut at: usize) -> usize {
            let text = &Text::new(bytes, false);
            loop {
                #two_byte
                match text.get(at) {
                    #bytes
                    Some(0x80..=0xFF) => {
                        let (symbol, width) = text.decode(at);
                        match symbol { #pattern => at += width, _ => return at }
                    }
                    _ => return at,
                }
            }
        }
    }
}
