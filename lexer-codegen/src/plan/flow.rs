//! The states as a graph of code: self-loops become runs, and chains become literals.

use lexer_core::Encoding;
use lexer_core::internal::{ModeId, SymbolSet, UNICODE_FOLDS};

use super::bytes::{ByteSet, add_arm};
use super::class::lead_bytes;
use super::loops::{char_loop, fold_bytes, run_of, run_through_test};
use super::node::{CharRun, Check, Exit, Flow, Fork, Jump, Move, Node, NodeId, SymbolFork, Target};
use super::run::{Run, RunId};
use super::states::{CharSetId, Question, State, StateId, States, Test, intern};

/// A state that loops on characters outside ASCII has a node for each, so that ASCII text never meets that loop.
#[derive(Clone, Copy, PartialEq)]
enum Entrance {
    Usual,
    AtChar,
}

struct Builder<'a> {
    states: &'a States,
    /// The Unicode folds, if they are characters that a fork must look for.
    folds: Option<CharSetId>,
    predecessors: Vec<Vec<StateId>>,
    node_of: Vec<[Option<NodeId>; 2]>,
    /// The state of each node.
    queue: Vec<(StateId, Entrance)>,
    runs: Vec<Run>,
}

pub fn flow(states: &mut States) -> Flow {
    let has_folds = states.encoding == Encoding::Utf8 && states.all.iter().any(|at| at.meets_fold);
    let folds = has_folds.then(|| {
        states.char_set(SymbolSet::from_ranges(UNICODE_FOLDS.map(|(_, c)| (c.into(), c.into()))))
    });
    let mut builder = Builder {
        states,
        folds,
        predecessors: states.predecessors(),
        node_of: vec![[None; 2]; states.all.len()],
        queue: Vec::new(),
        runs: Vec::new(),
    };
    let mut modes = Vec::new();
    for (mode, &start) in states.starts.iter().enumerate() {
        modes.push((vec![ModeId::new(mode)], builder.jump(&State::default(), Move::Stay, start)));
    }
    let names = states.nearest_accepts();
    let mut nodes = Vec::new();
    while let Some(&(state, entrance)) = builder.queue.get(nodes.len()) {
        let name = names[state.0].filter(|_| !states.starts.contains(&state));
        nodes
            .push(Node { name: name.map(|accept| accept.action), ..builder.node(state, entrance) });
    }
    let (runs, states) = (builder.runs, builder.queue.iter().map(|queued| queued.0).collect());
    let mut flow = Flow { entry: NodeId(0), nodes, states, runs, prefixes: Vec::new() };
    flow.entry = flow.add_fork(None, Fork::Mode(modes));
    flow
}

/// For each state, whether a scan can be there after it has read something.
pub fn inside_token(states: &States) -> Vec<bool> {
    let reading = states.all.iter().filter(|state| state.test.is_none());
    let mut stack: Vec<StateId> = reading.flat_map(State::successors).collect();
    let mut is_inside = vec![false; states.all.len()];
    while let Some(state) = stack.pop() {
        if !std::mem::replace(&mut is_inside[state.0], true) {
            stack.extend(states[state].successors());
        }
    }
    is_inside
}

fn exit_of(state: &State) -> Exit {
    state.action().map_or(Exit::Fail, Exit::Accept)
}

impl Builder<'_> {
    fn jump(&mut self, from: &State, moves: Move, to: StateId) -> Jump {
        self.jump_into(from, moves, to, Entrance::Usual)
    }

    fn jump_into(&mut self, from: &State, moves: Move, to: StateId, entrance: Entrance) -> Jump {
        let state = &self.states[to];
        if state.is_refused {
            return Jump::new(Move::Restart, Target::Exit(Exit::Fail));
        }
        let to = if state.is_closed() && !state.meets_fold {
            Target::Exit(exit_of(state))
        } else {
            Target::Node(*self.node_of[to.0][entrance as usize].get_or_insert_with(|| {
                self.queue.push((to, entrance));
                NodeId(self.queue.len() - 1)
            }))
        };
        let mark = from.action().filter(|_| state.accept.is_none());
        Jump { mark, moves, guard: state.rolls_back && !from.rolls_back, to }
    }

    fn node(&mut self, id: StateId, entrance: Entrance) -> Node {
        let state = &self.states[id];
        if let Some(test) = state.test {
            let run = run_through_test(self.states, id, &self.predecessors[id.0]);
            let run = run.map(|run| RunId(intern(&mut self.runs, run)));
            return Node { name: None, run, char_run: None, fork: self.test(state, test) };
        }
        match self.literal(id) {
            Some(fork) => Node { name: None, run: None, char_run: None, fork },
            None => self.symbol(id, entrance),
        }
    }

    /// A look-ahead of one symbol is a fork that doesn't move.
    fn test(&mut self, state: &State, Test { question, yes, no }: Test) -> Fork {
        let (yes, no) = (self.jump(state, Move::Stay, yes), self.jump(state, Move::Stay, no));
        match question {
            Question::Ahead(start) if self.is_one_symbol(start) => {
                let (start, mut bytes) = (&self.states[start], Vec::new());
                add_arm(&mut bytes, start.live_bytes(), yes);
                let chars = start.chars.iter().map(|&(set, _)| (set, yes)).collect();
                Fork::Symbol(SymbolFork { bytes, chars, otherwise: no, waits: true })
            }
            _ => Fork::Test { check: Check::Ask(question), yes, no },
        }
    }

    fn is_one_symbol(&self, start: StateId) -> bool {
        let state = &self.states[start];
        state.test.is_none()
            && !state.is_closed()
            && state.successors().iter().all(|&next| self.states[next].accept.is_some())
    }

    fn literal(&mut self, first: StateId) -> Option<Fork> {
        let mut bytes = Vec::new();
        let (mut last, mut next) = (first, first);
        while let Some((symbol, after)) =
            self.only_edge(next).filter(|_| bytes.is_empty() || self.has_one_way_in(next))
        {
            self.states.encoding.write(symbol, &mut bytes);
            (last, next) = (next, after);
        }
        let last = &self.states[last];
        (bytes.len() > 1).then(|| Fork::Literal(bytes, self.jump(last, Move::Past, next)))
    }

    fn has_one_way_in(&self, id: StateId) -> bool {
        self.predecessors[id.0].len() == 1 && !self.states.starts.contains(&id)
    }

    fn only_edge(&self, id: StateId) -> Option<(u32, StateId)> {
        let state = &self.states[id];
        let edge = match (&state.bytes[..], &state.chars[..]) {
            _ if state.accept.is_some() || state.meets_fold => return None,
            (&[(bytes, next)], []) => (bytes.only()?.into(), next),
            ([], &[(set, next)]) => (self.states.char_sets[set.0].only()?, next),
            _ => return None,
        };
        (edge.1 != id).then_some(edge)
    }

    fn symbol(&mut self, id: StateId, entrance: Entrance) -> Node {
        let (states, state) = (self.states, &self.states[id]);
        let run = run_of(states, id);
        let folds = fold_bytes(states, state);
        let taken = run.as_ref().map_or(folds, |run| run.bytes | folds);
        let run = run.map(|run| RunId(intern(&mut self.runs, run)));

        let (mut bytes, mut chars) = (state.bytes.clone(), state.chars.clone());
        // A run that goes over all bytes outside ASCII can as well be entered in mid-character.
        let runs_over_chars =
            |to: &StateId| run_of(states, *to).is_some_and(|run| run.bytes.contains(0x80));
        if let Some(to) = states.after_any_char(state).filter(runs_over_chars) {
            add_arm(&mut bytes, ByteSet::BEYOND_ASCII, to);
            chars.clear();
        }
        let own_loop = char_loop(states, id);

        let mut fork = SymbolFork::of_bytes(Vec::new());
        for (bytes, to) in bytes.into_iter().filter(|edge| !edge.0.is_within(taken)) {
            add_arm(&mut fork.bytes, bytes - taken, self.jump(state, Move::Past, to));
        }
        add_arm(&mut fork.bytes, folds, Jump::exit(Exit::BySteps));
        let folds = self.folds.filter(|_| state.meets_fold);
        fork.chars.extend(folds.map(|set| (set, Jump::exit(Exit::BySteps))));
        for (set, to) in chars.into_iter().filter(|_| own_loop.is_none()) {
            let loops = char_loop(states, to).is_some();
            let entrance = if loops { Entrance::AtChar } else { Entrance::Usual };
            fork.chars.push((set, self.jump_into(state, Move::Past, to, entrance)));
        }
        (fork.otherwise, fork.waits) = (Jump::exit(exit_of(state)), state.accept.is_some());
        match (own_loop, entrance) {
            (Some(set), Entrance::AtChar) => {
                let char_run = Some(CharRun { set, bytes: run });
                return Node { name: None, run: None, char_run, fork: Fork::Symbol(fork) };
            }
            (Some(set), Entrance::Usual) => {
                let jump = self.jump_into(state, Move::Stay, id, Entrance::AtChar);
                fork.bytes.push((lead_bytes(&states.char_sets[set.0]), jump));
            }
            (None, _) => {}
        }
        Node { name: None, run, char_run: None, fork: Fork::Symbol(fork) }
    }
}
