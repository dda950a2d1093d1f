//! The matching rules, applied as plainly as they can be, on the automata of the `regex` crate.
//!
//! Each rule is tried by itself. No `regex` search says where a failed match stopped or lets a
//! look-ahead veto a match, so this backtracks over `regex-automata`'s NFA. Wherever a search can
//! answer too, the two are compared.

use std::ops::Range;

use lexer_core::Fault;
use regex_automata::nfa::thompson::{self, NFA, State, pikevm::PikeVM};
use regex_automata::util::look::{Look, LookMatcher};
use regex_automata::{Anchored, Input, MatchKind, PatternID};
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Hir, HirKind};

use crate::spec::{Change, Pattern, RuleSpec, Spec};

const MOST_PUSHED: usize = 256;

/// What a piece of text is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Variant(usize),
    Skip,
    Error(Fault),
}

pub type Lexeme = (Outcome, Range<usize>);

pub struct Oracle {
    spec: Spec,
    matchers: Vec<Matcher>,
    priorities: Vec<usize>,
}

impl Oracle {
    pub fn new(spec: &Spec) -> Self {
        let (mut matchers, mut priorities) = (Vec::new(), Vec::new());
        for rule in &spec.rules {
            let hir = plain_hir(spec, rule);
            priorities.push(rule.priority.unwrap_or(match &rule.pattern {
                _ if spec.first_wins => 0,
                Pattern::Literal(text) => 2 * text.len(),
                Pattern::Regex(_) => 2 * shortest_path(&hir),
            }));
            let mut matcher = Matcher::new(&hir);
            if let Pattern::Regex(alternatives) = &rule.pattern {
                for ahead in alternatives.iter().filter_map(|one| one.ahead.as_ref()) {
                    let hir = parse(spec, rule, &ahead.pattern);
                    matcher.aheads.push((Matcher::new(&hir), ahead.negated));
                }
            }
            matchers.push(matcher);
        }
        Self { spec: spec.clone(), matchers, priorities }
    }

    /// The tokens, skips and errors of `text`.
    pub fn lex(&self, text: &[u8]) -> Vec<Lexeme> {
        let mut lexemes = Vec::new();
        let (mut mode, mut pushed) = (0, Vec::new());
        let (mut start, mut at) = (0, 0);
        while at < text.len() {
            let (end, rules) = self.longest(mode, text, at);
            at = end;
            let winner = rules.iter().find(|&&a| !rules.iter().any(|&b| self.beats(b, a)));
            let outcome = match winner.map(|&rule| &self.spec.rules[rule]) {
                None => Outcome::Error(Fault::NoMatch),
                Some(rule) => match change_mode(rule.change, &mut mode, &mut pushed) {
                    Err(fault) => Outcome::Error(fault),
                    Ok(()) if rule.more => continue,
                    Ok(()) => rule.outcome(),
                },
            };
            lexemes.push((outcome, start..at));
            start = at;
        }
        if start < at || !pushed.is_empty() {
            lexemes.push((Outcome::Error(Fault::Unclosed), start..at));
        }
        lexemes
    }

    /// The end of the longest match at `start`, and the rules that have it. With no rule, the end
    /// of the error.
    pub fn longest(&self, mode: usize, text: &[u8], start: usize) -> (usize, Vec<usize>) {
        let in_mode = |&rule: &usize| self.spec.rules[rule].modes.contains(&mode);
        let rules = (0..self.matchers.len()).filter(in_mode);
        let tries: Vec<_> =
            rules.map(|rule| (rule, self.matchers[rule].run(text, start))).collect();
        if let Some(end) = tries.iter().filter_map(|(_, tried)| tried.end).max() {
            let longest = tries.iter().filter(|(_, tried)| tried.end == Some(end));
            return (end, longest.map(|&(rule, _)| rule).collect());
        }
        let reach = tries.iter().map(|(_, tried)| tried.reach).max().unwrap_or(start);
        let mut boundaries = (start + 1..=text.len())
            .filter(|&at| self.spec.bytes || !matches!(text.get(at), Some(0x80..=0xBF)));
        let first = boundaries.next().unwrap_or(start);
        (boundaries.take_while(|&at| at <= reach).last().unwrap_or(first), Vec::new())
    }

    /// Whether rule `a` wins over rule `b` at equal length.
    pub fn beats(&self, a: usize, b: usize) -> bool {
        let (first, second) = (&self.spec.rules[a], &self.spec.rules[b]);
        if self.priorities[a] != self.priorities[b] {
            return self.priorities[a] > self.priorities[b];
        }
        if self.spec.first_wins {
            return a < b;
        }
        matches!((&first.pattern, &second.pattern), (Pattern::Literal(_), Pattern::Regex(_)))
            && (first.priority, second.priority) == (None, None)
    }

    /// Whether neither rule wins at equal length, and it matters which does.
    pub fn ties(&self, a: usize, b: usize) -> bool {
        let effect = |rule: &RuleSpec| ((!rule.more).then(|| rule.outcome()), rule.change);
        !self.beats(a, b)
            && !self.beats(b, a)
            && effect(&self.spec.rules[a]) != effect(&self.spec.rules[b])
    }
}

fn change_mode(
    change: Option<Change>,
    mode: &mut usize,
    pushed: &mut Vec<usize>,
) -> Result<(), Fault> {
    match change {
        Some(Change::Push(_)) if pushed.len() == MOST_PUSHED => return Err(Fault::TooDeep),
        Some(Change::Push(inner)) => pushed.push(std::mem::replace(mode, inner)),
        Some(Change::Pop) => *mode = pushed.pop().ok_or(Fault::NothingToPop)?,
        Some(Change::Goto(other)) => *mode = other,
        None => {}
    }
    Ok(())
}

/// A rule's pattern in the syntax of the `regex` crate. The empty group `(?<a0>)` stands where
/// its first look-ahead is.
pub(crate) fn plain_hir(spec: &Spec, rule: &RuleSpec) -> Hir {
    let pattern = match &rule.pattern {
        Pattern::Literal(text) if rule.byte_string => {
            text.iter().map(|byte| format!(r"\x{byte:02X}")).collect()
        }
        Pattern::Literal(text) => regex_syntax::escape(&String::from_utf8_lossy(text)),
        Pattern::Regex(alternatives) => {
            let mut markers = (0..).map(|index| format!("(?<a{index}>)"));
            let marked = alternatives.iter().map(|one| {
                one.body.clone()
                    + &one.ahead.as_ref().and_then(|_| markers.next()).unwrap_or_default()
            });
            marked.collect::<Vec<_>>().join("|")
        }
    };
    parse(spec, rule, &pattern)
}

fn parse(spec: &Spec, rule: &RuleSpec, pattern: &str) -> Hir {
    let pattern = spec.subpatterns.iter().fold(pattern.to_owned(), |pattern, subpattern| {
        pattern.replace(&format!("(?&{})", subpattern.name), &format!("({})", subpattern.plain))
    });
    let mut parser = ParserBuilder::new();
    parser.utf8(false).unicode(!rule.byte_string).case_insensitive(rule.ignore_case);
    parser.build().parse(&pattern).unwrap_or_else(|error| panic!("{error}"))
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

fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repeat) if !repeat.greedy)
        || hir.kind().subs().iter().any(is_lazy)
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

struct Matcher {
    nfa: NFA,
    search: PikeVM,
    lazy: bool,
    /// Each look-ahead, and whether it is negated.
    aheads: Vec<(Matcher, bool)>,
}

struct Tried {
    end: Option<usize>,
    /// How far some path got.
    reach: usize,
}

impl Matcher {
    fn new(hir: &Hir) -> Self {
        let lazy = is_lazy(hir);
        let mut compiler = NFA::compiler();
        let nfa = compiler.configure(thompson::Config::new().utf8(false)).build_from_hir(hir);
        let nfa = nfa.expect("there is no size limit");
        let kind = if lazy { MatchKind::LeftmostFirst } else { MatchKind::All };
        let mut builder = PikeVM::builder();
        let search =
            builder.configure(PikeVM::config().match_kind(kind)).build_from_nfa(nfa.clone());
        Self { nfa, search: search.expect("Unicode data is present"), lazy, aheads: Vec::new() }
    }

    fn run(&self, text: &[u8], start: usize) -> Tried {
        let tried = self.backtrack(text, start);
        let misreads = self.nfa.look_set_any().contains_word_unicode()
            && (0..=text.len()).any(|at| follows_stray_byte(text, at));
        if self.aheads.is_empty() && start == 0 && !misreads {
            let input = Input::new(text).anchored(Anchored::Yes);
            let found = self.search.find(&mut self.search.create_cache(), input);
            assert_eq!(
                tried.end,
                found.map(|found| found.end()),
                "the oracle differs from `regex`"
            );
        }
        tried
    }

    fn backtrack(&self, text: &[u8], start: usize) -> Tried {
        let mut tried = Tried { end: None, reach: start };
        // The states visited at each offset from `start`.
        let mut visited = vec![Vec::new()];
        let mut stack = vec![(self.nfa.start_anchored(), start)];
        while let Some((id, at)) = stack.pop() {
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
                &State::Capture { next, group_index, .. } => {
                    (self.passes(group_index.as_usize(), text, at).then_some(next), 0)
                }
                State::Union { alternates } => {
                    stack.extend(alternates.iter().rev().map(|&next| (next, at)));
                    continue;
                }
                &State::BinaryUnion { alt1, alt2 } => {
                    stack.push((alt2, at));
                    (Some(alt1), 0)
                }
                State::Fail => continue,
                State::Match { .. } if self.lazy => return Tried { end: Some(at), ..tried },
                State::Match { .. } => {
                    tried.end = tried.end.max(Some(at));
                    continue;
                }
            };
            stack.extend(next.map(|next| (next, at + width)));
        }
        tried
    }

    /// False if `group` marks a look-ahead that fails here.
    fn passes(&self, group: usize, text: &[u8], at: usize) -> bool {
        self.nfa.group_info().to_name(PatternID::ZERO, group).is_none_or(|name| {
            let (ahead, negated) = &self.aheads[name[1..].parse::<usize>().expect("a marker")];
            ahead.backtrack(text, at).end.is_some() != *negated
        })
    }
}
