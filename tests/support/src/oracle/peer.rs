//! A second opinion from `fancy-regex`, on the forms that `regex` lacks.

use fancy_regex::{Regex, RegexInput};

use super::matcher::Matcher;
use crate::hir::without_subpatterns;
use crate::spec::{Pattern, RuleSpec, Spec};

/// A whole rule. Its group `opener` is the part that competes with other rules.
pub(super) struct Peer(Regex);

impl Peer {
    /// `None` for a rule that needs no second opinion, or on which it has none to give.
    pub fn new(spec: &Spec, rule: &RuleSpec, matcher: &Matcher) -> Option<Self> {
        let source = String::from_utf8(rule.source()).ok()?;
        let (opener, closer) = source.split_at(rule.pattern.source().len());
        let opener = without_subpatterns(spec, opener);
        let has = |forms: &[&str]| forms.iter().any(|form| opener.contains(form));
        let is_fancy =
            spec.perl_order || !closer.is_empty() || has(&["(?=", "(?!", "(?<=", "(?<!"]);
        // It has no bytes and no ASCII-only flag, and `(?U)` makes its possessive repeats lazy. After
        // an empty round it leaves a repeat or not, by whether it gave that part to `regex`.
        let is_silent = spec.bytes
            || has(&["(?-u"])
            || spec.perl_order && has(&["(?U"])
            || matcher.has_empty_round();
        if !is_fancy || is_silent || matches!(rule.pattern, Pattern::Literal(_)) {
            return None;
        }
        let flags = if rule.ignore_case || spec.ignore_case { "(?i)" } else { "" };
        let closer = closer.replace(r"\k<tag>", r"(?-i:\k<tag>)");
        let pattern = format!("{flags}(?<opener>{opener}){closer}");
        Some(Self(Regex::new(&pattern).unwrap_or_else(|error| panic!("{error} in {pattern}"))))
    }

    /// Where the first match at `start` ends, where its opener ends, and the length of its tag. The
    /// outer `None` is for a text on which backtracking takes too long.
    pub fn first(&self, text: &[u8], start: usize) -> Option<Option<[usize; 3]>> {
        let text = std::str::from_utf8(text).expect("a text for a `str` lexer is UTF-8");
        let found = self.0.captures_input(RegexInput::new(text).from_pos(start).anchored(true));
        Some(found.ok()?.and_then(|found| {
            let tag = found.name("tag").map_or(0, |tag| tag.range().len());
            Some([found.get(0)?.end(), found.name("opener")?.end(), tag])
        }))
    }
}
