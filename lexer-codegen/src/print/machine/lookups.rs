//! The functions that look up lifted keywords.
//!
//! Each `match` here maps a dense number to constants, which an optimiser compiles without a branch.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::plan::Plan;
use crate::plan::lookup::{BUCKET_SHIFT, Entry, Hashed, LongKeyword, Lookup};
use crate::print::literals::{inline_when_optimized, number};

pub fn name(lookup: &Lookup) -> Ident {
    format_ident!("__keywords{}", lookup.marker.0)
}

pub fn functions(plan: &Plan) -> TokenStream {
    let function = |lookup: &Lookup| {
        let (name, otherwise, inline) = (name(lookup), lookup.otherwise, inline_when_optimized());
        let (long, tables) = (long_keywords(&lookup.long), lookup.tables.iter().map(table));
        quote! {
            #inline
            fn #name(__text: __lk::TextOf<'_, __Machine>, __start: __lk::usize, __end: __lk::usize) -> __lk::u32 {
                #long
                let __action = #otherwise;
                #(let __action = #tables;)*
                __action
            }
        }
    };
    plan.lookups.iter().map(function).collect()
}

fn long_keywords(keywords: &[LongKeyword]) -> Option<TokenStream> {
    let lengths = || keywords.iter().map(|keyword| keyword.text.len());
    let (shortest, longest) = (number(lengths().min()?), number(lengths().max()?));
    let arms = keywords.iter().map(|LongKeyword { text, folded, hash, action }| {
        let (hash, text) = (Literal::u64_unsuffixed(*hash), Literal::byte_string(text));
        quote!(#hash if __text.spells(__start, __end, #text, #folded) => return #action,)
    });
    Some(quote! {
        if let #shortest..=#longest = __end.wrapping_sub(__start) {
            match __text.long_hash(__start, __end) {
                #(#arms)*
                _ => {}
            }
        }
    })
}

fn table(table: &Hashed) -> TokenStream {
    let fold = table.folded.then(|| quote!(.folded()));
    let [spread, multiplier] = [table.spread, table.multiplier].map(Literal::u64_unsuffixed);
    let shift = number(64 - table.slots.len().ilog2() as usize);
    let displacement = (table.displacements.len() > 1).then(|| {
        let (shift, mask) = (number(BUCKET_SHIFT as usize), number(table.displacements.len() - 1));
        let arms = table.displacements.iter().enumerate().skip(1).map(|(bucket, &by)| {
            let (bucket, by) = (number(bucket), number(by));
            quote!(#bucket => #by,)
        });
        let first = number(table.displacements[0]);
        quote!(^ match __hash >> #shift & #mask { #(#arms)* _ => #first })
    });

    let candidate = |Entry { low, high, action }: Entry| {
        let (low, high) = (Literal::u64_unsuffixed(low), Literal::u64_unsuffixed(high));
        quote!((#low, #high, #action))
    };
    // The empty slots are listed, to keep the `match` dense. No token has their key, of length 0.
    let empty: Vec<_> =
        (0..table.slots.len()).filter(|&slot| table.slots[slot].is_none()).map(number).collect();
    let empty = (!empty.is_empty()).then(|| quote!(#(#empty)|* => (0, 0, 0),));
    let mut filled = table
        .slots
        .iter()
        .enumerate()
        .filter_map(|(slot, entry)| Some((number(slot), candidate((*entry)?))));
    let first = filled.next().map(|(_, candidate)| candidate);
    let arms = filled.map(|(slot, candidate)| quote!(#slot => #candidate,));
    quote! {{
        let __key = __text.key(__start, __end) #fold;
        let __hash = __key.hash(#spread, #multiplier);
        __key.choose(match __hash >> #shift #displacement { #(#arms)* #empty _ => #first }, __action)
    }}
}
