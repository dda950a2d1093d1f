//! Sets of symbols as patterns, and large ones as functions.

use lexer_core::internal::SymbolSet;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::plan::Plan;
use crate::plan::class::{MOST_INLINE_RANGES, Pages, TWO_BYTE_PAGES, pages};
use crate::plan::table::{Table, WideId};
use crate::print::literals::{inline_when_optimized, number};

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

/// The name of the function from a two-byte character's page to its mask, if the set has one.
pub fn two_byte_masks(table: &Table, id: WideId) -> Option<Ident> {
    let is_large = table.wide_sets[id.0].ranges().len() > MOST_INLINE_RANGES;
    is_large.then(|| format_ident!("__masks{}", id.0))
}

pub fn functions(plan: &Plan) -> TokenStream {
    let functions = |(index, set): (usize, &SymbolSet)| {
        let masks = two_byte_masks(&plan.table, WideId(index))?;
        let (name, inline) = (format_ident!("__class{index}"), inline_when_optimized());
        let (two_byte, rest) = pages(set);
        let (two_byte, rest, border) =
            (mask(&two_byte), mask(&rest), number(TWO_BYTE_PAGES as usize));
        // In a class of letters, the longest range of three-byte characters is the Han ideographs.
        let longest =
            set.within(0x800, 0xFFFF).ranges().iter().copied().max_by_key(|(low, high)| high - low);
        let longest = longest.map(|(low, high)| ranges(&SymbolSet::range(low, high))).into_iter();
        Some(quote! {
            #inline
            fn #masks(__page: __lk::u32) -> __lk::u64 {
                __lk::TextOf::<__Machine>::opaque(#two_byte)
            }

            #inline
            fn #name(__char: __lk::u32) -> __lk::bool {
                #[inline(never)]
                fn __rest(__page: __lk::u32) -> __lk::u64 {
                    #rest
                }
                let __mask = match __char {
                    _ if __char >> 6 < #border => #masks(__char >> 6),
                    #(#longest => return true,)*
                    _ => __rest(__char >> 6),
                };
                __mask >> (__char & 63) & 1 != 0
            }
        })
    };
    plan.table.wide_sets.iter().enumerate().filter_map(functions).collect()
}

fn mask(pages: &Pages) -> TokenStream {
    match pages {
        Pages::Same(mask) => {
            let mask = Literal::u64_unsuffixed(*mask);
            quote!(#mask)
        }
        Pages::Dense(first, masks) => {
            let pages = (*first as usize..).map(number);
            let masks = masks.iter().map(|&mask| Literal::u64_unsuffixed(mask));
            let arms = pages.zip(masks).map(|(page, mask)| quote!(#page => #mask,));
            quote!(match __page { #(#arms)* _ => 0 })
        }
        Pages::Split(middle, below, rest) => {
            let (middle, below, rest) = (number(*middle as usize), mask(below), mask(rest));
            quote!(if __page < #middle { #below } else { #rest })
        }
    }
}
