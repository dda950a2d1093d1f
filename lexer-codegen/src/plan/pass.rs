//! A second pass over a token, which notes the offsets of its groups.
//!
//! The token is known to match, so a symbol that no edge takes never comes. The largest edge of a
//! state then needs no test, and a run only looks for the bytes of the other edges: to find the end
//! of the key in `(?<key>\w+)=` is to find the `=`.

use lexer_core::internal::{
    Condition, Dfa, Register, State, SymbolSet, TagDfa, TagEdge, TagState, Value, sort_by,
};
use lexer_core::{Encoding, RuleId};

use super::bytes::ByteSet;
use super::run::{Term, terms};
use super::states::{CharSetId, StateId, States};

/// With more tests than this, a run gains nothing over a byte at a time.
pub const MOST_TERMS: usize = 8;

/// Each target of a jump takes a level of blocks, and rustc's stack is limited.
const MOST_LABELS: usize = 64;

pub struct Pass {
    pub registers: usize,
    /// It starts at the first, and is over at [`Pass::end`].
    pub steps: Vec<Step>,
}

/// An index into [`Pass::steps`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct StepId(pub usize);

pub enum Step {
    /// `state` is a test in the stepped form, which accepts if it holds.
    Test {
        state: StateId,
        yes: StepId,
        no: StepId,
    },
    Read(Read),
}

pub struct Read {
    /// It first runs to the next of these bytes.
    pub run_to: Option<Vec<Term>>,
    /// What it notes if the token ends here. `None` if it can't.
    pub at_end: Option<Vec<(Register, Value)>>,
    /// The last needs no test. With none, the token does end here.
    pub arms: Vec<Arm>,
}

pub struct Arm {
    pub bytes: ByteSet,
    /// The characters outside ASCII to test for. The last arm has none.
    pub chars: Option<CharSetId>,
    /// Whether the symbol may take more than one byte.
    pub is_wide: bool,
    pub sets: Vec<(Register, Value)>,
    pub to: StepId,
}

impl Pass {
    pub fn new(dfa: &TagDfa, states: &mut States) -> Self {
        let order = reverse_postorder(dfa);
        let mut places = vec![StepId(order.len()); dfa.states.len()];
        order.iter().enumerate().for_each(|(place, &state)| places[state] = StepId(place));
        let step = |&state: &usize| match &dfa.states[state] {
            &TagState::Test { condition, yes, no } => Step::Test {
                state: states.add_helper(&holds(condition)),
                yes: places[yes],
                no: places[no],
            },
            TagState::Read { edges, at_end } => {
                Step::Read(read(state, edges, at_end.clone(), &places, states))
            }
            TagState::Done => unreachable!("the order leaves it out"),
        };
        Self { registers: dfa.registers, steps: order.iter().map(step).collect() }
    }

    pub fn end(&self) -> StepId {
        StepId(self.steps.len())
    }

    /// Where the step can lead.
    pub fn targets(&self, step: StepId) -> Vec<StepId> {
        match &self.steps[step.0] {
            Step::Test { yes, no, .. } => vec![*yes, *no],
            Step::Read(Read { at_end, arms, .. }) => {
                arms.iter().map(|arm| arm.to).chain(at_end.as_ref().map(|_| self.end())).collect()
            }
        }
    }

    /// For each step and for the end, whether a jump passes over another step to get there. `None`
    /// if the steps can't simply follow one another, and need a variable that says which is next.
    pub fn labels(&self) -> Option<Vec<bool>> {
        let mut labels = vec![false; self.steps.len() + 1];
        for from in 0..self.steps.len() {
            for StepId(to) in self.targets(StepId(from)) {
                labels[to] |= to.checked_sub(from)? > 1;
            }
        }
        (labels.iter().filter(|&&is_label| is_label).count() <= MOST_LABELS).then_some(labels)
    }

    pub fn size(&self) -> usize {
        (0..self.steps.len()).map(|step| 1 + self.targets(StepId(step)).len()).sum()
    }

    pub fn has_tests(&self) -> bool {
        self.steps.iter().any(|step| matches!(step, Step::Test { .. }))
    }
}

/// A DFA that matches the empty text where `condition` holds.
fn holds(condition: Condition) -> Dfa {
    let [start, yes, no] = [0, 1, 2].map(lexer_core::internal::StateId::new);
    let end = |accept| State::Read { accept, edges: Vec::new() };
    Dfa {
        states: vec![State::Test { condition, yes, no }, end(Some(RuleId::new(0))), end(None)],
        start,
    }
}

/// The states that do something, so ordered that only a cycle leads back.
fn reverse_postorder(dfa: &TagDfa) -> Vec<usize> {
    let (mut order, mut seen) = (Vec::new(), vec![false; dfa.states.len()]);
    let mut stack = vec![(0, dfa.states[0].successors())];
    seen[0] = true;
    while let Some((state, pending)) = stack.last_mut() {
        match pending.pop() {
            Some(next) if std::mem::replace(&mut seen[next], true) => {}
            Some(next) => stack.push((next, dfa.states[next].successors())),
            None => {
                order.extend((dfa.states[*state] != TagState::Done).then_some(*state));
                stack.pop();
            }
        }
    }
    order.reverse();
    order
}

/// An edge, with its single bytes apart from its other characters.
struct Split<'a> {
    edge: &'a TagEdge,
    bytes: ByteSet,
    chars: SymbolSet,
}

fn read(
    state: usize,
    edges: &[TagEdge],
    at_end: Option<Vec<(Register, Value)>>,
    places: &[StepId],
    states: &mut States,
) -> Read {
    let split = edges.iter().map(|edge| {
        let (bytes, chars) = bytes_and_chars(&edge.symbols, states.encoding);
        Split { edge, bytes, chars }
    });
    let mut edges: Vec<_> = split.collect();
    let idle = edges.iter().position(|split| split.edge.to == state && split.edge.sets.is_empty());
    let run_to = idle.and_then(|idle| run(&mut edges, idle));
    let intricacy = |split: &Split<'_>| (split.chars.ranges().len(), split.bytes.ranges().len());
    sort_by(&mut edges, |a, b| intricacy(a).cmp(&intricacy(b)));
    let last = edges.len().saturating_sub(1);
    let arm = |(index, Split { edge, bytes, chars }): (usize, Split<'_>)| Arm {
        bytes,
        is_wide: !chars.is_empty(),
        chars: (index < last && !chars.is_empty()).then(|| states.char_set(chars)),
        sets: edge.sets.clone(),
        to: places[edge.to],
    };
    Read { run_to, at_end, arms: edges.into_iter().enumerate().map(arm).collect() }
}

/// Where a run over the self-loop `idle` stops. What the run goes over leaves the edges.
fn run(edges: &mut Vec<Split<'_>>, idle: usize) -> Option<Vec<Term>> {
    let leads = |split: &Split<'_>| match split.chars.is_empty() {
        true => split.bytes,
        false => split.bytes | ByteSet::BEYOND_ASCII,
    };
    let others = edges.iter().enumerate().filter(|(index, _)| *index != idle);
    let mut stops = others.fold(ByteSet::EMPTY, |stops, (_, split)| stops | leads(split));
    let stays = leads(&edges[idle]) - stops;
    // Two ranges are one test if nothing between them can come.
    for pair in stops.ranges().windows(2) {
        let gap = ByteSet::range(pair[0].1, pair[1].0);
        stops = if (gap & stays).is_empty() { stops | gap } else { stops };
    }
    if stays.is_empty() || terms(stops).len() > MOST_TERMS {
        return None;
    }
    if leads(&edges[idle]) == stays {
        edges.remove(idle);
    } else {
        edges[idle].bytes = ByteSet::EMPTY;
    }
    // With nothing to stop at, the token ends in this state.
    (!stops.is_empty()).then(|| terms(stops))
}

/// The symbols that are one byte, and the others.
pub fn bytes_and_chars(symbols: &SymbolSet, encoding: Encoding) -> (ByteSet, SymbolSet) {
    let last_byte = if encoding == Encoding::Utf8 { 0x7F } else { 0xFF };
    let add = |set, &(low, high): &(u32, u32)| set | ByteSet::range(low as u8, high as u8);
    let bytes = symbols.within(0, last_byte).ranges().iter().fold(ByteSet::EMPTY, add);
    let chars = match encoding {
        Encoding::Utf8 => symbols.within(0x80, char::MAX.into()),
        _ => SymbolSet::default(),
    };
    (bytes, chars)
}
