//! Lifted keywords as perfect hashes, so that telling a keyword from a name takes no branch.

use lexer_core::RuleId;
use lexer_core::internal::{Host, VecMap};

use super::actions::{Action, Actions};
use super::bytes::ByteSet;
use super::perfect_hash::{Entry, PerfectHash, word};
use super::states::States;

/// Longer keywords don't fit a key.
const LONGEST_KEY: usize = 15;

/// The keywords that win over one rule, their host.
#[derive(PartialEq)]
pub struct Keywords {
    host: Action,
    exact: Vec<(Vec<u8>, Action)>,
    /// In lower case.
    any_case: Vec<(Vec<u8>, Action)>,
}

pub struct Lookup {
    /// What the scan reports for a match of the host.
    pub marker: Action,
    /// The host's own action.
    pub otherwise: Action,
    /// A later one wins over an earlier one.
    pub hashes: Vec<KeywordHash>,
    /// The first that fits wins.
    pub long: Vec<LongKeyword>,
}

pub struct KeywordHash {
    pub case: KeyCase,
    /// Whether a key ends in the token's length, because zeros can't tell padding from text.
    pub has_length: bool,
    pub hash: PerfectHash,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum KeyCase {
    Exact,
    /// Bit 5 is set in every byte. That is enough where it confuses no two bytes of the host but letters.
    Lowered,
    /// Only letters are changed.
    Folded,
}

pub struct LongKeyword {
    pub text: Vec<u8>,
    pub any_case: bool,
    pub hash: u64,
    pub action: Action,
}

impl Keywords {
    pub fn new(rule: RuleId, host: &Host, actions: &Actions) -> Self {
        let list = |keywords: &VecMap<Vec<u8>, RuleId>| {
            keywords
                .entries()
                .iter()
                .map(|(text, rule)| (text.clone(), actions.of(*rule)))
                .collect()
        };
        Self { host: actions.of(rule), exact: list(&host.exact), any_case: list(&host.folded) }
    }
}

impl Lookup {
    pub fn new(marker: Action, keywords: &Keywords, states: &States) -> Self {
        let alphabet = bytes_of_matches(states, marker);
        let has_twin = |&byte: &u8| !byte.is_ascii_alphabetic() && alphabet.contains(byte ^ 0x20);
        let has_twins = keywords.any_case.iter().any(|(text, _)| text.iter().any(has_twin));
        let any_case = if has_twins { KeyCase::Folded } else { KeyCase::Lowered };
        let mut lookup =
            Self { marker, otherwise: keywords.host, hashes: Vec::new(), long: Vec::new() };
        lookup.add(&keywords.any_case, any_case, alphabet.contains(0) && has_twins);
        lookup.add(&keywords.exact, KeyCase::Exact, alphabet.contains(0));
        lookup.long.reverse();
        lookup
    }

    fn add(&mut self, keywords: &[(Vec<u8>, Action)], case: KeyCase, has_length: bool) {
        let mut entries = Vec::new();
        for &(ref text, action) in keywords {
            if text.len() > LONGEST_KEY {
                let (any_case, hash) = (case != KeyCase::Exact, long_hash(text));
                self.long.push(LongKeyword { text: text.clone(), any_case, hash, action });
                continue;
            }
            let text = if case == KeyCase::Lowered { lowered(text) } else { text.clone() };
            let length = if has_length { (text.len() as u64) << 56 } else { 0 };
            let high = word(text.get(8..).unwrap_or_default()) | length;
            entries.push(Entry { low: word(&text), high, action });
        }
        if !entries.is_empty() {
            self.hashes.push(KeywordHash { case, has_length, hash: PerfectHash::new(&entries) });
        }
    }

    /// The actions of the host and of its keywords.
    pub fn actions(&self) -> impl Iterator<Item = Action> {
        let entries = self.hashes.iter().flat_map(|keys| &keys.hash.slots).flatten();
        let long = self.long.iter().map(|keyword| keyword.action);
        entries.map(|entry| entry.action).chain(long).chain([self.otherwise])
    }

    /// Whether a keyword or the host is skipped.
    pub fn may_skip(&self, skip: Action) -> bool {
        self.actions().any(|action| action == skip)
    }

    pub fn size(&self) -> usize {
        self.long.len() + self.hashes.iter().map(|keys| keys.hash.slots.len()).sum::<usize>()
    }
}

/// The bytes of one symbol that a token with this action can hold.
fn bytes_of_matches(states: &States, action: Action) -> ByteSet {
    let leads_there = states.leading_to(|state| state.action() == Some(action));
    let edges = states.all.iter().flat_map(|state| &state.bytes);
    edges.filter(|edge| leads_there[edge.1.0]).fold(ByteSet::EMPTY, |bytes, edge| bytes | edge.0)
}

fn lowered(text: &[u8]) -> Vec<u8> {
    text.iter().map(|byte| byte | 0x20).collect()
}

fn long_hash(text: &[u8]) -> u64 {
    let text = lowered(text);
    word(&text).rotate_left(7) ^ word(&text[text.len() - 8..]) ^ text.len() as u64
}
