//! A class of bytes as a few vector comparisons.

use lexer_core::internal::SymbolSet;

/// Past this many operations, a byte at a time is as fast on tokens of ordinary length.
const MOST_OPERATIONS: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Term {
    pub low: u8,
    pub high: u8,
    /// Whether bit 5 is set first, so that the range stands for both cases of its letters.
    pub both_cases: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    /// The bytes that it goes over.
    pub bytes: SymbolSet,
    /// Their union is `bytes`, or the rest if `terms_stop`.
    pub terms: Vec<Term>,
    pub terms_stop: bool,
}

impl Run {
    /// `None` if the class is too intricate to gain from vectors.
    pub fn new(bytes: SymbolSet) -> Option<Self> {
        let (stay, stop) = (terms(&bytes), terms(&bytes.complement(0xFF)));
        let terms_stop = operations(&stop) <= operations(&stay);
        let terms = if terms_stop { stop } else { stay };
        (!bytes.is_empty() && operations(&terms) <= MOST_OPERATIONS).then_some(Self {
            bytes,
            terms,
            terms_stop,
        })
    }
}

fn terms(bytes: &SymbolSet) -> Vec<Term> {
    let ranges = bytes.ranges();
    let has_lower = |&(low, high): &(u32, u32)| {
        (0x40..0x60).contains(&low) && high < 0x60 && ranges.contains(&(low + 0x20, high + 0x20))
    };
    let term = |&(low, high): &(u32, u32)| Term {
        low: low as u8,
        high: high as u8,
        both_cases: low >= 0x60
            && ranges.contains(&(low - 0x20, high - 0x20))
            && has_lower(&(low - 0x20, high - 0x20)),
    };
    ranges.iter().filter(|range| !has_lower(range)).map(term).collect()
}

fn operations(terms: &[Term]) -> usize {
    terms
        .iter()
        .map(|term| 2 + usize::from(term.low != term.high) + usize::from(term.both_cases))
        .sum()
}
