//! One path for all names, whatever their first letter.
//!
//! With `b"…"` or `group by` beside an identifier, a `b` or a `g` leads to a state of its own, and
//! the processor has to foresee which names start with one. It seldom matters. So such letters take
//! the run of the identifier, their *host*, too. The token starts again on the exact path only if
//! the run ends at a `"`, or if a perfect hash finds that the word is `group`.

use lexer_core::internal::{VecMap, sort_by};

use super::actions::Action;
use super::bytes::ByteSet;
use super::loops::fold_bytes;
use super::node::{Check, Flow, Fork, Jump, Move, Node, NodeId, Prefixes, SymbolFork, Target};
use super::perfect_hash::{Entry, PerfectHash};
use super::run::Stride;
use super::states::{Question, State, StateId, States, Test};

/// Bytes that seldom follow a name. To look for one after every name is cheaper than a hash.
const SELDOM: &[u8] = b"\"'`#$%@\\";

/// A key's first word holds this many bytes, and a zero after a shorter word.
const LONGEST_PREFIX: usize = 7;

/// If this many of the words of three bytes under one first letter can matter, they are no exception.
const MOST_PER_LETTER: usize = 400;

/// Every name pays for the hash of prefixes. That is worth it if it spares the names under this many letters.
const LEAST_LETTERS: u32 = 3;

/// The hash of prefixes has no more entries than this.
const MOST_PREFIXES: usize = 4000;

/// A host, and the class of its run.
struct Host<'a> {
    states: &'a States,
    id: StateId,
    class: ByteSet,
}

/// How the words under one first letter differ from the host's.
struct Differences {
    /// Those of the [`SELDOM`] bytes that matter after some such word.
    followers: ByteSet,
    /// The states that differ in any other way, or lead to one that does, with whether they do themselves.
    suspects: VecMap<StateId, bool>,
}

/// The start of a word with bit 5 set in each byte, and the state that it leads to.
type Walk = (u64, StateId);

pub fn add_shortcuts(flow: &mut Flow, states: &States, inside: &[bool]) {
    for start in 0..flow.states.len() {
        let Fork::Symbol(fork) = &flow.nodes[start].fork else { continue };
        let state = flow.states[start];
        if inside[state.0] || states[state].test.is_some() {
            continue;
        }
        let mut fork = fork.clone();
        for host in hosts(flow, states, &fork) {
            shortcut(flow, states, &mut fork, host);
        }
        flow.nodes[start].fork = Fork::Symbol(fork);
    }
}

/// The nodes that accept and run over many bytes, one or two bytes after the start. In a large
/// grammar every first letter can have a state of its own.
fn hosts(flow: &Flow, states: &States, start: &SymbolFork) -> Vec<NodeId> {
    let mut near: Vec<_> = start.bytes.iter().filter_map(|arm| arm.1.node()).collect();
    for first in 0..near.len() {
        near.extend(flow.nodes[near[first].0].fork.jumps().iter().filter_map(Jump::node));
    }
    sort_by(&mut near, Ord::cmp);
    near.dedup();
    near.retain(|node| {
        let run = flow.nodes[node.0].run.map(|run| &flow.runs[run.0]);
        flow.states.get(node.0).is_some_and(|&state| states[state].accept.is_some())
            && run.is_some_and(|run| !matches!(run.stride, Stride::Pair(..)))
    });
    near
}

fn shortcut(flow: &mut Flow, states: &States, start: &mut SymbolFork, node: NodeId) {
    let Node { name, run: Some(run), .. } = flow.nodes[node.0] else { return };
    let host = Host { states, id: flow.states[node.0], class: flow.runs[run.0].bytes };
    let small = ByteSet::range(b'a', b'z');
    let alphabet = small | ByteSet::range(b'A', b'Z');
    let mut candidates = Vec::new();
    for &(bytes, jump) in &start.bytes {
        let Some(&first) = jump.node().and_then(|node| flow.states.get(node.0)) else { continue };
        let Some(own) = host.differences(first) else { continue };
        let suspect = |byte: &u8| own.suspects.get(&first).map(|_| ((byte | 0x20).into(), first));
        let letters: Vec<Walk> = bytes.bytes().iter().filter_map(suspect).collect();
        let third = host.walk(&host.walk(&letters, 1, &own), 2, &own);
        let is_exception =
            third.len() <= MOST_PER_LETTER && own.suspects.get(&first) != Some(&true);
        if is_exception && (letters.is_empty() || bytes.is_within(alphabet)) {
            candidates.push(((bytes, jump), own, letters));
        }
    }
    let suspect = candidates.iter().filter(|candidate| !candidate.2.is_empty());
    let suspect = suspect.fold(ByteSet::EMPTY, |all, candidate| all | candidate.0.0);
    if (suspect & small).len().max((suspect - small).len() / 2) < LEAST_LETTERS {
        candidates.retain(|candidate| candidate.2.is_empty());
    }
    let mut all = Differences { followers: ByteSet::EMPTY, suspects: VecMap::default() };
    let (mut arms, mut walks) = (Vec::new(), Vec::new());
    for (arm, own, letters) in candidates {
        all.followers = all.followers | own.followers;
        for &(state, differs) in own.suspects.entries() {
            all.suspects.get_or_insert(state, differs);
        }
        walks.extend(letters);
        arms.push(arm);
    }
    if arms.len() < 2 {
        return;
    }
    let prefixes = host.prefixes(walks, &all);
    if prefixes.0.len() > MOST_PREFIXES {
        return;
    }

    let letters = arms.iter().fold(ByteSet::EMPTY, |all, arm| all | arm.0);
    let exact = Fork::Symbol(SymbolFork::of_bytes(arms));
    // A state's own node won't do: it may be a start, which is about to get a shortcut itself.
    let mut added = flow.states.len()..flow.nodes.len();
    let exact = match added.find(|&node| flow.nodes[node].fork == exact) {
        Some(known) => NodeId(known),
        None => flow.add_fork(name, exact),
    };
    let restart = Jump::new(Move::Restart, Target::Node(exact));
    let mut quick = flow.nodes[node.0].clone();
    if let (Fork::Symbol(fork), false) = (&mut quick.fork, all.followers.is_empty()) {
        fork.remove(all.followers);
        fork.bytes.push((all.followers, restart));
    }
    // Modes that share their rules for names share the shortcut too.
    let is_same = |node: &Node| node.run == Some(run) && node.fork.jumps().contains(&restart);
    let quick = match flow.nodes.iter().position(is_same) {
        Some(known) => NodeId(known),
        None => add_quick(flow, quick, prefixes, restart),
    };
    start.remove(letters);
    start.bytes.push((letters, Jump::new(Move::Past, Target::Node(quick))));
}

/// Adds `quick`, with a look at the word between its run and its fork if there are `prefixes`.
fn add_quick(
    flow: &mut Flow,
    quick: Node,
    (keys, length): (Vec<u64>, usize),
    restart: Jump,
) -> NodeId {
    if keys.is_empty() {
        return flow.add(quick);
    }
    let entries: Vec<_> =
        keys.iter().map(|&low| Entry { low, high: 0, action: Action(0) }).collect();
    flow.prefixes.push(Prefixes { length, hash: PerfectHash::new(&entries) });
    let (name, run, check) = (quick.name, quick.run, Check::Prefix(flow.prefixes.len() - 1));
    let rest = flow.add(Node { run: None, ..quick });
    let fork = Fork::Test { check, yes: restart, no: Jump::to(rest) };
    flow.add(Node { name, run, char_run: None, fork })
}

impl Host<'_> {
    /// `None` unless every word that starts in `first` is one token, as the host's are. A scan that
    /// starts again then gets no less far than the run did, which keeps the time linear.
    fn differences(&self, first: StateId) -> Option<Differences> {
        let seldom = ByteSet::of(SELDOM) - self.class;
        let mut followers = ByteSet::EMPTY;
        let mut predecessors: VecMap<StateId, Vec<StateId>> = VecMap::default();
        let (mut stack, mut differing) = (vec![first], Vec::new());
        predecessors.get_or_insert(first, Vec::new());
        while let Some(id) = stack.pop() {
            for end in self.states.past_tests(id).into_iter().map(|end| &self.states[end]) {
                if end.accept.is_none() || !self.class.is_within(self.taken(end)) {
                    return None;
                }
                for &(_, to) in end.bytes.iter().filter(|edge| self.leaves_host(edge)) {
                    if predecessors.get(&to).is_none() {
                        stack.push(to);
                    }
                    predecessors.get_or_insert(to, Vec::new()).push(id);
                }
            }
            match self.followers(id, seldom) {
                Some(bytes) => followers = followers | bytes,
                None => differing.push(id),
            }
        }
        let mut suspects = VecMap::default();
        for &state in &differing {
            suspects.get_or_insert(state, true);
        }
        while let Some(state) = differing.pop() {
            for &from in predecessors.get(&state)? {
                if suspects.get(&from).is_none() {
                    suspects.get_or_insert(from, false);
                    differing.push(from);
                }
            }
        }
        Some(Differences { followers, suspects })
    }

    /// The bytes after a word on which it matters that the word ends in `id` and not in the host.
    /// `None` if they are not all among `seldom`, or if it matters in another way.
    fn followers(&self, id: StateId, seldom: ByteSet) -> Option<ByteSet> {
        let (state, host) = (&self.states[id], &self.states[self.id]);
        if let Some(Test { question: Question::After(_) | Question::When(_), yes, no }) = state.test
        {
            return Some(self.followers(yes, seldom)? | self.followers(no, seldom)?);
        }
        let bytes = state.differences(host) - self.class;
        let is_alike = state.action() == host.action()
            && state.chars == host.chars
            && (host.meets_fold || !state.meets_fold);
        (is_alike && bytes.is_within(seldom)).then_some(bytes)
    }

    /// The bytes that lead on from `state`. A character outside ASCII counts if it leads to the host,
    /// and can't be a keyword's Unicode fold.
    fn taken(&self, state: &State) -> ByteSet {
        match self.states.after_any_char(state) {
            Some(to) if to == self.id => state.live_bytes() | ByteSet::BEYOND_ASCII,
            _ => state.live_bytes() - fold_bytes(self.states, state),
        }
    }

    fn leaves_host(&self, &(bytes, to): &(ByteSet, StateId)) -> bool {
        to != self.id && !(bytes & self.class).is_empty()
    }

    /// The walks of one more byte that stay among the suspects. Those given have `length` bytes.
    fn walk(&self, walks: &[Walk], length: usize, differences: &Differences) -> Vec<Walk> {
        let mut longer = Vec::new();
        for &(key, state) in walks {
            for end in self.states.past_tests(state) {
                for &(bytes, to) in &self.states[end].bytes {
                    if differences.suspects.get(&to).is_some() && longer.len() <= 4 * MOST_PREFIXES
                    {
                        let add = |byte: &u8| (key | u64::from(byte | 0x20) << (8 * length), to);
                        longer.extend((bytes & self.class).bytes().iter().map(add));
                    }
                }
            }
        }
        if longer.len() <= 4 * MOST_PREFIXES {
            sort_by(&mut longer, Ord::cmp);
            longer.dedup();
        }
        longer
    }

    /// The keys of all words that can matter, and the length that they are cut to. That is as great
    /// as it can be before a class in some rule multiplies them.
    fn prefixes(&self, mut walks: Vec<Walk>, differences: &Differences) -> (Vec<u64>, usize) {
        let (mut keys, mut length) = (Vec::new(), 1);
        while length < LONGEST_PREFIX && walks.len() <= MOST_PREFIXES {
            let longer = self.walk(&walks, length, differences);
            if length >= 3 && longer.len() > (2 * walks.len()).clamp(32, MOST_PREFIXES) {
                break;
            }
            let whole =
                walks.iter().filter(|walk| differences.suspects.get(&walk.1) == Some(&true));
            keys.extend(whole.map(|walk| walk.0));
            (walks, length) = (longer, length + 1);
        }
        if walks.len() > MOST_PREFIXES {
            // A walk that has grown this large is not complete.
            return (vec![0; walks.len()], length);
        }
        keys.extend(walks.iter().map(|walk| walk.0));
        sort_by(&mut keys, Ord::cmp);
        keys.dedup();
        (keys, length)
    }
}
