//! Sets of symbols as patterns, and large ones as functions.

use lexer_core::internal::SymbolSet;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::{inline_when_optimized, number};
use crate::plan::Plan;
use crate::plan::class::{MOST_INLINE_RANGES, Pages, TWO_BYTE_PAGES, pages};
use crate::plan::table::{Table, WideId};

/// `48..=57 | 95`
pub fn ranges(set: &SymbolSet) -> TokenStream {
    let ranges = set.ranges().iter().map(|&(low, high)| {
        let (first, last) = (number(low as usize), number(high as usize));
        if low == high { quote!(#first) } else { quote!(#first..=#last) }
    });
    quote!(#(#ranges)|*)
}

/// `48 | 49 | 50`. rustc tests ranges one after another, but makes one switch of single values.
pub fn values(set: &SymbolSet) -> TokenStream {
    let values = set.symbols().map(|symbol| number(symbol as usize));
    quote!(#(#values)|*)
}

/// A pattern, perhaps with a guard, for `__char` being in the set.
pub fn wide_pattern(table: &Table, id: WideId) -> TokenStream {
    let set = &table.wide_sets[id.0];
    if set.ranges().len() <= MOST_INLINE_RANGES {
        return ranges(set);
    }
    let function = format_ident!("__class{}", id.0);
    quote!(_ if #function(__char))
}

pub fn functions(plan: &Plan) -> TokenStream {
    let large = plan
        .table
        .wide_sets
        .iter()
        .enumerate()
        .filter(|(_, set)| set.ranges().len() > MOST_INLINE_RANGES);
    let function = |(index, set)| {
        let name = format_ident!("__class{index}");
        let (two_byte, rest) = pages(set);
        let (two_byte, rest, border) =
            (mask(&two_byte), mask(&rest), number(TWO_BYTE_PAGES as usize));
        let inline = inline_when_optimized();
        quote! {
            #inline
            fn #name(__char: __lk::u32) -> __lk::bool {
                #[inline(never)]
                fn __rest(__page: __lk::u32) -> __lk::u64 {
                    #rest
                }
                let __page = __char >> 6;
                let __mask: __lk::u64 = if __page < #border { #two_byte } else { __rest(__page) };
                __mask >> (__char & 63) & 1 != 0
            }
        }
    };
    large.map(function).collect()
}

fn mask(pages: &Pages) -> TokenStream {
    match pages {
        Pages::Same(mask) => {
            let mask = Literal::u64_unsuffixed(*mask);
            quote!(#mask)
        }
        Pages::Dense(first, masks) => {
            let arms = masks.iter().enumerate().map(|(index, &mask)| {
                let (page, mask) = (number(*first as usize + index), Literal::u64_unsuffixed(mask));
                if index + 1 < masks.len() { quote!(#page => #mask,) } else { quote!(_ => #mask,) }
            });
            quote!(match __page { #(#arms)* })
        }
        Pages::Split(middle, below, rest) => {
            let (middle, below, rest) = (number(*middle as usize), mask(below), mask(rest));
            quote!(if __page < #middle { #below } else { #rest })
        }
    }
}
