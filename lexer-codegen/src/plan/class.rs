//! A large set of characters as a decision tree.
//!
//! Code points come in pages of 64, and each page is a 64-bit mask. Where masks change often, a
//! `match` on the page picks one. Elsewhere, comparisons halve the pages.

use lexer_core::internal::SymbolSet;

use super::bytes::ByteSet;

/// A set with no more ranges than this is written as a pattern, with no function.
pub const MOST_INLINE_RANGES: usize = 8;

/// The pages of the characters that take two bytes.
pub const TWO_BYTE_PAGES: u32 = 0x800 >> 6;

#[derive(Debug, PartialEq)]
pub enum Pages {
    /// They all have this mask.
    Same(u64),
    /// The first page, and a mask for each from there.
    Dense(u32, Vec<u64>),
    /// Those below this page, and the rest.
    Split(u32, Box<Pages>, Box<Pages>),
}

/// The trees for the two-byte characters and for the rest.
pub fn pages(set: &SymbolSet) -> (Pages, Pages) {
    // Each stretch of pages with one mask: its first page, and the mask.
    let mut stretches: Vec<(u32, u64)> = vec![(0, 0)];
    for &(low, high) in set.ranges() {
        let (first, last) = (low >> 6, high >> 6);
        let (from_low, to_high) = (!0 << (low & 63), !0 >> (63 - (high & 63)));
        // The range before may have ended on the page where this one starts.
        let kept = stretches.partition_point(|&(page, _)| page < first);
        let shared = stretches.drain(kept..).next().map_or(0, |(_, mask)| mask);
        stretches.push((first, shared | if first == last { from_low & to_high } else { from_low }));
        stretches.extend((last > first + 1).then_some((first + 1, !0)));
        stretches.extend((last > first).then_some((last, to_high)));
        stretches.push((last + 1, 0));
    }
    stretches.dedup_by_key(|stretch| stretch.1);
    let rest = stretches.partition_point(|&(page, _)| page <= TWO_BYTE_PAGES) - 1;
    let two_byte = match &stretches[..=rest] {
        [(_, mask)] => Pages::Same(*mask),
        several => dense(several, 0, TWO_BYTE_PAGES),
    };
    (two_byte, tree(&stretches[rest..], TWO_BYTE_PAGES, (char::MAX as u32 >> 6) + 1))
}

fn tree(stretches: &[(u32, u64)], first: u32, end: u32) -> Pages {
    match stretches {
        [(_, mask)] => Pages::Same(*mask),
        _ if stretches.len() >= 6 && end - first <= 2 * stretches.len() as u32 => {
            dense(stretches, first, end)
        }
        _ => {
            let (below, rest) = stretches.split_at(stretches.len() / 2);
            let middle = rest[0].0;
            Pages::Split(
                middle,
                Box::new(tree(below, first, middle)),
                Box::new(tree(rest, middle, end)),
            )
        }
    }
}

fn dense(stretches: &[(u32, u64)], first: u32, end: u32) -> Pages {
    let mask = |page| stretches[stretches.partition_point(|stretch| stretch.0 <= page) - 1].1;
    Pages::Dense(first, (first..end).map(mask).collect())
}

/// The first bytes of the set's characters, or all bytes outside ASCII where those are quicker to test.
pub fn lead_bytes(set: &SymbolSet) -> ByteSet {
    let lead = |symbol: u32| match symbol {
        ..0x800 => 0xC0 | symbol >> 6,
        0x800..0x1_0000 => 0xE0 | symbol >> 12,
        _ => 0xF0 | symbol >> 18,
    };
    let add = |leads, &(low, high): &(u32, u32)| {
        leads | ByteSet::range(lead(low) as u8, lead(high) as u8)
    };
    let leads = set.ranges().iter().fold(ByteSet::EMPTY, add);
    if leads.ranges().len() <= 2 { leads } else { ByteSet::BEYOND_ASCII }
}

/// Ranges of two or more lead bytes whose two-byte characters are all in the set. There, a run
/// need not look at the second bytes.
pub fn whole_pages(set: &SymbolSet) -> Vec<(u8, u8)> {
    let two_byte = set.within(0x80, 0x7FF);
    let pages = two_byte.ranges().iter().map(|&(low, high)| (low.div_ceil(64), (high + 1) / 64));
    let several = pages.filter(|&(first, end)| first + 2 <= end);
    several.map(|(first, end)| (0xC0 + first as u8, 0xBF + end as u8)).collect()
}
