//! How each rule finds its groups and its closer.

use lexer_core::internal::{Boundary, Captures, Closer as CoreCloser, CloserStart, Segment};
use lexer_core::{Automaton, Encoding, RuleId};

use super::actions::{Action, Actions};
use super::bytes::ByteSet;
use super::pass::{MOST_TERMS, Pass, bytes_and_chars};
use super::run::{Term, terms};
use super::states::{CharSetId, StateId, States};
use crate::spec::{Rule, Spec};

/// Only a rule that has either gets one.
pub struct RuleParts {
    pub rule: RuleId,
    pub action: Action,
    pub groups: Option<Groups>,
    pub closer: Option<Closer>,
}

pub struct Groups {
    /// The passes to run first.
    pub passes: Vec<(Segment, Pass)>,
    /// Each group's ends, and whether it may take no part.
    pub ends: Vec<([Boundary; 2], bool)>,
}

pub struct Closer {
    /// The group that it repeats.
    pub tag: Groups,
    pub shape: Shape,
    /// `None` if the body can have any symbol.
    pub body: Option<Body>,
    pub shortest_body: u32,
    pub starts_line: bool,
    /// `None` if the runtime knows how to go over the body, or if there is no quick way.
    pub run: Option<BodyRun>,
}

/// What stands before and after the reference.
pub enum Shape {
    Literal(Vec<u8>, Vec<u8>),
    Stepped(StateId, StateId),
}

pub struct Body {
    pub bytes: ByteSet,
    pub chars: Option<CharSetId>,
    /// Whether they are characters in a source of bytes.
    pub is_encoded: bool,
}

pub struct BodyRun {
    pub stops: Vec<Term>,
    /// Whether it also stops at the first byte of the tag.
    pub stops_at_tag: bool,
}

impl Groups {
    fn new(captures: &Captures, optional: &[bool], states: &mut States) -> Self {
        let passes =
            captures.passes.iter().map(|(segment, dfa)| (*segment, Pass::new(dfa, states)));
        let ends = captures.groups.iter().copied().zip(optional.iter().copied());
        Self { passes: passes.collect(), ends: ends.collect() }
    }

    /// Whether a look-around decides, so that the answer may need input yet to come.
    pub fn may_wait(&self) -> bool {
        self.passes.iter().any(|(_, pass)| pass.has_tests())
    }
}

impl RuleParts {
    /// What it adds to the code, in branches.
    pub fn size(&self) -> usize {
        let all = self.groups.iter().chain(self.closer.as_ref().map(|closer| &closer.tag));
        all.flat_map(|groups| &groups.passes).map(|(_, pass)| pass.size()).sum()
    }
}

/// It adds the automata of closers, and the tests of passes, to the stepped form.
pub fn parts(
    automaton: &Automaton,
    spec: &Spec<'_>,
    actions: &Actions,
    states: &mut States,
) -> Vec<RuleParts> {
    let of_rule = |(index, Rule { parts, .. }): (usize, &Rule)| {
        let rule = RuleId::new(index);
        let optional: Vec<_> = parts.groups.iter().map(|group| group.is_optional).collect();
        let groups =
            parts.captures.as_ref().map(|captures| Groups::new(captures, &optional, states));
        let closer = automaton
            .closer(rule)
            .zip(parts.tag.as_ref())
            .map(|(core, tag)| closer(core, Groups::new(tag, &[false], states), states));
        (groups.is_some() || closer.is_some()).then(|| RuleParts {
            rule,
            action: actions.of(rule),
            groups,
            closer,
        })
    };
    spec.rules.iter().enumerate().filter_map(of_rule).collect()
}

fn closer(core: &CoreCloser, tag: Groups, states: &mut States) -> Closer {
    let shape = match (&core.head.literal, &core.tail.literal) {
        (Some(head), Some(tail)) => Shape::Literal(head.clone(), tail.clone()),
        _ => Shape::Stepped(states.add_helper(&core.head.dfa), states.add_helper(&core.tail.dfa)),
    };
    let class = if core.body.is_bytes { Encoding::Bytes } else { Encoding::Utf8 };
    let (bytes, chars) = bytes_and_chars(&core.body.symbols, class);
    let is_encoded = (class, states.encoding) == (Encoding::Utf8, Encoding::Bytes);
    let has_all_chars = !is_encoded && chars.ranges() == [(0x80, char::MAX.into())];
    // The bytes that a run can go over without a look at their neighbours.
    let passable = if has_all_chars { bytes | ByteSet::BEYOND_ASCII } else { bytes };
    let is_anything = (!passable).is_empty();
    let starts = match &core.start {
        CloserStart::Bytes(first) => bytes_and_chars(first, Encoding::Bytes).0,
        CloserStart::LineStart => ByteSet::of(b"\n"),
        CloserStart::Reference => ByteSet::EMPTY,
    };
    let stops = starts | !passable;
    let is_left_to_runtime = is_anything && matches!(shape, Shape::Literal(..));
    let can_run = !(!stops).is_empty() && terms(stops).len() <= MOST_TERMS;
    let has_run = can_run && !is_left_to_runtime;
    Closer {
        tag,
        shape,
        body: (!is_anything).then(|| {
            let chars = (!chars.is_empty()).then(|| states.char_set(chars));
            Body { bytes, chars, is_encoded }
        }),
        shortest_body: core.min,
        starts_line: core.start == CloserStart::LineStart,
        run: has_run.then(|| BodyRun {
            stops: terms(stops),
            stops_at_tag: core.start == CloserStart::Reference,
        }),
    }
}
