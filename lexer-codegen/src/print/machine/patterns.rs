//! Bytes, characters and actions as they are written in code.

use lexer_core::internal::{Look, SymbolSet, sort_by};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::plan::bytes::ByteSet;
use crate::plan::{Action, Plan};

/// `Self::OPEN_BRACE`
pub fn action(plan: &Plan, action: Action) -> TokenStream {
    let name = format_ident!("{}", plan.names[action.0 as usize]);
    quote!(Self::#name)
}

/// `prefix_open_brace`, or `prefix_start` where no one rule is meant.
pub fn named_after(plan: &Plan, prefix: &str, action: Option<Action>) -> String {
    let name = action.map_or("start", |action| &plan.names[action.0 as usize]);
    format!("{prefix}_{}", name.trim_end_matches("_OR_KEYWORD").to_ascii_lowercase())
}

pub fn hex(value: u64) -> Literal {
    format!("{value:#X}").parse().expect("a number is a literal")
}

/// `b'a'`, or `0x1F` for a byte that has no common spelling.
pub fn byte(byte: u8) -> Literal {
    match byte {
        b' '..=b'~' | b'\t' | b'\n' | b'\r' => Literal::byte_character(byte),
        _ => hex(byte.into()),
    }
}

fn alternatives(ranges: impl Iterator<Item = (Literal, Option<Literal>)>) -> TokenStream {
    let mut pattern = TokenStream::new();
    for (first, last) in ranges {
        let bar = (!pattern.is_empty()).then(|| quote!(|));
        let rest = last.map(|last| quote!(..=#last));
        pattern.extend(quote!(#bar #first #rest));
    }
    pattern
}

/// `b'0'..=b'9' | b'_'`
pub fn byte_ranges(set: ByteSet) -> TokenStream {
    alternatives(set.ranges().into_iter().map(ends))
}

/// As [`byte_ranges`], after arms for the bytes in `taken`. The ranges join across those, and the
/// largest comes first, so that one test settles nearly every byte and is easy to foresee.
pub fn wide_ranges(set: ByteSet, taken: ByteSet) -> TokenStream {
    let own = |(low, high)| {
        let ranges = (ByteSet::range(low, high) & set).ranges();
        Some((ranges.first()?.0, ranges.last()?.1))
    };
    let mut ranges: Vec<_> = (set | taken).ranges().into_iter().filter_map(own).collect();
    sort_by(&mut ranges, |a, b| (b.1 - b.0).cmp(&(a.1 - a.0)));
    alternatives(ranges.into_iter().map(ends))
}

fn ends((low, high): (u8, u8)) -> (Literal, Option<Literal>) {
    (byte(low), (low != high).then(|| byte(high)))
}

/// `b'0' | b'1' | b'2'`. rustc tests ranges one after another, but makes one switch of single values.
pub fn byte_values(set: ByteSet) -> TokenStream {
    alternatives(set.bytes().into_iter().map(|one| (byte(one), None)))
}

/// `'0'..='9' | '_'`. In a byte lexer, the character U+00FF stands for the byte 0xFF.
pub fn char_ranges(ranges: &[(u32, u32)]) -> TokenStream {
    // The surrogates count as part of U+D7FF.
    let literal = |symbol| Literal::character(char::from_u32(symbol).unwrap_or('\u{D7FF}'));
    alternatives(
        ranges.iter().map(|&(low, high)| (literal(low), (low != high).then(|| literal(high)))),
    )
}

/// `0xE0..=0xF6 | 0xF8`
pub fn code_points(set: &SymbolSet) -> TokenStream {
    let ends =
        |&(low, high): &(u32, u32)| (hex(low.into()), (low != high).then(|| hex(high.into())));
    alternatives(set.ranges().iter().map(ends))
}

pub fn look(look: Look) -> TokenStream {
    let name = |value: &dyn std::fmt::Debug| -> Ident { format_ident!("{}", format!("{value:?}")) };
    if let Look::Word(edge, script) = look {
        let (edge, script) = (name(&edge), name(&script));
        return quote!(Look::Word(WordEdge::#edge, Script::#script));
    }
    let look = name(&look);
    quote!(Look::#look)
}
