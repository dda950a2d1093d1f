//! The functions that go over runs.
//!
//! Most test a byte the scalar way first. That branch costs no latency when it is foreseen, and an
//! empty run is common. Digits don't, since the length of a number is hard to foresee.

use lexer_core::Encoding;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::patterns::{byte, byte_ranges, byte_values, named_after};
use crate::plan::Plan;
use crate::plan::actions::Names;
use crate::plan::run::{Run, RunId, Stride, Term};

pub struct Runs<'a> {
    plan: &'a Plan,
    /// `None` for a run that no code uses.
    names: Vec<Option<Ident>>,
}

impl<'a> Runs<'a> {
    pub fn new(plan: &'a Plan) -> Self {
        let mut taken = Names::default();
        let mut name =
            |action| format_ident!("{}", taken.fresh(&named_after(plan, "run_in", action)));
        Self { plan, names: plan.direct.run_names.iter().map(|used| used.map(&mut name)).collect() }
    }

    pub fn name(&self, run: RunId) -> Option<&Ident> {
        self.names[run.0].as_ref()
    }

    pub fn functions(&self) -> TokenStream {
        let function = |(name, run): (&Option<Ident>, &Run)| {
            let (name, mut body) = (name.as_ref()?, body(run));
            if !matches!(run.stride, Stride::Pair(..)) {
                let member = byte_ranges(run.bytes);
                let by_bytes = quote! {
                    let bytes = text.bytes();
                    while at < bytes.len() {
                        let (#member) = bytes[at] else { break };
                        at += 1;
                    }
                    at
                };
                body = quote!(if Text::BY_BYTES { #by_bytes } else { #body });
            }
            if run.leaves_last {
                let utf8 = self.plan.states.encoding == Encoding::Utf8;
                body = quote!(text.back_up(at, #body, #utf8));
            }
            Some(
                quote!(#[inline(always)] fn #name(text: &Text<'_>, mut at: usize) -> usize { #body }),
            )
        };
        self.names.iter().zip(&self.plan.direct.runs).filter_map(function).collect()
    }
}

pub fn body(run: &Run) -> TokenStream {
    let Some(pad) = (!run.bytes).first().map(byte) else { return quote!(text.end()) };
    let member = if run.bytes.len() <= 8 { byte_values(run.bytes) } else { byte_ranges(run.bytes) };
    let if_member = |at, then| quote!(match text.get(#at) { Some(#member) => #then, _ => #at });
    match &run.stride {
        Stride::Copies => quote! {
            while let Some(#member) = text.get(at) {
                at = text.run_copies(at);
            }
            at
        },
        Stride::Word => {
            let ranges = run.bytes.ranges().into_iter().map(|(low, high)| {
                let (low, high) = (byte(low), byte(high));
                quote!((#low, #high))
            });
            quote!(text.run_within(at, [#(#ranges),*]))
        }
        Stride::While(terms) | Stride::Until(terms) => {
            let is_while = matches!(run.stride, Stride::While(_));
            let method = match run.bytes.contains(b' ') {
                _ if is_while => quote!(run_while),
                true => quote!(long_run_until),
                false => quote!(run_until),
            };
            let test = test(terms);
            if run.is_eager() {
                quote!(text.#method(at, #pad, #test))
            } else if is_while {
                if_member(quote!(at), quote!(text.#method(at + 1, #pad, #test)))
            } else {
                let stops = byte_ranges(!run.bytes);
                quote!(match text.get(at) { Some(#stops) | None => at, _ => text.#method(at + 1, #pad, #test) })
            }
        }
        &Stride::Pair(first, second) => {
            let (first, second) = (byte(first), byte(second));
            quote!(text.run_to_pair(at, [#first, #second]))
        }
    }
}

/// A closure that tests a block for the union of the terms.
pub fn test(terms: &[Term]) -> TokenStream {
    let terms = terms.iter().map(|term| {
        let (low, high) = (byte(term.low), byte(term.high));
        let lower = term.both_cases.then(|| quote!(.lower()));
        if term.low == term.high {
            quote!(block #lower.is(#low))
        } else {
            quote!(block #lower.within(#low, #high))
        }
    });
    quote!(#[inline(always)] |block| #(#terms)|*)
}
