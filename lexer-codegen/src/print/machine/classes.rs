//! Large sets of characters as functions.

use lexer_core::internal::SymbolSet;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::patterns::{char_ranges, code_points, hex};
use crate::plan::class::{MOST_INLINE_RANGES, Pages, TWO_BYTE_PAGES, pages};
use crate::plan::states::{CharSetId, States};
use crate::print::literals::number;

/// A pattern, perhaps with a guard, for the code point `symbol` being in the set.
pub fn code_point_in(states: &States, id: CharSetId) -> TokenStream {
    match function(states, "in_class", id) {
        Some(function) => quote!(_ if Self::#function(symbol)),
        None => code_points(&states.char_sets[id.0]),
    }
}

/// The same for a `char`.
pub fn char_in(states: &States, id: CharSetId) -> TokenStream {
    match function(states, "in_class", id) {
        Some(function) => quote!('\u{80}'.. if Self::#function(symbol as u32)),
        None => char_ranges(states.char_sets[id.0].ranges()),
    }
}

/// The name of the function from a two-byte character's page to its mask, if the set has one.
pub fn two_byte_masks(states: &States, id: CharSetId) -> Option<Ident> {
    function(states, "two_byte_mask", id)
}

fn function(states: &States, name: &str, id: CharSetId) -> Option<Ident> {
    let is_large = states.char_sets[id.0].ranges().len() > MOST_INLINE_RANGES;
    is_large.then(|| format_ident!("{name}_{}", id.0))
}

pub fn functions(states: &States) -> TokenStream {
    let functions = |(index, set): (usize, &SymbolSet)| {
        let [name, masks, other_masks] = ["in_class", "two_byte_mask", "mask"]
            .map(|name| function(states, name, CharSetId(index)));
        let name = name?;
        let (two_byte, rest) = pages(set);
        let (two_byte, rest, border) =
            (mask(&two_byte), mask(&rest), number(TWO_BYTE_PAGES as usize));
        // In a class of letters, the longest range of three-byte characters is the Han ideographs.
        let longest =
            set.within(0x800, 0xFFFF).ranges().iter().copied().max_by_key(|(low, high)| high - low);
        let longest = longest.map(|(low, high)| code_points(&SymbolSet::range(low, high)));
        let longest = longest.into_iter();
        Some(quote! {
            #[inline]
            fn #name(symbol: u32) -> bool {
                let mask = match symbol {
                    _ if symbol >> 6 < #border => Self::#masks(symbol >> 6),
                    #(#longest => return true,)*
                    _ => Self::#other_masks(symbol >> 6),
                };
                mask >> (symbol & 63) & 1 != 0
            }

            #[inline]
            fn #masks(page: u32) -> u64 {
                opaque(#two_byte)
            }

            #[inline(never)]
            fn #other_masks(page: u32) -> u64 {
                #rest
            }
        })
    };
    states.char_sets.iter().enumerate().filter_map(functions).collect()
}

fn mask(pages: &Pages) -> TokenStream {
    match pages {
        Pages::Same(mask) => {
            let mask = hex(*mask);
            quote!(#mask)
        }
        Pages::Dense(first, masks) => {
            let (pages, masks) = ((*first as usize..).map(number), masks.iter().copied().map(hex));
            let arms = pages.zip(masks).map(|(page, mask)| quote!(#page => #mask,));
            quote!(match page { #(#arms)* _ => 0 })
        }
        Pages::Split(middle, below, rest) => {
            let (middle, below, rest) = (number(*middle as usize), mask(below), mask(rest));
            quote!(if page < #middle { #below } else { #rest })
        }
    }
}
