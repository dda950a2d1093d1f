//! Which rule takes the text at one place, and how much of it.

use lexer_core::Fault;

use super::closer::Rest;
use super::matcher::{Goal, Matcher, Tried};
use super::peer::Peer;
use crate::hir;
use crate::piece::Groups;
use crate::spec::{After, Pattern, RuleSpec, Spec};

pub struct Oracle {
    pub(super) spec: Spec,
    matchers: Vec<Matcher>,
    peers: Vec<Option<Peer>>,
    priorities: Vec<usize>,
}

/// What decides which rules apply.
#[derive(Clone, Copy, Default)]
pub(super) struct Context {
    pub mode: usize,
    pub last: Option<usize>,
    pub flags: u8,
}

impl Context {
    pub fn allows(&self, after: &Option<After>) -> bool {
        after.as_ref().is_none_or(|after| after.variants.contains(&self.last) != after.negated)
    }
}

impl Oracle {
    pub fn new(spec: &Spec) -> Self {
        let matchers: Vec<_> =
            spec.rules.iter().map(|rule| Matcher::new(&hir::of_rule(spec, rule))).collect();
        let priority = |(rule, matcher): (&RuleSpec, &Matcher)| {
            rule.priority.unwrap_or(match &rule.pattern {
                _ if spec.first_wins => 0,
                Pattern::Literal(text) => 2 * text.len(),
                Pattern::Regex(_) => matcher.default_priority(),
            })
        };
        let priorities = spec.rules.iter().zip(&matchers).map(priority).collect();
        let peers = spec
            .rules
            .iter()
            .zip(&matchers)
            .map(|(rule, matcher)| Peer::new(spec, rule, matcher))
            .collect();
        Self { spec: spec.clone(), matchers, peers, priorities }
    }

    /// The end of the longest match at `start`, and the rules that have it. With no rule, the end
    /// of the error.
    pub fn longest(&self, mode: usize, text: &[u8], start: usize) -> (usize, Vec<usize>) {
        let tries = self.try_all(Context { mode, ..Context::default() }, text, start);
        let Some(end) = tries.iter().filter_map(|(_, tried)| tried.end).max() else {
            return (self.failure(&tries, text, start).0, Vec::new());
        };
        (end, tries.iter().filter(|(_, tried)| tried.end == Some(end)).map(|x| x.0).collect())
    }

    /// The end of what the scan at `start` takes, and the rule that wins or why none does.
    pub(super) fn scan(
        &self,
        context: Context,
        text: &[u8],
        start: usize,
    ) -> (usize, Result<usize, Fault>) {
        let tries = self.try_all(context, text, start);
        let mut matches: Vec<_> =
            tries.iter().filter_map(|(rule, tried)| Some((tried.end?, *rule))).collect();
        if !self.spec.perl_order {
            let longest = matches.iter().map(|&(end, _)| end).max();
            matches.retain(|&(end, _)| Some(end) == longest);
        }
        let nearest = matches.iter().map(|&(_, rule)| self.holders(context.mode, rule)).min();
        matches.retain(|&(_, rule)| Some(self.holders(context.mode, rule)) == nearest);
        let wins = |a| self.spec.perl_order || !matches.iter().any(|&(_, b)| self.beats(b, a));
        match matches.iter().find(|&&(_, rule)| wins(rule)) {
            Some(&(end, rule)) => (end, Ok(rule)),
            None => {
                let (end, fault) = self.failure(&tries, text, start);
                (end, Err(fault))
            }
        }
    }

    /// The end of the token whose rule won with `start..end`, and its groups. A rule with a closer
    /// can still fail.
    pub(super) fn finish(
        &self,
        index: usize,
        text: &[u8],
        (start, end): (usize, usize),
    ) -> (usize, Result<Groups, Fault>) {
        let rule = &self.spec.rules[index];
        let group = |name: &str| self.matchers[index].group(text, start..end, name);
        if rule.closer.is_none() {
            return (end, Ok(rule.groups().iter().map(|name| group(name)).collect()));
        }
        let tag = &text[group("tag").expect("an opener has a tag")];
        let rest = Rest::new(&self.spec, rule, tag, text, end);
        // With no closer for this opener, a backtracking engine goes on to shorter ones.
        match self.peers[index].as_ref().and_then(|peer| peer.first(text, start)) {
            Some(Some([_, opener, length])) if (opener, length) != (end, tag.len()) => {}
            Some(theirs) => {
                let theirs = theirs.map(|[end, ..]| end);
                assert_eq!(rest.end.ok(), theirs, "{}", self.dispute(index, text, start));
            }
            None => {}
        }
        match rest.end {
            Ok(end) => {
                let either = |name: &String| group(name).or_else(|| rest.group(name));
                (end, Ok(rule.groups().iter().map(either).collect()))
            }
            Err(stop) if stop == text.len() => (stop, Err(Fault::Unfinished)),
            Err(stop) => (stop, Err(Fault::NoMatch)),
        }
    }

    fn try_all(&self, context: Context, text: &[u8], start: usize) -> Vec<(usize, Tried)> {
        let applies = |&(index, rule): &(usize, &RuleSpec)| {
            self.holders(context.mode, index) > 0
                && context.allows(&rule.after)
                && rule.when.is_none_or(|bit| context.flags >> bit & 1 != 0)
        };
        let rules = self.spec.rules.iter().enumerate().filter(applies);
        rules.map(|(index, _)| (index, self.try_one(index, text, start))).collect()
    }

    fn try_one(&self, rule: usize, text: &[u8], start: usize) -> Tried {
        let matcher = &self.matchers[rule];
        let peer = self.peers[rule].as_ref().filter(|_| self.spec.rules[rule].closer.is_none());
        if let Some(theirs) = peer.and_then(|peer| peer.first(text, start)) {
            let ours = matcher.backtrack(text, start, Goal::First).end;
            assert_eq!(ours, theirs.map(|[end, ..]| end), "{}", self.dispute(rule, text, start));
        }
        let is_first = self.spec.perl_order || matcher.is_lazy();
        matcher.run(text, start, if is_first { Goal::First } else { Goal::Longest })
    }

    fn dispute(&self, rule: usize, text: &[u8], start: usize) -> String {
        let (source, text) = (self.spec.rules[rule].source(), String::from_utf8_lossy(text));
        let source = String::from_utf8_lossy(&source);
        format!("the oracle differs from `fancy-regex` on {source} at {start} of {text:?}")
    }

    fn failure(&self, tries: &[(usize, Tried)], text: &[u8], start: usize) -> (usize, Fault) {
        let reach = tries.iter().map(|(_, tried)| tried.reach).max().unwrap_or(start);
        let mut boundaries = (start + 1..=text.len()).filter(|&at| self.is_boundary(text, at));
        let first = boundaries.next().unwrap_or(start);
        let end = boundaries.take_while(|&at| at <= reach).last().unwrap_or(first);
        (end, if reach == text.len() { Fault::Unfinished } else { Fault::NoMatch })
    }

    pub(super) fn is_boundary(&self, text: &[u8], at: usize) -> bool {
        self.spec.bytes || !matches!(text.get(at), Some(0x80..=0xBF))
    }

    /// How many of the mode and its ancestors have the rule, as their own or by inheritance.
    fn holders(&self, mode: usize, rule: usize) -> usize {
        let declared = self.spec.modes.iter().find(|declared| declared.mode == mode);
        let parent = declared.and_then(|declared| declared.parent);
        let modes = &self.spec.rules[rule].modes;
        match parent.map_or(0, |parent| self.holders(parent, rule)) {
            0 => usize::from(modes.is_empty() || modes.contains(&mode)),
            count => count + 1,
        }
    }

    /// Whether rule `a` wins over rule `b` at equal length, if inheritance doesn't decide.
    pub fn beats(&self, a: usize, b: usize) -> bool {
        let (first, second) = (&self.spec.rules[a], &self.spec.rules[b]);
        if self.priorities[a] != self.priorities[b] {
            return self.priorities[a] > self.priorities[b];
        }
        if first.is_conditional() != second.is_conditional() {
            return first.is_conditional();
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
