//! Texts made by walking a grammar's DFAs.
//!
//! A walk follows both branches of an anchor or a look-ahead, so in a grammar that has those a text
//! may not reach the state it was made for. Such grammars get each text in several contexts.

use std::collections::{BTreeSet, VecDeque};

use lexer_core::internal::{ClassId, Dfa, ModeId, State, StateId};
use lexer_core::{Automaton, Encoding, ModeChange};

use crate::case::Case;

/// Text to follow a token, so that it is far enough from the end for a whole vector to be loaded.
const PADDING: &[u8] = b"\0\0 abcdefghijklmnopq";

/// The longest run. It is over four vectors.
const LONGEST_RUN: usize = 70;

pub struct Walks<'a> {
    automaton: &'a Automaton,
    encoding: Encoding,
    /// Each state that reads, with a shortest text from the start of the input to it.
    stops: Vec<(&'a Dfa, StateId, Vec<u8>)>,
}

impl<'a> Walks<'a> {
    pub fn new(Case { spec, automaton, .. }: &'a Case) -> Self {
        let encoding = if spec.bytes { Encoding::Bytes } else { Encoding::Utf8 };
        let mut walks = Self { automaton, encoding, stops: Vec::new() };
        let mut entered = BTreeSet::from([ModeId::new(0)]);
        let mut queue = VecDeque::from([(ModeId::new(0), Vec::new())]);
        while let Some((mode, entry)) = queue.pop_front() {
            let dfa = automaton.dfa(mode);
            for (state, path) in walks.paths(dfa, dfa.start) {
                let text = [&*entry, &path].concat();
                let change =
                    dfa[state].accept().map(|rule| &automaton.modes().changes[rule.index()]);
                if let Some(Some(ModeChange::Push(next) | ModeChange::Goto(next))) = change {
                    queue.extend(entered.insert(*next).then(|| (*next, text.clone())));
                }
                walks.stops.push((dfa, state, text));
            }
        }
        walks
    }

    /// For each state: the input ends there, or goes on with a symbol at either end of each edge, or
    /// just outside it. A token is then cut short, or finished, or finished far from the end.
    pub fn transitions(&self) -> Vec<Vec<u8>> {
        let mut texts = BTreeSet::new();
        for &(dfa, state, ref path) in &self.stops {
            texts.extend([path.clone(), [path, PADDING].concat()]);
            let mut finishes = std::collections::BTreeMap::new();
            for symbol in self.probes(&dfa[state]) {
                let mut text = path.clone();
                self.encoding.write(symbol, &mut text);
                if let Some(next) = dfa[state].step(self.automaton.alphabet().class_of(symbol)) {
                    text.extend(&*finishes.entry(next).or_insert_with(|| self.finish(dfa, next)));
                    texts.insert([&text, PADDING].concat());
                }
                texts.insert(text);
            }
        }
        texts.extend(self.contexts());
        texts.into_iter().collect()
    }

    /// For each distinct loop of one state: runs of every length, which end with the input, or at a
    /// symbol that leaves the loop, near the end and far from it. Then each symbol in turn, inside a
    /// long run.
    pub fn runs(&self) -> Vec<Vec<u8>> {
        let mut texts = Vec::new();
        let mut seen = BTreeSet::new();
        for &(dfa, state, ref path) in &self.stops {
            let class_of = |symbol| self.automaton.alphabet().class_of(symbol);
            let symbols: BTreeSet<_> = (0..256).chain(self.probes(&dfa[state])).collect();
            let (inside, outside): (Vec<_>, Vec<_>) = symbols
                .iter()
                .partition(|&&symbol| dfa[state].step(class_of(symbol)) == Some(state));
            if inside.is_empty() || !seen.insert(inside.clone()) {
                continue;
            }
            let narrow: Vec<_> = inside.iter().copied().filter(|&symbol| symbol < 128).collect();
            let plain = if narrow.is_empty() { &inside } else { &narrow };
            let run = |members: &[u32], len| {
                let mut text = path.clone();
                for symbol in members.iter().cycle().skip(len * 7).take(len) {
                    self.encoding.write(*symbol, &mut text);
                }
                text
            };
            let finish = self.finish(dfa, state);
            for len in 0..=LONGEST_RUN {
                let mut stopped = run(plain, len);
                texts.extend([stopped.clone(), [&*stopped, &finish].concat()]);
                if let Some(&symbol) = outside.iter().cycle().nth(len * 5) {
                    self.encoding.write(symbol, &mut stopped);
                }
                texts.extend([[&stopped, PADDING].concat(), stopped]);
                texts.push([&*run(&inside, len), &finish, PADDING].concat());
            }
            for (index, &symbol) in symbols.iter().enumerate() {
                let mut text = run(plain, 2 + index % 19);
                self.encoding.write(symbol, &mut text);
                texts.push([&*text, &run(plain, 17)[path.len()..], &finish].concat());
            }
        }
        texts
    }

    /// Long tokens, from random walks that prefer to stay where they are. They put the symbols that
    /// nearly end a comment, and characters of each width, in every lane of a vector.
    pub fn rambles(&self, seed: u64, count: usize) -> Vec<Vec<u8>> {
        let mut rng = fastrand::Rng::with_seed(seed);
        let class_of = |symbol| self.automaton.alphabet().class_of(symbol);
        let loops = self.stops.iter().filter(|(dfa, at, _)| dfa[*at].successors().contains(at));
        let ramble = |&(dfa, mut state, ref path): &(&Dfa, StateId, Vec<u8>)| {
            let mut text = path.clone();
            let mut probes = self.probes(&dfa[state]);
            for _ in 0..rng.usize(1..10) {
                // A few symbols that are near each other are mostly of one script.
                let stays: Vec<_> = (probes.iter().copied())
                    .filter(|&symbol| dfa[state].step(class_of(symbol)) == Some(state))
                    .collect();
                let near = &stays[rng.usize(..stays.len().max(1))..];
                for _ in 0..if near.is_empty() { 0 } else { rng.usize(..24) } {
                    self.encoding.write(near[rng.usize(..near.len().min(4))], &mut text);
                }
                let step = |&symbol| Some((symbol, dfa[state].step(class_of(symbol))?));
                let leaves: Vec<_> =
                    probes.iter().filter_map(step).filter(|x| x.1 != state).collect();
                if let Some((symbol, next)) = rng.choice(leaves) {
                    self.encoding.write(symbol, &mut text);
                    (state, probes) = (next, self.probes(&dfa[next]));
                }
            }
            if rng.bool() {
                text.extend(self.finish(dfa, state));
            }
            text.extend(if rng.bool() { PADDING } else { b"" });
            text
        };
        loops.cycle().take(count).map(ramble).collect()
    }

    /// Texts that lead into a token and don't finish it. Repeated, they make scans roll back.
    pub fn dead_ends(&self) -> Vec<Vec<u8>> {
        let open = self.stops.iter().filter(|(dfa, state, _)| {
            let successors = dfa[*state].successors();
            successors.iter().any(|next| dfa[*next].accept().is_none())
        });
        open.map(|(.., path)| path.clone()).filter(|path| !path.is_empty()).collect()
    }

    /// Each state between texts that make conditions true and false.
    fn contexts(&self) -> Vec<Vec<u8>> {
        let is_test = |state: &State| matches!(state, State::Test { .. });
        if !self.stops.iter().any(|(dfa, ..)| dfa.states.iter().any(is_test)) {
            return Vec::new();
        }
        let sides = ["", "a", "é", " ", "→", "\n", "\r", "\r\n"].map(str::as_bytes);
        let aheads = self.automaton.aheads().iter().flat_map(|dfa| self.paths(dfa, dfa.start));
        let afters: Vec<_> =
            aheads.map(|(_, path)| path).chain(sides.map(<[u8]>::to_vec)).collect();
        let mut texts = Vec::new();
        for (.., path) in &self.stops {
            texts.extend(sides.iter().map(|before| [before, &**path].concat()));
            texts.extend(afters.iter().map(|after| [&**path, after].concat()));
        }
        texts
    }

    /// The symbols on both sides of each border between the state's targets. Of the hundreds of
    /// borders that a Unicode class has, a few dozen.
    fn probes(&self, state: &State) -> Vec<u32> {
        let alphabet = self.automaton.alphabet();
        let last = self.encoding.last_symbol();
        let mut symbols = BTreeSet::from([0, 0x7F, 0x80, last]);
        for edge in state.edges() {
            for class in (edge.first.index()..=edge.last.index()).map(ClassId::new) {
                let ranges = alphabet.members(class).ranges();
                let kept = ranges.iter().enumerate().filter(|(index, range)| {
                    range.0 < 0x100 || index % ranges.len().div_ceil(8) == 0
                });
                for (_, &(low, high)) in kept {
                    symbols.extend([low.saturating_sub(1), low, high, last.min(high + 1)]);
                }
            }
        }
        symbols.into_iter().filter(|&symbol| char::from_u32(symbol).is_some()).collect()
    }

    /// A shortest text from `state` to one that accepts.
    fn finish(&self, dfa: &Dfa, state: StateId) -> Vec<u8> {
        let found = self.paths(dfa, state).find(|(state, _)| dfa[*state].accept().is_some());
        found.map(|(_, path)| path).unwrap_or_default()
    }

    /// The states that read, breadth first from `from`, each with a text that leads there.
    fn paths<'d>(
        &self,
        dfa: &'d Dfa,
        from: StateId,
    ) -> impl Iterator<Item = (StateId, Vec<u8>)> + use<'a, 'd> {
        let (alphabet, encoding) = (self.automaton.alphabet(), self.encoding);
        let mut seen = BTreeSet::from([from]);
        let mut queue = VecDeque::from([(from, Vec::new())]);
        std::iter::from_fn(move || {
            loop {
                let (state, path) = queue.pop_front()?;
                if let State::Test { yes, no, .. } = dfa[state] {
                    let fresh = [yes, no].into_iter().filter(|&next| seen.insert(next));
                    queue.extend(fresh.map(|next| (next, path.clone())));
                    continue;
                }
                for edge in dfa[state].edges() {
                    let mut symbols = alphabet.members(edge.first).symbols();
                    let symbol = symbols.find(|&symbol| char::from_u32(symbol).is_some());
                    if let Some(symbol) = symbol.filter(|_| seen.insert(edge.to)) {
                        let mut path = path.clone();
                        encoding.write(symbol, &mut path);
                        queue.push_back((edge.to, path));
                    }
                }
                return Some((state, path));
            }
        })
    }
}
