//! The functions that go over runs.
//!
//! Most test a byte the scalar way first. That branch costs no latency when it is foreseen, and an
//! empty run is common.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{classes, wide};
use crate::plan::run::{Run, RunId, Stride, Term};
use crate::plan::table::{Table, WideId};
use crate::plan::{Direct, Plan};
use crate::print::literals::{inline_when_optimized, number};

pub fn name(run: RunId) -> Ident {
    format_ident!("__run{}", run.0)
}

/// Statements that move `__at` past a node's runs.
pub fn call(
    table: &Table,
    direct: &Direct,
    run: Option<RunId>,
    wide: Option<WideId>,
) -> TokenStream {
    let narrow = run.map(|run| {
        let name = name(run);
        if wide.is_some() && direct.runs[run.0].is_eager() {
            quote!(if __text.byte(__at) < 128 { __at = #name(__text, __at); })
        } else {
            quote!(__at = #name(__text, __at);)
        }
    });
    let wide = wide.map(|set| wide::call_run(table, direct, set, run));
    quote!(#narrow #wide)
}

pub fn functions(plan: &Plan) -> TokenStream {
    let function = |(index, run)| {
        let (name, inline, body) = (name(RunId(index)), inline_when_optimized(), body(run));
        quote!(#inline fn #name(__text: __lk::TextOf<'_, __Machine>, __at: __lk::usize) -> __lk::usize { #body })
    };
    plan.direct.iter().flat_map(|direct| &direct.runs).enumerate().map(function).collect()
}

fn body(run: &Run) -> TokenStream {
    let stops = run.bytes.complement(0xFF);
    let Some(pad) = stops.symbols().next().map(|byte| number(byte as usize)) else {
        return quote!(__text.end());
    };
    let member = if run.bytes.len() <= 8 {
        classes::values(&run.bytes)
    } else {
        classes::ranges(&run.bytes)
    };
    let if_member = |at, then| quote!(match __text.byte(#at) { #member => #then, _ => #at });
    match &run.stride {
        Stride::Copies => quote! {
            let mut __at = __at;
            while let #member = __text.byte(__at) {
                __at = __text.run_copies(__at);
            }
            __at
        },
        Stride::Word => {
            let ranges = run.bytes.ranges().iter().map(|&(low, high)| {
                let (low, high) = (number(low as usize), number(high as usize));
                quote!((#low, #high))
            });
            let rest =
                if_member(quote!(__at + 1), quote!(__text.run_within(__at + 2, [#(#ranges),*])));
            if_member(quote!(__at), rest)
        }
        Stride::While(terms) => {
            let test = test(terms);
            if run.is_eager() {
                return quote!(__text.run_while(__at, #pad, #test));
            }
            if_member(quote!(__at), quote!(__text.run_while(__at + 1, #pad, #test)))
        }
        Stride::Until(terms) => {
            let test = test(terms);
            let stops = classes::ranges(&stops);
            quote!(match __text.byte(__at) { #stops | 256 => __at, _ => __text.run_until(__at + 1, #pad, #test) })
        }
        &Stride::Pair(first, second) => {
            let (first, second) = (number(first.into()), number(second.into()));
            quote!(__text.run_to_pair(__at, [#first, #second]))
        }
    }
}

/// A closure that tests a block for the union of the terms.
fn test(terms: &[Term]) -> TokenStream {
    let union = terms.iter().map(term).reduce(|a, b| quote!(__lk::Block::or(#a, #b)));
    quote!(|__block| #union)
}

fn term(term: &Term) -> TokenStream {
    let (low, high) = (number(term.low.into()), number(term.high.into()));
    let block = if term.both_cases { quote!(__lk::Block::lower(__block)) } else { quote!(__block) };
    if term.low == term.high {
        quote!(__lk::Block::is(#block, #low))
    } else {
        quote!(__lk::Block::within(#block, #low, #high))
    }
}
