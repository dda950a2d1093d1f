//! The functions that look up words: lifted keywords, and the prefixes that end a shortcut.
//!
//! Each `match` here maps a dense number to constants, which an optimiser compiles without a branch.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::patterns::{action, hex};
use crate::plan::Plan;
use crate::plan::lookup::{KeyCase, KeywordHash, LongKeyword, Lookup};
use crate::plan::node::Prefixes;
use crate::plan::perfect_hash::{BUCKET_SHIFT, Entry, PerfectHash};
use crate::print::literals::number;

fn name(plan: &Plan, lookup: &Lookup) -> Ident {
    format_ident!("look_up_{}", plan.names[lookup.marker.0 as usize].to_ascii_lowercase())
}

pub fn prefixes_name(index: usize) -> Ident {
    format_ident!("may_be_special_{index}")
}

/// `Steps::look_up`.
pub fn method(plan: &Plan) -> Option<TokenStream> {
    let arms = plan.lookups.iter().map(|lookup| {
        let (marker, name) = (action(plan, lookup.marker), name(plan, lookup));
        quote!(#marker => Self::#name(text, start, at),)
    });
    (!plan.lookups.is_empty()).then(|| {
        quote! {
            #[inline(always)]
            fn look_up(text: &Text<'_>, action: u32, start: usize, at: usize) -> u32 {
                match action { #(#arms)* _ => action }
            }
        }
    })
}

pub fn functions(plan: &Plan) -> TokenStream {
    let keywords = |lookup: &Lookup| {
        let (name, otherwise) = (name(plan, lookup), action(plan, lookup.otherwise));
        let long = long_keywords(plan, &lookup.long);
        let hashes = lookup.hashes.iter().map(|keys| keyword_hash(plan, lookup, keys));
        quote! {
            #[inline(always)]
            fn #name(text: &Text<'_>, start: usize, at: usize) -> u32 {
                #long
                let mut action = #otherwise;
                #(#hashes)*
                action
            }
        }
    };
    let prefixes = |(index, Prefixes { length, hash }): (usize, &Prefixes)| {
        let (name, length) = (prefixes_name(index), number(*length));
        let low = |entry: Entry| hex(entry.low);
        let candidate = candidate(hash, &|entry| quote::ToTokens::into_token_stream(low(entry)));
        quote! {
            #[inline(always)]
            fn #name(text: &Text<'_>, start: usize, at: usize) -> bool {
                let key = text.prefix_key(start, at, #length);
                #candidate
                key.is(candidate)
            }
        }
    };
    let prefixes = plan.direct.prefixes.iter().enumerate().map(prefixes);
    plan.lookups.iter().map(keywords).chain(prefixes).collect()
}

fn long_keywords(plan: &Plan, keywords: &[LongKeyword]) -> Option<TokenStream> {
    let lengths = || keywords.iter().map(|keyword| keyword.text.len());
    let (shortest, longest) = (number(lengths().min()?), number(lengths().max()?));
    let arms = keywords.iter().map(|keyword| {
        let (hash, text) = (hex(keyword.hash), Literal::byte_string(&keyword.text));
        let (any_case, action) = (keyword.any_case, action(plan, keyword.action));
        quote!(#hash if text.spells(start, at, #text, #any_case) => return #action,)
    });
    Some(quote! {
        if let #shortest..=#longest = at.wrapping_sub(start) {
            match text.long_hash(start, at) {
                #(#arms)*
                _ => {}
            }
        }
    })
}

fn keyword_hash(plan: &Plan, lookup: &Lookup, keys: &KeywordHash) -> TokenStream {
    let key = match keys.case {
        KeyCase::Exact => quote!(text.key(start, at)),
        KeyCase::Lowered => quote!(text.lowered_key(start, at)),
        KeyCase::Folded => quote!(text.key(start, at).folded()),
    };
    let length = keys.has_length.then(|| quote!(.with_length(at.wrapping_sub(start))));
    let is_short = keys.hash.slots.iter().flatten().all(|entry| entry.low >> 56 | entry.high == 0);
    let short = is_short.then(|| quote!(.first_word()));
    let candidate = candidate(&keys.hash, &|entry| {
        let (low, high) = (hex(entry.low), hex(entry.high));
        let action =
            if entry.low | entry.high == 0 { quote!(0) } else { action(plan, entry.action) };
        quote!((#low, #high, #action))
    });
    // A name with an action of its own takes a branch anyway, and this one is known sooner.
    let choice = if lookup.otherwise < plan.skip {
        quote!(action = key.choose(candidate, action);)
    } else {
        quote!(if let Some(found) = key.find(candidate) {
            action = found;
        })
    };
    quote! {
        let key = #key #length #short;
        #candidate
        #choice
    }
}

/// Statements that make `candidate` the entry in the slot of `key`.
fn candidate(table: &PerfectHash, print: &dyn Fn(Entry) -> TokenStream) -> TokenStream {
    let [spread, multiplier] = [table.spread, table.multiplier].map(hex);
    let shift = number(64 - table.slots.len().ilog2() as usize);
    let displacement = (table.displacements.len() > 1).then(|| {
        let (shift, mask) = (number(BUCKET_SHIFT as usize), number(table.displacements.len() - 1));
        let arms = table.displacements.iter().enumerate().skip(1).map(|(bucket, &by)| {
            let (bucket, by) = (number(bucket), number(by));
            quote!(#bucket => #by,)
        });
        let first = number(table.displacements[0]);
        quote!(^ match hash >> #shift & #mask { #(#arms)* _ => #first })
    });
    // The empty slots are listed, to keep the `match` dense. No token has their key, of length 0.
    let empty: Vec<_> =
        (0..table.slots.len()).filter(|&slot| table.slots[slot].is_none()).map(number).collect();
    let nothing = print(Entry { low: 0, high: 0, action: crate::plan::Action(0) });
    let empty = (!empty.is_empty()).then(|| quote!(#(#empty)|* => #nothing,));
    let slots = table.slots.iter().enumerate();
    let mut filled = slots.filter_map(|(slot, entry)| Some((number(slot), print((*entry)?))));
    let first = filled.next().map(|(_, candidate)| candidate);
    let arms = filled.map(|(slot, candidate)| quote!(#slot => #candidate,));
    quote! {
        let hash = key.hash(#spread, #multiplier);
        let candidate = match hash >> #shift #displacement { #(#arms)* #empty _ => #first };
    }
}
