//! Random rules with a back-reference.

use fastrand::Rng;

use super::patterns::{Palette, number_groups, one_in, pick};
use crate::spec::{Closer, Pattern, RuleSpec};

/// An opener, and what stands before and after the reference. They are shaped like raw strings, long
/// brackets, dollar quotes, here-documents, fences and `sed`'s delimiters.
const SHAPES: &[[&str; 3]] = &[
    ["k(?<tag>-*)0", "0", ""],
    [r"(?<g>[ab]?)0(?<tag>[aé]{0,3})\(", r"\)", "0"],
    [r"\[(?<tag>=*)\[", r"\]", r"\]"],
    ["-(?<tag>[ab]*)-", "-", "-"],
    ["é(?<tag>[a-c]+?)b*é", "é(?<g>s*)", "(?<g>k{0,2})"],
    [r"<(?<tag>[ab]+)\n", "(?m:^)", "(?m:$)"],
    [r"<(?<tag>[a-zя]+)(?<g> .*)?\n", r"(?m:^)[ \t]*", r"\b"],
    [r"<(?<tag>[ab]+)\r?\n", r"\n", r"\r?\n"],
    [r"(?<tag>-{2,})(?<g>[a-z]*)\n", "(?m:^) {0,3}", "-*(?m:$)"],
    ["(?<tag>[-0é])", "", ""],
    ["s(?<tag>[^a-z])", "", "(?<g>[ab]*)"],
    ["(?<tag>[ab])k", "-?", "(?!a)"],
    ["0(?<tag>[ab]*)_", "0k{1,2}", "(?:_|)"],
];
const BODIES: &[&str] = &["(?s:.)", "(?s:.)", "(?s:.)", ".", "[^c]", r"[^\s]", r"[\x00-\x7F]"];

pub(super) fn rule(rng: &mut Rng, palette: &Palette, bytes: bool) -> RuleSpec {
    let [opener, head, tail] = pick(rng, SHAPES);
    let class = if bytes && rng.bool() { "(?s-u:.)" } else { pick(rng, BODIES) };
    let repeat = format!("{class}{}", pick(rng, &["*?", "*?", "*?", "+?", "{2,}?"]));
    let body = if rng.bool() { format!("(?<g>{repeat})") } else { repeat };
    let mut groups = 0;
    let [opener, body, head, tail] =
        [opener, &body, head, tail].map(|part| number_groups(part, &mut groups));
    RuleSpec {
        closer: Some(Closer { body, head, tail }),
        ignore_case: one_in(rng, 10),
        ..RuleSpec::new(Pattern::regex(palette.behinds(rng) + &opener))
    }
}
