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
    /// How many more bytes it goes over, on which nothing depends.
    pub stride: usize,
    pub sets: Vec<(Register, Value)>,
    pub to: StepId,
}

impl Pass {
    pub fn new(dfa: &TagDfa, states: &mut States) -> Self {
        let hops = hops(dfa, states.encoding);
        let order = reverse_postorder(dfa, &hops);
        let mut places = vec![StepId(order.len()); dfa.states.len()];
        order.iter().enumerate().for_each(|(place, &state)| places[state] = StepId(place));
        let landings: Vec<_> = hops.iter().map(|&(to, stride)| (places[to], stride)).collect();
        let step = |&state: &usize| match &dfa.states[state] {
            &TagState::Test { condition, yes, no } => Step::Test {
                state: states.add_helper(&holds(condition)),
                yes: places[yes],
                no: places[no],
            },
            TagState::Read { edges, at_end } => {
                Step::Read(read(state, edges, at_end.clone(), &landings, states))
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

/// For each state, where an edge to it gets to without a look at the text, and over how many bytes.
fn hops(dfa: &TagDfa, encoding: Encoding) -> Vec<(usize, usize)> {
    let mut hops: Vec<_> = (0..dfa.states.len()).map(|state| (state, 0)).collect();
    // Most edges lead to later states. After one that doesn't, the hop is only shorter.
    for (index, state) in dfa.states.iter().enumerate().rev() {
        let TagState::Read { edges, at_end: None } = state else { continue };
        let [TagEdge { symbols, sets, to }] = &edges[..] else { continue };
        if sets.is_empty() && bytes_and_chars(symbols, encoding).1.is_empty() {
            hops[index] = (hops[*to].0, hops[*to].1 + 1);
        }
    }
    hops
}

/// The states that do something, so ordered that only a cycle leads back.
fn reverse_postorder(dfa: &TagDfa, hops: &[(usize, usize)]) -> Vec<usize> {
    let successors = |state: usize| match &dfa.states[state] {
        TagState::Read { edges, .. } => edges.iter().map(|edge| hops[edge.to].0).collect(),
        other => other.successors(),
    };
    let (mut order, mut seen) = (Vec::new(), vec![false; dfa.states.len()]);
    let mut stack = vec![(0, successors(0))];
    seen[0] = true;
    while let Some((state, pending)) = stack.last_mut() {
        match pending.pop() {
            Some(next) if std::mem::replace(&mut seen[next], true) => {}
            Some(next) => stack.push((next, successors(next))),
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
    landings: &[(StepId, usize)],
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
        stride: landings[edge.to].1,
        to: landings[edge.to].0,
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

#[cfg(test)]
mod tests {
    use lexer_core::{Grammar, Rule};

    use super::*;

    /// The pass that finds the pattern's first group.
    fn pass(pattern: &str) -> Pass {
        let mut grammar = Grammar::new();
        let rule = grammar.add(Rule::regex("Token", pattern));
        let automaton = grammar.compile().unwrap();
        let mut states = States::new(automaton.alphabet(), Encoding::Utf8, &[], &[]);
        Pass::new(&automaton.captures(rule, &[0]).unwrap().passes[0].1, &mut states)
    }

    #[test]
    fn a_name_before_a_delimiter_is_one_run_and_one_hop() {
        let pass = pass(r"(?<key>\w+)<=>\w+");
        let Step::Read(Read { run_to: Some(stops), arms, .. }) = &pass.steps[0] else { panic!() };
        assert_eq!(stops[..], [Term { low: b'<', high: b'<', both_cases: false }]);
        assert!(matches!(arms[..], [Arm { chars: None, is_wide: false, .. }]));
        assert!(pass.steps.len() <= 2, "the text after the delimiter is not read");
    }

    #[test]
    fn only_a_cycle_of_several_steps_needs_a_variable() {
        assert!(pass("(?<a>[ab]*)c+d?").labels().is_some());
        assert!(pass(r"'(?<a>([^'\\]|\\.)*)'[a-z]*").labels().is_none());
    }
}
