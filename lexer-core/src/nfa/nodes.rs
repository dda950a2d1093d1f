//! The ε-NFA of all rules.

use super::condition::{AheadId, Condition};
use crate::grammar::RuleId;
use crate::support::hash::Map;
use crate::support::id::dense_id;
use crate::support::set::SymbolSet;
use crate::syntax::{ExprId, Look, Tag};

dense_id! {
    /// A state of the NFA.
    NodeId
}

dense_id! {
    /// A set of symbols that labels a [`Node::Step`].
    SetId
}

#[derive(Clone, Debug)]
pub(crate) enum Node {
    /// Reads one symbol.
    Step { set: SetId, next: NodeId },
    /// ε-edges, the preferred one first. With none, a dead end.
    Split(Vec<NodeId>),
    /// An ε-edge that exists only where `condition` comes out as `holds`.
    Test { condition: Condition, holds: bool, next: NodeId },
    /// The end of the owner's pattern, or of a look-around or a part of a closer.
    Accept,
}

impl Node {
    /// Where its edges lead, the preferred one first.
    pub fn targets(&self) -> &[NodeId] {
        match self {
            Self::Step { next, .. } | Self::Test { next, .. } => std::slice::from_ref(next),
            Self::Split(targets) => targets,
            Self::Accept => &[],
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Nfa {
    pub nodes: Vec<Node>,
    /// The rule that each node was made for. Those of one rule's pattern are adjacent.
    pub owners: Vec<RuleId>,
    pub sets: Vec<SymbolSet>,
    /// Where each rule starts. `None` if it has a mistake or no pattern.
    pub starts: Vec<Option<NodeId>>,
    /// Where each rule would start if it had no condition.
    pub plain_starts: Vec<Option<NodeId>>,
    /// Whether the order of each rule's ε-edges matters: if it has a lazy repeat, and under
    /// [`Matching::First`](crate::Matching::First).
    pub ordered: Vec<bool>,
    /// Where each look-ahead starts.
    pub aheads: Vec<NodeId>,
    /// The pattern of each look-ahead that a rule has.
    pub ahead_patterns: Vec<ExprId>,
    /// Where each look-behind starts. It reads its pattern backwards.
    pub behinds: Vec<NodeId>,
    pub behind_patterns: Vec<ExprId>,
    /// For each rule with a back-reference, where the parts before and after that start.
    pub closers: Vec<Option<[NodeId; 2]>>,
    /// The nodes that are an end of a group. Each has one ε-edge.
    pub tags: Map<NodeId, Tag>,
    /// The assertions in use.
    pub looks: Vec<Look>,
    /// The checks need these where bytes meet a Unicode `\b`.
    pub decoders: Option<Decoders>,
}

/// Look-aheads that tell what the bytes at a position spell.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Decoders {
    /// Any character.
    pub character: AheadId,
    /// `\w`
    pub word: AheadId,
}

/// Which way a pattern reads the text.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Direction {
    Forwards,
    Backwards,
}
