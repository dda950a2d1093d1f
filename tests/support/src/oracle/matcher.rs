//! One pattern, tried by itself.
//!
//! No `regex` search says where a failed match stopped or lets a look-around veto a match, so this
//! backtracks over `regex-automata`'s NFA. Wherever a search can answer too, the two are compared.

use std::ops::Range;
use std::sync::OnceLock;

use regex_automata::nfa::thompson::{self, NFA, State, pikevm::PikeVM};
use regex_automata::util::look::{Look, LookMatcher};
use regex_automata::{Anchored, Input, MatchKind, PatternID};
use regex_syntax::hir::{self, Hir, HirKind};

use crate::hir::{Around, take_arounds};

pub(super) struct Matcher {
    /// With its look-arounds emptied.
    hir: Hir,
    nfa: NFA,
    /// Each look-around, with the index of its group.
    arounds: Vec<(usize, Around, Matcher)>,
    search: OnceLock<PikeVM>,
    whole_search: OnceLock<PikeVM>,
}

/// Which of the possible matches is wanted.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    Longest,
    First,
    /// The first that ends here.
    EndAt(usize),
}

#[derive(Default)]
pub(super) struct Tried {
    pub end: Option<usize>,
    /// How far some path got.
    pub reach: usize,
    /// Where each group of the match starts and ends, unless the goal is `Longest`.
    slots: Vec<Option<usize>>,
}

impl Matcher {
    pub fn new(hir: &Hir) -> Self {
        let mut taken = Vec::new();
        let hir = take_arounds(hir, &mut taken);
        let nfa = compile(&hir);
        let around = |(name, inside): &(String, Hir)| {
            let group = nfa.group_info().to_index(PatternID::ZERO, name)?;
            Some((group, Around::named(name)?, Self::new(inside)))
        };
        let arounds = taken.iter().filter_map(around).collect();
        Self { hir, nfa, arounds, search: OnceLock::new(), whole_search: OnceLock::new() }
    }

    pub fn default_priority(&self) -> usize {
        2 * shortest_path(&self.hir)
    }

    pub fn is_lazy(&self) -> bool {
        has_repeat(&self.hir, |repeat| !repeat.greedy)
    }

    /// Whether a round of some endless repeat can match nothing.
    pub fn has_empty_round(&self) -> bool {
        has_repeat(&self.hir, |repeat| {
            repeat.max.is_none() && repeat.sub.properties().minimum_len() == Some(0)
        })
    }

    /// A matcher must be run with one goal only.
    pub fn run(&self, text: &[u8], start: usize, goal: Goal) -> Tried {
        let tried = self.backtrack(text, start, goal);
        let misreads = self.nfa.look_set_any().contains_word_unicode()
            && (0..=text.len()).any(|at| follows_stray_byte(text, at));
        if self.arounds.is_empty() && start == 0 && !misreads {
            let kind = if goal == Goal::First { MatchKind::LeftmostFirst } else { MatchKind::All };
            let search = self.search.get_or_init(|| searcher(self.nfa.clone(), kind));
            let input = Input::new(text).anchored(Anchored::Yes);
            let end = search.find(&mut search.create_cache(), input).map(|found| found.end());
            assert_eq!(tried.end, end, "the oracle differs from `regex`");
        }
        tried
    }

    /// What the group holds, if the pattern has it, when the pattern matches exactly `span`.
    pub fn group(&self, text: &[u8], span: Range<usize>, name: &str) -> Option<Range<usize>> {
        let index = self.nfa.group_info().to_index(PatternID::ZERO, name)?;
        let slots = self.backtrack(text, span.start, Goal::EndAt(span.end)).slots;
        let group = slots[2 * index].zip(slots[2 * index + 1]).map(|(start, end)| start..end);
        if self.arounds.is_empty() && self.nfa.look_set_any().is_empty() {
            let search = self.whole_search.get_or_init(|| {
                let whole = Hir::concat(vec![self.hir.clone(), Hir::look(hir::Look::End)]);
                searcher(compile(&whole), MatchKind::LeftmostFirst)
            });
            let input = Input::new(&text[..span.end]).span(span).anchored(Anchored::Yes);
            let mut found = search.create_captures();
            search.search(&mut search.create_cache(), &input, &mut found);
            let theirs = found.get_group(index).map(|span| span.range());
            assert_eq!(group, theirs, "the oracle's group differs from `regex`'s");
        }
        group
    }

    pub fn backtrack(&self, text: &[u8], start: usize, goal: Goal) -> Tried {
        let mut tried = Tried { reach: start, ..Tried::default() };
        // The states visited at each offset from `start`.
        let mut visited = vec![Vec::new()];
        let slot_count = if goal == Goal::Longest { 0 } else { self.nfa.group_info().slot_len() };
        let mut stack = vec![(self.nfa.start_anchored(), start, vec![None; slot_count])];
        while let Some((id, at, mut slots)) = stack.pop() {
            if at > tried.reach {
                tried.reach = at;
                visited.push(Vec::new());
            }
            if visited[at - start].contains(&id) {
                continue;
            }
            visited[at - start].push(id);
            let (next, width) = match self.nfa.state(id) {
                State::ByteRange { trans } => (trans.matches(text, at).then_some(trans.next), 1),
                State::Sparse(edges) => (edges.matches(text, at), 1),
                State::Dense(edges) => (edges.matches(text, at), 1),
                &State::Look { look, next } => (holds(look, text, at).then_some(next), 0),
                &State::Capture { next, group_index, slot, .. } => {
                    if let Some(slot) = slots.get_mut(slot.as_usize()) {
                        *slot = Some(at);
                    }
                    (self.passes(group_index.as_usize(), text, at).then_some(next), 0)
                }
                State::Union { alternates } => {
                    stack.extend(alternates.iter().rev().map(|&next| (next, at, slots.clone())));
                    continue;
                }
                &State::BinaryUnion { alt1, alt2 } => {
                    stack.push((alt2, at, slots.clone()));
                    (Some(alt1), 0)
                }
                State::Match { .. } if goal == Goal::Longest => {
                    tried.end = tried.end.max(Some(at));
                    continue;
                }
                State::Match { .. } if goal == Goal::First || goal == Goal::EndAt(at) => {
                    return Tried { end: Some(at), slots, ..tried };
                }
                State::Match { .. } | State::Fail => continue,
            };
            stack.extend(next.map(|next| (next, at + width, slots)));
        }
        tried
    }

    /// False if `group` stands for a look-around that fails here.
    fn passes(&self, group: usize, text: &[u8], at: usize) -> bool {
        let Some((_, around, inside)) = self.arounds.iter().find(|around| around.0 == group) else {
            return true;
        };
        let matches = |from, goal| inside.backtrack(text, from, goal).end.is_some();
        let found = match (around.is_behind, inside.hir.properties().maximum_len()) {
            (true, longest) => (at.saturating_sub(longest.unwrap_or(at))..=at)
                .any(|from| matches(from, Goal::EndAt(at))),
            (false, _) => matches(at, Goal::First),
        };
        found != around.negated
    }
}

fn compile(hir: &Hir) -> NFA {
    let nfa = NFA::compiler().configure(thompson::Config::new().utf8(false)).build_from_hir(hir);
    nfa.expect("there is no size limit")
}

fn searcher(nfa: NFA, kind: MatchKind) -> PikeVM {
    let search = PikeVM::builder().configure(PikeVM::config().match_kind(kind)).build_from_nfa(nfa);
    search.expect("Unicode data is present")
}

fn shortest_path(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Literal(text) => {
            std::str::from_utf8(&text.0).map_or(text.0.len(), |s| s.chars().count())
        }
        HirKind::Class(_) => 1,
        HirKind::Repetition(repeat) => repeat.min as usize * shortest_path(&repeat.sub),
        HirKind::Alternation(items) => items.iter().map(shortest_path).min().unwrap_or(0),
        other => other.subs().iter().map(shortest_path).sum(),
    }
}

fn has_repeat(hir: &Hir, test: fn(&hir::Repetition) -> bool) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repeat) if test(repeat))
        || hir.kind().subs().iter().any(|sub| has_repeat(sub, test))
}

/// `regex` documents that bytes which are not UTF-8 are no word character. Its search, though,
/// looks back past a stray continuation byte, and takes `a\x80` to end in `a`. The documented
/// meaning is the contract, so it is shown a byte that it can't look past.
fn holds(look: Look, text: &[u8], at: usize) -> bool {
    match follows_stray_byte(text, at) {
        true => LookMatcher::new().matches(look, &[b"\xFF", &text[at..]].concat(), 1),
        false => LookMatcher::new().matches(look, text, at),
    }
}

fn follows_stray_byte(text: &[u8], at: usize) -> bool {
    matches!(text[..at].last(), Some(0x80..=0xBF))
        && !(at.saturating_sub(4)..at).any(|start| std::str::from_utf8(&text[start..at]).is_ok())
}
