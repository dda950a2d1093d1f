//! Chooses how to go over a run of bytes from one class.
//!
//! The next token can't start until the run's length is known, so the choice is about latency: a
//! vector answers after some 20 cycles, and a word of eight bytes after some 10.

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

/// An index into a flow's runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct RunId(pub usize);

#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    /// The bytes that it goes over.
    pub bytes: SymbolSet,
    pub stride: Stride,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Stride {
    /// Over copies of one byte at a time, as in indentation.
    Copies,
    /// By words, for a small class within ASCII, such as digits.
    Word,
    /// By vectors, while a byte is in one of the terms.
    While(Vec<Term>),
    /// By vectors, until a byte is in one of the terms, as in strings and comments.
    Until(Vec<Term>),
    /// By vectors, until these two bytes come together.
    Pair(u8, u8),
}

impl Run {
    /// `None` if the class is too intricate to gain from a run.
    pub fn new(bytes: SymbolSet) -> Option<Self> {
        let is_ascii = bytes.ranges().last()?.1 < 0x80;
        let (stay, stop) = (terms(&bytes), terms(&bytes.complement(0xFF)));
        let stride = if bytes.len() == 1 || (bytes.len() <= 8 && bytes.contains(b' '.into())) {
            Stride::Copies
        } else if is_ascii && bytes.len() <= 16 && bytes.ranges().len() <= 2 {
            Stride::Word
        } else if operations(&stay).min(operations(&stop)) > MOST_OPERATIONS {
            return None;
        } else if operations(&stop) <= operations(&stay) {
            Stride::Until(stop)
        } else {
            Stride::While(stay)
        };
        Some(Self { bytes, stride })
    }

    /// Whether to go straight to the vector. A scalar test first saves its latency on an empty run,
    /// but in a class as large as that of names, one-letter tokens make the test hard to foresee.
    pub fn is_eager(&self) -> bool {
        matches!(self.stride, Stride::While(_)) && self.bytes.len() > 40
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
