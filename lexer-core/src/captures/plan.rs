//! How to find groups in a match, as plain data.

use crate::nfa::Condition;
use crate::support::id::dense_id;
use crate::support::set::SymbolSet;

dense_id! {
    /// A variable of a [`TagDfa`]. It holds an offset, or is unset.
    Register
}

/// How to find some groups of one rule.
#[derive(Clone, Debug)]
pub struct Captures {
    /// The start and the end of each group that was asked for.
    pub groups: Vec<[Boundary; 2]>,
    /// The automata to run first, each over the text of its segment.
    pub passes: Vec<(Segment, TagDfa)>,
}

/// A stretch of a match whose ends are known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Segment {
    /// The whole match, or with a back-reference the opener.
    Main,
    /// The closer up to its reference.
    Head,
    /// The closer after its reference.
    Tail,
}

/// One end of a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Boundary {
    /// The segment that it lies in.
    pub segment: Segment,
    /// Where.
    pub place: Place,
}

/// An offset in a segment. Distances are in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// So far after its start.
    FromStart(usize),
    /// So far before its end.
    FromEnd(usize),
    /// Where the segment's pass says. If the register is unset, the group took no part.
    Register {
        /// An offset, after the pass.
        register: Register,
        /// How far before that.
        back: usize,
    },
}

/// A deterministic automaton that notes offsets. It runs only on a text that is known to match.
#[derive(Clone, Debug)]
pub struct TagDfa {
    /// How many there are. All start unset.
    pub registers: usize,
    /// It starts at the first.
    pub states: Vec<TagState>,
}

/// A state of a [`TagDfa`]. Others are named by their index.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TagState {
    /// The rest of the text changes no register.
    Done,
    /// Branches on a condition of the whole text, and reads nothing.
    Test {
        /// An anchor or a look-around.
        condition: Condition,
        /// Where to go if it holds.
        yes: usize,
        /// Where to go if not.
        no: usize,
    },
    /// Reads a symbol, or meets the end of the segment.
    Read {
        /// Some edge fits, so the last, which has the most symbols, needs no test.
        edges: Vec<TagEdge>,
        /// What to assign at the end. `None` if no match ends here.
        at_end: Option<Vec<(Register, Value)>>,
    },
}

/// A transition of a [`TagDfa`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TagEdge {
    /// Code points, or bytes in a grammar over bytes.
    pub symbols: SymbolSet,
    /// One parallel assignment: every value is read before any register is written.
    pub sets: Vec<(Register, Value)>,
    /// Where it leads.
    pub to: usize,
}

/// What a register is set to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    /// The offset before the edge's symbol, or the end of the segment.
    Here,
    /// What another holds, which may be unset.
    Copy(Register),
}

impl TagState {
    /// The states that can come next.
    pub fn successors(&self) -> Vec<usize> {
        match self {
            Self::Done => Vec::new(),
            Self::Test { yes, no, .. } => vec![*yes, *no],
            Self::Read { edges, .. } => edges.iter().map(|edge| edge.to).collect(),
        }
    }
}
