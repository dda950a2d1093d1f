//! Chooses how to go over a run of bytes from one class.
//!
//! The next token can't start until the run's length is known, so the choice is about latency: a
//! vector answers after some 20 cycles, and a word of eight bytes after some 10.

use super::bytes::ByteSet;

/// A class that needs more vector operations than this is cut down to its likeliest ranges.
const MOST_OPERATIONS: usize = 40;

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
    pub bytes: ByteSet,
    pub stride: Stride,
    /// Whether it stops one symbol short, so that the match there is remembered.
    pub leaves_last: bool,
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
    /// A run over `class`, or over the best part of it. Of the bytes outside ASCII it takes all or none
    /// if the class does.
    pub fn new(class: ByteSet) -> Option<Self> {
        let mut bytes = class;
        let stride = loop {
            let (stay, stop) = (terms(bytes), terms(!bytes));
            let ranges = bytes.ranges();
            if bytes.len() == 1 || (bytes.len() <= 8 && bytes.contains(b' ')) {
                break Stride::Copies;
            } else if bytes.is_within(ByteSet::ASCII) && bytes.len() <= 16 && ranges.len() <= 2 {
                break Stride::Word;
            } else if operations(&stop) <= operations(&stay).min(MOST_OPERATIONS) {
                break Stride::Until(stop);
            } else if operations(&stay) <= MOST_OPERATIONS {
                break Stride::While(stay);
            }
            let ranges = ranges.into_iter().map(|(low, high)| ByteSet::range(low, high));
            let likelihood = |range: &ByteSet| ((*range & ByteSet::word()).len(), range.len());
            let spared = |range: &ByteSet| ByteSet::BEYOND_ASCII.is_within(*range);
            bytes = bytes - ranges.filter(|range| !spared(range)).min_by_key(likelihood)?;
        };
        (!bytes.is_empty()).then_some(Self { bytes, stride, leaves_last: false })
    }

    /// Whether to go straight to the vector. A scalar test first saves its latency on an empty run,
    /// but in a class as large as that of names, one-letter tokens make the test hard to foresee.
    pub fn is_eager(&self) -> bool {
        match &self.stride {
            Stride::While(_) => self.bytes.len() > 40,
            Stride::Until(_) => !self.bytes.contains(b' '),
            _ => false,
        }
    }
}

pub fn terms(bytes: ByteSet) -> Vec<Term> {
    let ranges = bytes.ranges();
    let has_lower = |&(low, high): &(u8, u8)| {
        (0x40..0x60).contains(&low) && high < 0x60 && ranges.contains(&(low + 0x20, high + 0x20))
    };
    let term = |&(low, high): &(u8, u8)| Term {
        low,
        high,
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
