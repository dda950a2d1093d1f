//! Finds the run of a state: the bytes that only lead back to it.

use lexer_core::Encoding;
use lexer_core::internal::{Look, Script, UNICODE_FOLDS, WordEdge, word_characters};

use super::bytes::ByteSet;
use super::run::{Run, Stride};
use super::states::{CharSetId, Question, State, StateId, States, Test};

/// The run of a state that reads.
pub fn run_of(states: &States, id: StateId) -> Option<Run> {
    let bytes = bytes_between(states, &states[id], id);
    run_to_pair(states, id, bytes).or_else(|| Run::new(bytes))
}

/// The characters outside ASCII that lead back to a state, if no others have an edge and its run
/// can't take them as bytes.
pub fn char_loop(states: &States, id: StateId) -> Option<CharSetId> {
    let state = &states[id];
    match state.chars[..] {
        [(set, to)] if to == id && !state.meets_fold && states.after_any_char(state).is_none() => {
            Some(set)
        }
        _ => None,
    }
}

/// In a byte lexer, the first bytes of the Unicode folds that may continue a lifted keyword.
pub fn fold_bytes(states: &States, state: &State) -> ByteSet {
    if !state.meets_fold || states.encoding == Encoding::Utf8 {
        return ByteSet::EMPTY;
    }
    ByteSet::of(&UNICODE_FOLDS.map(|fold| fold.1.to_string().as_bytes()[0]))
}

/// The bytes that a run can take for edges from `state` to `to`.
fn bytes_between(states: &States, state: &State, to: StateId) -> ByteSet {
    let bytes = state.bytes_to(to) - fold_bytes(states, state);
    if states.after_any_char(state) == Some(to) { bytes | ByteSet::BEYOND_ASCII } else { bytes }
}

/// In a block comment, a `*` leads to a state that differs from this one only on `/`. The run
/// can then stand for both, and stop at `*/` alone.
fn run_to_pair(states: &States, id: StateId, bytes: ByteSet) -> Option<Run> {
    let (first, state) = ((!bytes).only()?, &states[id]);
    let after = &states[state.bytes.iter().find(|edge| edge.0.contains(first))?.1];
    let is_alike = after.test.is_none()
        && after.action() == state.action()
        && after.chars == state.chars
        && !(after.meets_fold || state.meets_fold);
    let second = state.differences(after).only().filter(|_| is_alike)?;
    Some(Run { bytes, stride: Stride::Pair(first, second), leaves_last: false })
}

/// The run of a test that is asked after each symbol of a repeat, as in `\w+(?=\()` or
/// `(?:(?!\{\{).)+`. It takes the bytes that settle the test by themselves, and lead back to it.
pub fn run_through_test(states: &States, id: StateId, predecessors: &[StateId]) -> Option<Run> {
    let ends = states.past_tests(id);
    if !ends.iter().any(|end| predecessors.contains(end)) {
        return None;
    }
    let (mut matching, mut others) = (ByteSet::EMPTY, ByteSet::EMPTY);
    let mut stack = vec![(id, !ByteSet::EMPTY)];
    while let Some((at, bytes)) = stack.pop() {
        let state = &states[at];
        if let Some(Test { question, yes, no }) = state.test {
            let follows_word = |script| follows_word(states, id, predecessors, script);
            let (holds, fails) = answers(states, question, &follows_word);
            let branches = [(yes, bytes & holds), (no, bytes & fails)];
            stack.extend(branches.into_iter().filter(|branch| !branch.1.is_empty()));
        } else {
            let kind = if state.accept.is_some() { &mut matching } else { &mut others };
            *kind = *kind | bytes & bytes_between(states, state, id);
        }
    }
    if others.len() > matching.len() {
        return Run::new(others);
    }
    let leaves_last = ends.iter().any(|&end| states[end].accept.is_none());
    Some(Run { leaves_last, ..Run::new(matching)? })
}

/// The next bytes for which `question` is sure to hold, and those for which it is sure not to.
/// In a `str`, each set has all bytes outside ASCII or none.
fn answers(
    states: &States,
    question: Question,
    follows_word: &dyn Fn(Script) -> bool,
) -> (ByteSet, ByteSet) {
    const NONE: ByteSet = ByteSet::EMPTY;
    match question {
        Question::Ahead(start)
            if states[start].test.is_none() && states[start].accept.is_none() =>
        {
            let start = &states[start];
            let matching = start.bytes.iter().filter(|edge| states[edge.1].accept.is_some());
            let chars = if start.chars.is_empty() { NONE } else { ByteSet::BEYOND_ASCII };
            (matching.fold(NONE, |all, edge| all | edge.0), !start.live_bytes() - chars)
        }
        Question::Look(Look::End) => (NONE, !NONE),
        Question::Look(Look::EndLine | Look::EndLineCrlf) => (NONE, !ByteSet::of(b"\r\n")),
        Question::Look(Look::Word(edge, script)) if follows_word(script) => match edge {
            WordEdge::Neither => (ByteSet::word(), NONE),
            _ => (NONE, ByteSet::word()),
        },
        _ => (NONE, NONE),
    }
}

/// Whether a scan is in `id` only straight after a word character.
fn follows_word(states: &States, id: StateId, predecessors: &[StateId], script: Script) -> bool {
    let is_word = |from: &State| {
        let mut chars = from.chars.iter().filter(|edge| edge.1 == id);
        from.test.is_none()
            && from.bytes_to(id).is_within(ByteSet::word())
            && chars.all(|(set, _)| {
                script == Script::Unicode
                    && states.char_sets[set.0].without(&word_characters()).is_empty()
            })
    };
    !states.starts.contains(&id) && predecessors.iter().all(|&from| is_word(&states[from]))
}
