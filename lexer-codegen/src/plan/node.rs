//! The graph of code: each node is a run, and then a choice of where to go.

use lexer_core::internal::ModeId;

use super::actions::Action;
use super::bytes::ByteSet;
use super::perfect_hash::PerfectHash;
use super::run::{Run, RunId};
use super::states::{CharSetId, Question, StateId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct NodeId(pub usize);

/// How a scan leaves a function.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Exit {
    Accept(Action),
    /// Roll back to the last mark, or report an error.
    Fail,
    /// Start the token again by steps.
    BySteps,
    /// Go on in the cold part that has this node.
    Cold(NodeId),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    Node(NodeId),
    Exit(Exit),
}

/// What a jump does to the offset.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Move {
    Stay,
    /// Past what the fork has read, or one byte if it reads nothing.
    Past,
    /// Back to the start of the token.
    Restart,
    /// What was read is a skip, and the token starts here.
    Skip,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Jump<T = Target> {
    /// Remember this match first, because what follows can fail.
    pub mark: Option<Action>,
    pub moves: Move,
    /// Ask the roll-back guard whether the cycle ahead has failed before.
    pub guard: bool,
    pub to: T,
}

/// A choice among jumps. `T` is a [`Target`] in the graph, and nested code once it is laid out.
#[derive(Clone, Debug, PartialEq)]
pub enum Fork<T = Target> {
    Mode(Vec<(Vec<ModeId>, Jump<T>)>),
    Symbol(SymbolFork<T>),
    /// Passes these bytes, or fails.
    Literal(Vec<u8>, Jump<T>),
    Test {
        check: Check,
        yes: Jump<T>,
        no: Jump<T>,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct SymbolFork<T = Target> {
    pub bytes: Vec<(ByteSet, Jump<T>)>,
    pub chars: Vec<(CharSetId, Jump<T>)>,
    pub otherwise: Jump<T>,
    /// Whether it gives up at the end of a partial source. If not, that is up to where `otherwise` leads.
    pub waits: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Check {
    Ask(Question),
    /// Whether the token so far is in this entry of [`Flow::prefixes`].
    Prefix(usize),
    /// Whether the next byte is one of these. It only saves time: "no" is right for any byte.
    Likely(ByteSet),
}

/// Characters outside ASCII that lead back to their node, mixed in any order with the bytes of a run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CharRun {
    pub set: CharSetId,
    pub bytes: Option<RunId>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Node<T = Target> {
    /// The action that the node is named after.
    pub name: Option<Action>,
    pub run: Option<RunId>,
    /// A node has this or `run`.
    pub char_run: Option<CharRun>,
    pub fork: Fork<T>,
}

/// The starts of some words, with bit 5 set in each byte.
pub struct Prefixes {
    /// Of a longer word, only this many bytes count.
    pub length: usize,
    pub hash: PerfectHash,
}

pub struct Flow {
    pub entry: NodeId,
    pub nodes: Vec<Node>,
    /// The state that each of the first nodes stands for. Later nodes are added by other passes.
    pub states: Vec<StateId>,
    pub runs: Vec<Run>,
    pub prefixes: Vec<Prefixes>,
}

impl Flow {
    pub fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        NodeId(self.nodes.len() - 1)
    }

    /// Adds a node that has no run.
    pub fn add_fork(&mut self, name: Option<Action>, fork: Fork) -> NodeId {
        self.add(Node { name, run: None, char_run: None, fork })
    }

    /// Whether a scan is at this node only before the token's first symbol.
    pub fn is_outside(&self, node: NodeId, inside: &[bool]) -> bool {
        self.states.get(node.0).is_none_or(|state| !inside[state.0])
    }
}

impl Jump {
    pub fn new(moves: Move, to: Target) -> Self {
        Self { mark: None, moves, guard: false, to }
    }

    pub fn to(node: NodeId) -> Self {
        Self::new(Move::Stay, Target::Node(node))
    }

    pub fn exit(exit: Exit) -> Self {
        Self::new(Move::Stay, Target::Exit(exit))
    }

    pub fn node(&self) -> Option<NodeId> {
        if let Target::Node(node) = self.to { Some(node) } else { None }
    }
}

impl SymbolFork {
    /// A fork on bytes alone, where a scan has to go on.
    pub fn of_bytes(bytes: Vec<(ByteSet, Jump)>) -> Self {
        Self { bytes, chars: Vec::new(), otherwise: Jump::exit(Exit::Fail), waits: false }
    }

    /// Takes `bytes` from the arms that have them.
    pub fn remove(&mut self, bytes: ByteSet) {
        self.bytes.retain_mut(|arm| {
            arm.0 = arm.0 - bytes;
            !arm.0.is_empty()
        });
    }
}

impl Fork {
    pub fn jumps(&self) -> Vec<Jump> {
        let mut jumps = Vec::new();
        self.map(&mut |jump| jumps.push(*jump));
        jumps
    }

    /// The same fork, with each jump leading to what `convert` makes of it.
    pub fn map<U>(&self, convert: &mut dyn FnMut(&Jump) -> U) -> Fork<U> {
        let mut map = |jump: &Jump| {
            let Jump { mark, moves, guard, .. } = *jump;
            Jump { mark, moves, guard, to: convert(jump) }
        };
        match self {
            Self::Mode(arms) => {
                Fork::Mode(arms.iter().map(|(modes, jump)| (modes.clone(), map(jump))).collect())
            }
            Self::Symbol(fork) => Fork::Symbol(SymbolFork {
                bytes: fork.bytes.iter().map(|(set, jump)| (*set, map(jump))).collect(),
                chars: fork.chars.iter().map(|(set, jump)| (*set, map(jump))).collect(),
                otherwise: map(&fork.otherwise),
                waits: fork.waits,
            }),
            Self::Literal(bytes, jump) => Fork::Literal(bytes.clone(), map(jump)),
            Self::Test { check, yes, no } => {
                Fork::Test { check: *check, yes: map(yes), no: map(no) }
            }
        }
    }
}

impl Node {
    pub fn map<U>(&self, convert: &mut dyn FnMut(&Jump) -> U) -> Node<U> {
        let Self { name, run, char_run, .. } = *self;
        Node { name, run, char_run, fork: self.fork.map(convert) }
    }
}
