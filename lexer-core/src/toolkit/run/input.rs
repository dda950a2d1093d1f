//! What every engine reads, and what it answers.

use std::cell::Cell;

use crate::automaton::Automaton;
use crate::grammar::{Encoding, ModeId, Requirement, RuleId};
use crate::nfa::ClassId;
use crate::syntax::char_at;

/// The result of one scan from the start of a token.
pub(super) struct Scan {
    /// The winner, and where its match ends.
    pub best: Option<(RuleId, usize)>,
    /// The offset of the first symbol that no rule could go on with.
    pub reach: usize,
}

/// All that decides which rules apply to a scan.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Situation {
    pub mode: ModeId,
    /// The rule of the last token.
    pub last: Option<RuleId>,
    /// Whether each of the grammar's flags is set.
    pub flags: Vec<bool>,
}

impl Situation {
    pub fn answer(&self, automaton: &Automaton, requirement: Requirement) -> bool {
        match requirement {
            Requirement::After(set) => {
                let last = self.last.map(|rule| automaton.rules()[rule.index()].name());
                automaton.conditions().afters[set.index()].contains(last)
            }
            Requirement::When(flag) => self.flags[flag.index()],
        }
    }

    /// Whether the rule's conditions hold.
    pub fn allows(&self, automaton: &Automaton, rule: RuleId) -> bool {
        let requirements = &automaton.conditions().of_rule[rule.index()];
        requirements.iter().all(|&(asked, holds)| self.answer(automaton, asked) == holds)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Input<'a> {
    pub automaton: &'a Automaton,
    pub text: &'a [u8],
    pub situation: &'a Situation,
    /// Where the text may go on: set once an answer could depend on that.
    pub starved: Option<&'a Cell<bool>>,
}

impl Input<'_> {
    /// Notes that the bytes up to `end` matter.
    pub fn needs(self, end: usize) {
        self.starved.filter(|_| end > self.text.len()).inspect(|starved| starved.set(true));
    }

    /// The class and the width of the symbol at `at`, if there is one.
    pub fn symbol(self, at: usize) -> Option<(ClassId, usize)> {
        // A whole character, which an anchor looks at even where the symbols are bytes.
        self.needs(at + if self.text.get(at).is_some_and(u8::is_ascii) { 1 } else { 4 });
        let alphabet = self.automaton.alphabet();
        let (symbol, width) = match alphabet.encoding() {
            Encoding::Utf8 => char_at(self.text, at).map(|c| (c.into(), c.len_utf8()))?,
            Encoding::Bytes => (u32::from(*self.text.get(at)?), 1),
        };
        Some((alphabet.class_of(symbol), width))
    }

    /// The class and the width of the symbol that ends at `at`, if there is one.
    pub fn symbol_before(self, at: usize) -> Option<(ClassId, usize)> {
        (1..=at.min(4)).find_map(|width| self.symbol(at - width).filter(|symbol| symbol.1 == width))
    }

    /// The offset after the symbol at `at`, or after the byte there if it starts none.
    pub fn past(self, at: usize) -> usize {
        at + self.symbol(at).map_or(1, |(_, width)| width)
    }
}
