//! What every engine reads, and what it answers.

use crate::automaton::Automaton;
use crate::grammar::{Encoding, RuleId};
use crate::nfa::ClassId;
use crate::syntax::char_at;

/// The result of one scan from the start of a token.
pub(super) struct Scan {
    /// The winner, and where its match ends.
    pub best: Option<(RuleId, usize)>,
    /// The offset of the first symbol that no rule could go on with.
    pub reach: usize,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Input<'a> {
    pub automaton: &'a Automaton,
    pub text: &'a [u8],
}

impl Input<'_> {
    /// The class and the width of the symbol at `at`, if there is one.
    pub fn symbol(self, at: usize) -> Option<(ClassId, usize)> {
        let alphabet = self.automaton.alphabet();
        let (symbol, width) = match alphabet.encoding() {
            Encoding::Utf8 => char_at(self.text, at).map(|c| (c.into(), c.len_utf8()))?,
            Encoding::Bytes => (u32::from(*self.text.get(at)?), 1),
        };
        Some((alphabet.class_of(symbol), width))
    }
}
