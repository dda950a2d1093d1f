//! Sets of symbols: code points, or bytes.

use regex_syntax::hir::{ClassBytes, ClassUnicode};

/// A set of code points or of bytes, as sorted inclusive ranges that neither overlap nor touch.
///
/// No text holds a surrogate, so the surrogates count as part of U+D7FF. "Every character" is
/// then one range, and no set tells the gap apart from its neighbours.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolSet(Vec<(u32, u32)>);

impl SymbolSet {
    /// The union of `ranges`, which may come in any order.
    pub fn from_ranges(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        Self(merge_ranges(
            ranges.into_iter().map(|(low, high)| (low, over_surrogates(high))).collect(),
        ))
    }

    /// The symbols from `low` to `high`, inclusive.
    pub fn range(low: u32, high: u32) -> Self {
        Self(vec![(low, over_surrogates(high))])
    }

    /// The set of one symbol.
    pub fn single(symbol: u32) -> Self {
        Self::range(symbol, symbol)
    }

    pub(crate) fn from_chars(class: &ClassUnicode) -> Self {
        Self::from_ranges(class.iter().map(|r| (r.start() as u32, r.end() as u32)))
    }

    pub(crate) fn from_bytes(class: &ClassBytes) -> Self {
        Self::from_ranges(class.iter().map(|r| (r.start() as u32, r.end() as u32)))
    }

    /// The inclusive ranges, in order.
    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    /// Every symbol, in order.
    pub fn symbols(&self) -> impl Iterator<Item = u32> + '_ {
        self.0.iter().flat_map(|&(low, high)| low..=high)
    }

    /// The number of symbols.
    pub fn len(&self) -> u32 {
        self.0.iter().map(|(low, high)| high - low + 1).sum()
    }

    /// Whether there is no symbol.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The symbol, if there is exactly one.
    pub fn only(&self) -> Option<u32> {
        match self.0[..] {
            [(low, high)] if low == high => Some(low),
            _ => None,
        }
    }

    /// Whether `symbol` is in the set.
    pub fn contains(&self, symbol: u32) -> bool {
        let after = self.0.partition_point(|&(low, _)| low <= symbol);
        after > 0 && symbol <= self.0[after - 1].1
    }

    /// The symbols in either set.
    pub fn union(&self, other: &Self) -> Self {
        Self::from_ranges(self.0.iter().chain(&other.0).copied())
    }

    /// The lowest symbol that is in both sets.
    pub fn first_shared(&self, other: &Self) -> Option<u32> {
        other.0.iter().find_map(|&(low, high)| {
            let range = self.0.get(self.0.partition_point(|range| range.1 < low))?;
            (range.0 <= high).then_some(range.0.max(low))
        })
    }

    /// The symbols from `low` to `high` that are in the set.
    pub fn within(&self, low: u32, high: u32) -> Self {
        let touching = self.0.iter().filter(|range| range.0 <= high && low <= range.1);
        Self(touching.map(|range| (range.0.max(low), range.1.min(high))).collect())
    }

    /// The symbols up to `last` that are not in the set.
    pub fn complement(&self, last: u32) -> Self {
        let mut gaps = Vec::with_capacity(self.0.len() + 1);
        let mut next = 0;
        for &(low, high) in self.0.iter().take_while(|range| range.0 <= last) {
            if next < low {
                gaps.push((next, low - 1));
            }
            next = high + 1;
        }
        if next <= last {
            gaps.push((next, last));
        }
        Self(gaps)
    }

    /// The symbols that are not in `other`.
    pub fn without(&self, other: &Self) -> Self {
        let last = char::MAX as u32;
        self.complement(last).union(other).complement(last)
    }
}

fn over_surrogates(high: u32) -> u32 {
    if high == 0xD7FF { 0xDFFF } else { high }
}

/// Sorts inclusive ranges, and joins those that overlap or touch.
pub(crate) fn merge_ranges(mut ranges: Vec<(u32, u32)>) -> Vec<(u32, u32)> {
    ranges.sort_unstable();
    ranges.dedup_by(|next, kept| {
        let joins = next.0 <= kept.1 + 1;
        if joins {
            kept.1 = kept.1.max(next.1);
        }
        joins
    });
    ranges
}
