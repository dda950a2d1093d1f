//! The rest of a token whose opener has won: its pattern, with the tag written out in it.

use std::ops::Range;

use super::matcher::{Goal, Matcher};
use crate::hir;
use crate::spec::{Closer, RuleSpec, Spec};

pub(super) struct Rest<'a> {
    matcher: Matcher,
    text: &'a [u8],
    start: usize,
    /// The end of the token, or else where the repeat has to stop.
    pub end: Result<usize, usize>,
}

impl<'a> Rest<'a> {
    pub fn new(spec: &Spec, rule: &RuleSpec, tag: &[u8], text: &'a [u8], start: usize) -> Self {
        let Closer { body, head, tail } = rule.closer.as_ref().expect("the rule has a closer");
        let matcher_of = |pattern: &str| Matcher::new(&hir::parse(spec, rule, pattern));
        let matcher = matcher_of(&format!("{body}{head}(?-iu:{}){tail}", hir::escape_bytes(tag)));
        let end = matcher.backtrack(text, start, Goal::First).end.ok_or_else(|| {
            let any_count = body.replace("+?", "*").replace("{2,}?", "*");
            matcher_of(&any_count).backtrack(text, start, Goal::Longest).end.unwrap_or(start)
        });
        Self { matcher, text, start, end }
    }

    pub fn group(&self, name: &str) -> Option<Range<usize>> {
        self.matcher.group(self.text, self.start..self.end.ok()?, name)
    }
}
