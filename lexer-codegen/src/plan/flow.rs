//! The table as a graph of code: self-loops become runs, and chains become literals.

use lexer_core::Encoding;
use lexer_core::internal::{SymbolSet, WIDE_FOLDS};

use super::actions::Action;
use super::run::{Run, RunId, Stride};
use super::shortcut::add_shortcuts;
use super::table::{Question, Row, RowId, Table, WideId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct NodeId(pub usize);

/// How a scan ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Exit {
    Accept(Action),
    /// Roll back to the last mark, or report an error.
    Fail,
    /// Start the token again by steps.
    Careful,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    Node(NodeId),
    Exit(Exit),
}

/// What is done on the way to `to`, apart from moving past what was read.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Jump<T = Target> {
    /// Remember this match, because what follows can fail.
    pub mark: Option<Action>,
    /// Ask the roll-back guard whether the cycle ahead has failed before.
    pub guard: bool,
    /// Go back to the start of the token, instead of past what was read.
    pub restarts: bool,
    pub to: T,
}

/// A choice among jumps. `T` is a [`Target`] in the graph, and nested code once it is laid out.
#[derive(Clone, Debug, PartialEq)]
pub enum Fork<T = Target> {
    /// One jump for each mode.
    Mode(Vec<Jump<T>>),
    /// On the next symbol, which is passed if `consumes`.
    Symbol {
        narrow: Vec<(SymbolSet, Jump<T>)>,
        wide: Vec<(WideId, Jump<T>)>,
        otherwise: Jump<T>,
        consumes: bool,
    },
    /// Passes these bytes, or fails.
    Literal(Vec<u8>, Jump<T>),
    Test {
        question: Question,
        yes: Jump<T>,
        no: Jump<T>,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Node<T = Target> {
    /// It comes before the fork.
    pub run: Option<RunId>,
    /// Characters outside ASCII that lead back here, where no other edge reads one. They are
    /// passed before the fork too.
    pub wide_run: Option<WideId>,
    pub fork: Fork<T>,
}

pub struct Flow {
    /// The entry is the first.
    pub nodes: Vec<Node>,
    pub runs: Vec<Run>,
}

impl<T> Fork<T> {
    pub fn jumps(&self) -> Vec<&Jump<T>> {
        match self {
            Self::Mode(jumps) => jumps.iter().collect(),
            Self::Symbol { narrow, wide, otherwise, .. } => narrow
                .iter()
                .map(|arm| &arm.1)
                .chain(wide.iter().map(|arm| &arm.1))
                .chain([otherwise])
                .collect(),
            Self::Literal(_, jump) => vec![jump],
            Self::Test { yes, no, .. } => vec![yes, no],
        }
    }

    pub fn try_map<U, E>(&self, mut convert: impl FnMut(&T) -> Result<U, E>) -> Result<Fork<U>, E> {
        let mut map = |jump: &Jump<T>| {
            let Jump { mark, guard, restarts, .. } = *jump;
            Ok(Jump { mark, guard, restarts, to: convert(&jump.to)? })
        };
        Ok(match self {
            Self::Mode(jumps) => Fork::Mode(jumps.iter().map(map).collect::<Result<_, _>>()?),
            Self::Symbol { narrow, wide, otherwise, consumes } => Fork::Symbol {
                narrow: narrow
                    .iter()
                    .map(|(set, jump)| Ok((set.clone(), map(jump)?)))
                    .collect::<Result<_, _>>()?,
                wide: wide
                    .iter()
                    .map(|(set, jump)| Ok((*set, map(jump)?)))
                    .collect::<Result<_, _>>()?,
                otherwise: map(otherwise)?,
                consumes: *consumes,
            },
            Self::Literal(bytes, jump) => Fork::Literal(bytes.clone(), map(jump)?),
            Self::Test { question, yes, no } => {
                Fork::Test { question: *question, yes: map(yes)?, no: map(no)? }
            }
        })
    }
}

impl Jump {
    pub fn to(to: Target) -> Self {
        Self { mark: None, guard: false, restarts: false, to }
    }

    fn exit(exit: Exit) -> Self {
        Self::to(Target::Exit(exit))
    }
}

struct Builder<'a> {
    table: &'a Table,
    wide_folds: Option<WideId>,
    /// How many edges and modes lead to each row.
    entries: Vec<usize>,
    node_of: Vec<Option<NodeId>>,
    /// The row of each node after the entry.
    queue: Vec<RowId>,
    runs: Vec<Run>,
}

pub fn flow(table: &mut Table) -> Flow {
    let wide_folds = (table.encoding == Encoding::Utf8
        && table.rows.iter().any(|row| row.meets_wide_keyword))
    .then(|| table.wide_id(SymbolSet::from_ranges(WIDE_FOLDS.map(|(_, c)| (c.into(), c.into())))));
    let mut entries = vec![0; table.rows.len()];
    for row in table.rows.iter().flat_map(Row::successors).chain(table.starts.iter().copied()) {
        entries[row.0] += 1;
    }
    let mut builder = Builder {
        table,
        wide_folds,
        node_of: vec![None; entries.len()],
        entries,
        queue: Vec::new(),
        runs: Vec::new(),
    };
    let modes = table.starts.iter().map(|&start| builder.jump(&Row::default(), start)).collect();
    let mut nodes = vec![Node { run: None, wide_run: None, fork: Fork::Mode(modes) }];
    while let Some(&row) = builder.queue.get(nodes.len() - 1) {
        nodes.push(builder.node(row));
    }
    let mut flow = Flow { nodes, runs: builder.runs };
    add_shortcuts(&mut flow, table, &builder.queue);
    flow
}

fn exit_of(row: &Row) -> Exit {
    row.accept.map_or(Exit::Fail, |(_, action)| Exit::Accept(action))
}

impl Builder<'_> {
    fn jump(&mut self, from: &Row, to: RowId) -> Jump {
        let row = &self.table[to];
        let to = if row.is_closed() && !row.meets_wide_keyword {
            Target::Exit(exit_of(row))
        } else {
            Target::Node(*self.node_of[to.0].get_or_insert_with(|| {
                self.queue.push(to);
                NodeId(self.queue.len())
            }))
        };
        let mark = from.accept.filter(|_| row.accept.is_none()).map(|(_, action)| action);
        Jump { mark, guard: row.rolls_back && !from.rolls_back, ..Jump::to(to) }
    }

    fn node(&mut self, id: RowId) -> Node {
        let row = &self.table[id];
        let fork = match row.test {
            Some((question, yes, no)) => self.test(row, question, yes, no),
            None => match self.literal(id) {
                Some(fork) => fork,
                None => return self.symbol(id),
            },
        };
        Node { run: None, wide_run: None, fork }
    }

    /// A look-ahead of one symbol is a fork that doesn't consume.
    fn test(&mut self, row: &Row, question: Question, yes: RowId, no: RowId) -> Fork {
        let (yes, no) = (self.jump(row, yes), self.jump(row, no));
        match question {
            Question::Ahead(start) if self.is_one_symbol(start) => Fork::Symbol {
                narrow: self.table[start]
                    .narrow
                    .iter()
                    .map(|(bytes, _)| (bytes.clone(), yes))
                    .collect(),
                wide: self.table[start].wide.iter().map(|&(set, _)| (set, yes)).collect(),
                otherwise: no,
                consumes: false,
            },
            _ => Fork::Test { question, yes, no },
        }
    }

    fn is_one_symbol(&self, start: RowId) -> bool {
        let row = &self.table[start];
        row.test.is_none()
            && !row.is_closed()
            && row.successors().all(|next| self.table[next].accept.is_some())
    }

    fn literal(&mut self, first: RowId) -> Option<Fork> {
        let mut bytes = Vec::new();
        let (mut last, mut next) = (first, first);
        while let Some((symbol, after)) =
            self.only_edge(next).filter(|_| bytes.is_empty() || self.entries[next.0] == 1)
        {
            self.table.encoding.write(symbol, &mut bytes);
            (last, next) = (next, after);
        }
        (bytes.len() > 1).then(|| Fork::Literal(bytes, self.jump(&self.table[last], next)))
    }

    fn only_edge(&self, id: RowId) -> Option<(u32, RowId)> {
        let row = &self.table[id];
        let (set, next) = match (&row.narrow[..], &row.wide[..]) {
            _ if row.accept.is_some() || row.meets_wide_keyword => return None,
            ([(bytes, next)], []) => (bytes, *next),
            ([], [(set, next)]) => (&self.table.wide_sets[set.0], *next),
            _ => return None,
        };
        Some((set.only()?, next)).filter(|_| next != id)
    }

    /// The run over a row's edges to itself.
    fn run_of(&self, id: RowId) -> Option<Run> {
        let row = &self.table[id];
        let mut bytes =
            row.narrow.iter().find(|edge| edge.1 == id)?.0.without(&self.careful_bytes(row));
        if self.takes_all_wide(row) == Some(id) {
            bytes = bytes.union(&SymbolSet::range(0x80, 0xFF));
        }
        self.run_to_pair(id, &bytes).or_else(|| Run::new(bytes))
    }

    /// In a block comment, a `*` leads to a row that differs from this one only on `/`. The run
    /// can then stand for both rows, and stop at `*/` alone.
    fn run_to_pair(&self, id: RowId, bytes: &SymbolSet) -> Option<Run> {
        let first = bytes.complement(0xFF).only()? as u8;
        let (row, after) = (&self.table[id], &self.table[self.table[id].next(first)?]);
        let is_alike = after.test.is_none()
            && after.action() == row.action()
            && after.wide == row.wide
            && !(after.meets_wide_keyword || row.meets_wide_keyword);
        let mut differences = (0..=u8::MAX).filter(|&byte| row.next(byte) != after.next(byte));
        let second = differences.next().filter(|_| is_alike && differences.next().is_none())?;
        Some(Run { bytes: bytes.clone(), stride: Stride::Pair(first, second) })
    }

    /// Where every character outside ASCII leads, if that is one place.
    fn takes_all_wide(&self, row: &Row) -> Option<RowId> {
        match row.wide[..] {
            [(set, target)] if self.table.is_everything(set) && !row.meets_wide_keyword => {
                Some(target)
            }
            _ => None,
        }
    }

    /// In a byte lexer, the first bytes of the characters that may continue a lifted keyword.
    fn careful_bytes(&self, row: &Row) -> SymbolSet {
        let folds =
            WIDE_FOLDS.iter().filter(|_| row.meets_wide_keyword && self.wide_folds.is_none());
        SymbolSet::from_ranges(
            folds.map(|fold| u32::from(fold.1.to_string().as_bytes()[0])).map(|byte| (byte, byte)),
        )
    }

    fn symbol(&mut self, id: RowId) -> Node {
        let row = &self.table[id];
        let run = self.run_of(id);
        let careful = self.careful_bytes(row);
        let taken = run.as_ref().map_or(careful.clone(), |run| run.bytes.union(&careful));
        let mut narrow = row.narrow.clone();
        let mut wide = row.wide.clone();
        // A run that goes over all bytes outside ASCII can as well be entered in mid-character.
        let runs_over_wide =
            |target: &RowId| self.run_of(*target).is_some_and(|run| run.bytes.contains(0x80));
        if let Some(target) = self.takes_all_wide(row).filter(runs_over_wide) {
            let ascii =
                narrow.iter().position(|edge| edge.1 == target).map(|index| narrow.remove(index).0);
            narrow.push((ascii.unwrap_or_default().union(&SymbolSet::range(0x80, 0xFF)), target));
            wide.clear();
        }

        let narrow = narrow
            .into_iter()
            .map(|(bytes, target)| (bytes.without(&taken), target))
            .filter(|edge| !edge.0.is_empty());
        let mut narrow: Vec<_> =
            narrow.map(|(bytes, target)| (bytes, self.jump(row, target))).collect();
        narrow.extend((!careful.is_empty()).then_some((careful, Jump::exit(Exit::Careful))));
        let wide_run = match wide[..] {
            [(set, target)] if target == id && !row.meets_wide_keyword => Some(set),
            _ => None,
        };
        wide.retain(|_| wide_run.is_none());
        let folds = self
            .wide_folds
            .filter(|_| row.meets_wide_keyword)
            .map(|set| (set, Jump::exit(Exit::Careful)));
        let wide = folds
            .into_iter()
            .chain(wide.into_iter().map(|(set, target)| (set, self.jump(row, target))))
            .collect();
        let run = run.map(|run| {
            RunId(self.runs.iter().position(|known| *known == run).unwrap_or_else(|| {
                self.runs.push(run);
                self.runs.len() - 1
            }))
        });
        Node {
            run,
            wide_run,
            fork: Fork::Symbol {
                narrow,
                wide,
                otherwise: Jump::exit(exit_of(row)),
                consumes: true,
            },
        }
    }
}
