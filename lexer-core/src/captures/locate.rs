//! From the groups that are wanted to fixed distances, and to a pass for those that have none.

use super::plan::{Boundary, Captures, Place, Register, Segment};
use super::simplify::simplify;
use super::tagged::determinize;
use crate::automaton::Automaton;
use crate::grammar::{Error, RuleId, TooLarge};
use crate::nfa::NodeId;
use crate::support::budget::Budget;
use crate::support::hash::Interner;
use crate::syntax::{Anchor, ExprId, Tag};

impl Automaton {
    /// How to find `groups`, which are indices into the rule's [`groups`](Self::groups).
    ///
    /// # Errors
    ///
    /// If a pass takes more states than [`Limits::dfa_states`](crate::Limits::dfa_states).
    #[doc(hidden)]
    #[allow(clippy::result_large_err, reason = "it runs once for a rule")]
    pub fn captures(&self, rule: RuleId, groups: &[usize]) -> Result<Captures, Error> {
        let wanted: Vec<Tag> = groups.iter().flat_map(|&group| Tag::of(group)).collect();
        let budget = &mut Budget::new(self.limits.dfa_states);
        let (mut boundaries, mut passes) = (vec![None; wanted.len()], Vec::new());
        for (segment, expr, start) in self.segments(rule).into_iter().rev() {
            let mut searched = Interner::default();
            for (index, anchor) in self.syntax.anchors(expr, &wanted).into_iter().enumerate() {
                // A group under `{0}` is in no segment, and gets a register that nothing sets.
                let is_lost = segment == Segment::Main && boundaries[index].is_none();
                let place = match anchor.or(is_lost.then_some(Anchor::BeforeTag(wanted[index], 0)))
                {
                    Some(Anchor::AfterStart(distance)) => Place::FromStart(distance),
                    Some(Anchor::BeforeEnd(distance)) => Place::FromEnd(distance),
                    Some(Anchor::BeforeTag(tag, back)) => Place::Register {
                        register: Register::new(searched.intern(tag.index())),
                        back,
                    },
                    None => continue,
                };
                boundaries[index] = Some(Boundary { segment, place });
            }
            if !searched.values.is_empty() {
                let dfa = determinize(&self.ranked, start, &searched.values, budget)
                    .map_err(|_| TooLarge::Dfa(rule).error(self.rules(), self.limits))?;
                passes.insert(0, (segment, simplify(dfa)));
            }
        }
        let groups = boundaries.chunks(2).filter_map(|ends| Some([ends[0]?, ends[1]?])).collect();
        Ok(Captures { groups, passes })
    }

    /// Each segment of a rule, with its expression and its first node.
    pub(crate) fn segments(&self, rule: RuleId) -> Vec<(Segment, ExprId, NodeId)> {
        let (syntax, nfa, rule) = (&self.syntax, &self.ranked.nfa, rule.index());
        let mut segments = Vec::new();
        if let (Some(expr), Some(start)) = (syntax.rules[rule], nfa.plain_starts[rule]) {
            segments.push((Segment::Main, expr, start));
        }
        if let (Some(closer), Some(starts)) = (&syntax.closers[rule], nfa.closers[rule]) {
            segments.push((Segment::Head, closer.parts[0], starts[0]));
            segments.push((Segment::Tail, closer.parts[1], starts[1]));
        }
        segments
    }
}
