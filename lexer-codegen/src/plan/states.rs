//! The automata of all modes and look-aheads as one graph, in terms of bytes and characters.

use lexer_core::internal::{
    AfterId, Alphabet, ClassId, Condition, Dfa, Look, State as DfaState, SymbolSet, VecMap, WhenId,
    sort_by,
};
use lexer_core::{Encoding, RuleId};

use super::actions::Action;
use super::bytes::ByteSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct StateId(pub usize);

/// A set of characters outside ASCII, in [`States::char_sets`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct CharSetId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Question {
    Look(Look),
    /// The start of a look-ahead.
    Ahead(StateId),
    /// The start of a look-behind.
    Behind(StateId),
    After(AfterId),
    When(WhenId),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Test {
    pub question: Question,
    pub yes: StateId,
    pub no: StateId,
}

/// What it means for a token to end in a state.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Accept {
    pub action: Action,
    /// One of the rules with that action.
    pub rule: RuleId,
    /// The rule's rank, in a mode that has keywords with Unicode folds.
    pub rank: Option<usize>,
}

#[derive(Clone, Debug, Default)]
pub struct State {
    /// A state with a test has no edges.
    pub test: Option<Test>,
    pub accept: Option<Accept>,
    /// Edges on one byte: ASCII, or any byte in a byte lexer.
    pub bytes: Vec<(ByteSet, StateId)>,
    /// Edges on other characters. The first that fits is taken.
    pub chars: Vec<(CharSetId, StateId)>,
    /// Whether a scan can go round a cycle through here, and then roll back.
    pub rolls_back: bool,
    /// Whether a Unicode fold, U+017F or U+212A, can continue a lifted keyword from here.
    pub meets_fold: bool,
    /// Whether conditions have switched off every rule that read the first symbol.
    pub is_refused: bool,
}

impl State {
    pub fn is_closed(&self) -> bool {
        self.test.is_none() && self.bytes.is_empty() && self.chars.is_empty()
    }

    pub fn action(&self) -> Option<Action> {
        self.accept.map(|accept| accept.action)
    }

    /// The bytes whose edge leads to `target`.
    pub fn bytes_to(&self, target: StateId) -> ByteSet {
        self.bytes.iter().find(|edge| edge.1 == target).map_or(ByteSet::EMPTY, |edge| edge.0)
    }

    /// The bytes that have an edge.
    pub fn live_bytes(&self) -> ByteSet {
        self.bytes.iter().fold(ByteSet::EMPTY, |all, edge| all | edge.0)
    }

    /// The bytes on which the two states go different ways.
    pub fn differences(&self, other: &Self) -> ByteSet {
        let all = self.live_bytes() | other.live_bytes();
        self.bytes.iter().fold(all, |rest, &(bytes, to)| rest - (bytes & other.bytes_to(to)))
    }

    /// A state may be listed twice: once for bytes, once for other characters.
    pub fn successors(&self) -> Vec<StateId> {
        let mut successors = self.test.map_or(Vec::new(), |test| vec![test.yes, test.no]);
        successors.extend(self.bytes.iter().map(|edge| edge.1));
        successors.extend(self.chars.iter().map(|edge| edge.1));
        successors
    }
}

pub struct States {
    pub encoding: Encoding,
    pub all: Vec<State>,
    /// Each mode's start.
    pub starts: Vec<StateId>,
    pub char_sets: Vec<SymbolSet>,
    aheads: Vec<StateId>,
    behinds: Vec<StateId>,
    /// Each class's bytes, and its other characters.
    parts: Vec<(ByteSet, SymbolSet)>,
    char_set_of: VecMap<Vec<ClassId>, CharSetId>,
}

impl std::ops::Index<StateId> for States {
    type Output = State;

    fn index(&self, state: StateId) -> &State {
        &self.all[state.0]
    }
}

impl States {
    pub fn new(alphabet: &Alphabet, encoding: Encoding, aheads: &[Dfa], behinds: &[Dfa]) -> Self {
        let last_byte = if encoding == Encoding::Utf8 { 0x7F } else { 0xFF };
        let split = |class| {
            let members = alphabet.members(class);
            let add = |set, &(low, high): &(u32, u32)| set | ByteSet::range(low as u8, high as u8);
            let bytes = members.within(0, last_byte).ranges().iter().fold(ByteSet::EMPTY, add);
            (bytes, members.within(last_byte + 1, char::MAX.into()))
        };
        let mut states = Self {
            encoding,
            all: Vec::new(),
            starts: Vec::new(),
            char_sets: Vec::new(),
            aheads: Vec::new(),
            behinds: Vec::new(),
            parts: alphabet.classes().map(split).collect(),
            char_set_of: VecMap::default(),
        };
        states.aheads = aheads.iter().map(|dfa| states.add_helper(dfa)).collect();
        states.behinds = behinds.iter().map(|dfa| states.add_helper(dfa)).collect();
        states
    }

    /// Appends a DFA that only says whether it matches, and returns its start.
    pub fn add_helper(&mut self, dfa: &Dfa) -> StateId {
        let matched = |rule| State {
            accept: Some(Accept { action: Action(0), rule, rank: None }),
            ..State::default()
        };
        StateId(self.add(dfa, &matched).0 + dfa.start.index())
    }

    /// Appends the states of `dfa`, and returns the first. `blank` gives one with no edges for a label.
    pub fn add(&mut self, dfa: &Dfa, blank: &dyn Fn(RuleId) -> State) -> StateId {
        let base = self.all.len();
        for source in &dfa.states {
            let mut state = source.accept().map_or_else(State::default, blank);
            state.is_refused = matches!(source, DfaState::Refused);
            if let DfaState::Test { condition, yes, no } = *source {
                let question = match condition {
                    Condition::Look(look) => Question::Look(look),
                    Condition::Ahead(ahead) => Question::Ahead(self.aheads[ahead.index()]),
                    Condition::Behind(behind) => Question::Behind(self.behinds[behind.index()]),
                    Condition::After(set) => Question::After(set),
                    Condition::When(flag) => Question::When(flag),
                };
                let (yes, no) = (StateId(base + yes.index()), StateId(base + no.index()));
                state.test = Some(Test { question, yes, no });
            }
            let mut by_target: VecMap<StateId, Vec<ClassId>> = VecMap::default();
            for edge in source.edges() {
                let classes = (edge.first.index()..=edge.last.index()).map(ClassId::new);
                by_target
                    .get_or_insert(StateId(base + edge.to.index()), Vec::new())
                    .extend(classes);
            }
            self.add_edges(&mut state, by_target);
            self.all.push(state);
        }
        StateId(base)
    }

    fn add_edges(&mut self, state: &mut State, by_target: VecMap<StateId, Vec<ClassId>>) {
        let mut chars = Vec::new();
        for (target, classes) in by_target.into_entries() {
            let (mut bytes, mut others, mut ranges) = (ByteSet::EMPTY, Vec::new(), 0);
            for class in classes {
                let part = &self.parts[class.index()];
                bytes = bytes | part.0;
                ranges += part.1.ranges().len();
                others.extend((!part.1.is_empty()).then_some(class));
            }
            state.bytes.extend((!bytes.is_empty()).then_some((bytes, target)));
            chars.extend((!others.is_empty()).then_some((others, target, ranges)));
        }
        // The most intricate set comes last and takes in the others. "Any letter but я" and "any
        // letter but ю" are then both "any letter", and share one function.
        sort_by(&mut chars, |a, b| a.2.cmp(&b.2));
        let mut all: Vec<ClassId> =
            chars.iter().flat_map(|(classes, ..)| classes).copied().collect();
        sort_by(&mut all, Ord::cmp);
        if let Some(last) = chars.last_mut() {
            last.0 = all;
        }
        for (classes, target, _) in chars {
            let id = self.char_set_of.get(&classes).copied().unwrap_or_else(|| {
                let ranges =
                    classes.iter().flat_map(|class| self.parts[class.index()].1.ranges()).copied();
                self.char_sets.push(SymbolSet::from_ranges(ranges));
                CharSetId(self.char_sets.len() - 1)
            });
            self.char_set_of.get_or_insert(classes, id);
            state.chars.push((id, target));
        }
    }

    pub fn char_set(&mut self, set: SymbolSet) -> CharSetId {
        CharSetId(intern(&mut self.char_sets, set))
    }

    /// Where every character outside ASCII leads, if that is one place.
    pub fn after_any_char(&self, state: &State) -> Option<StateId> {
        let [(set, target)] = state.chars[..] else { return None };
        let is_everything = self.char_sets[set.0].ranges() == [(0x80, char::MAX.into())];
        (is_everything && !state.meets_fold).then_some(target)
    }

    /// The states that read next from `state`, however the tests come out.
    pub fn past_tests(&self, state: StateId) -> Vec<StateId> {
        let mut reached = vec![state];
        let mut next = 0;
        while let Some(&state) = reached.get(next) {
            if let Some(Test { yes, no, .. }) = self[state].test {
                intern(&mut reached, yes);
                intern(&mut reached, no);
            }
            next += 1;
        }
        reached.retain(|&state| self[state].test.is_none());
        reached
    }

    pub fn predecessors(&self) -> Vec<Vec<StateId>> {
        let mut predecessors = vec![Vec::new(); self.all.len()];
        for (from, state) in self.all.iter().enumerate() {
            for StateId(to) in state.successors() {
                predecessors[to].push(StateId(from));
            }
        }
        predecessors
    }

    /// For each state, whether it is a goal or has a path to one.
    pub fn leading_to(&self, is_goal: impl Fn(&State) -> bool) -> Vec<bool> {
        let predecessors = self.predecessors();
        let mut leads_there: Vec<_> = self.all.iter().map(is_goal).collect();
        let mut stack: Vec<_> = (0..self.all.len()).filter(|&state| leads_there[state]).collect();
        while let Some(state) = stack.pop() {
            for &StateId(from) in &predecessors[state] {
                if !std::mem::replace(&mut leads_there[from], true) {
                    stack.push(from);
                }
            }
        }
        leads_there
    }

    /// For each state, what the nearest state ahead accepts. It names the state, and takes the blame for it.
    pub fn nearest_accepts(&self) -> Vec<Option<Accept>> {
        let predecessors = self.predecessors();
        let mut nearest: Vec<_> = self.all.iter().map(|state| state.accept).collect();
        let mut queue: Vec<_> = (0..nearest.len()).filter(|&id| nearest[id].is_some()).collect();
        let mut next = 0;
        while let Some(&state) = queue.get(next) {
            for &StateId(from) in &predecessors[state] {
                if nearest[from].is_none() {
                    nearest[from] = nearest[state];
                    queue.push(from);
                }
            }
            next += 1;
        }
        nearest
    }
}

/// The place of `value` in `known`, to which it is added if it is new.
pub fn intern<T: PartialEq>(known: &mut Vec<T>, value: T) -> usize {
    known.iter().position(|other| *other == value).unwrap_or_else(|| {
        known.push(value);
        known.len() - 1
    })
}
