//! The item, drawn on its text, with what was rolled back and what the lexer knew.

use annotate_snippets::Level;
use lexer_core::toolkit::{Explanation, Verdict};
use lexer_core::{Fault, ModeChange};

use super::case::{Case, Found};
use crate::lexer::Reason;
use crate::text::escape::excerpt;
use crate::text::snippet::{Drawing, Mark};

/// `part` is the match at the place, if `more` joins it to the whole.
pub fn draw(case: &Case<'_>, whole: &Found<'_>, part: Option<&Found<'_>>, colors: bool) -> String {
    let Found { token, item, .. } = whole;
    let Found { token: matched, scan, .. } = part.unwrap_or(whole);
    let text = excerpt(&case.text[token.span.clone()]);
    let (level, title) = match (&item.error, item.kind) {
        (Some(reason @ Reason::Rejected(_)), _) => (Level::ERROR, reason.to_string()),
        (Some(reason), _) => (Level::ERROR, format!("{reason}: {text}")),
        _ if item.is_skipped => (Level::INFO.with_name("skipped"), text),
        (_, kind) => {
            (Level::INFO.with_name("token"), format!("{} {text}", kind.unwrap_or_default()))
        }
    };
    let message = [vec![title], facts(case, whole, part)].concat().join("\n");

    let own = matched.match_start()..matched.span.end;
    let mut marks = vec![Mark { range: token.span.clone(), label: String::new() }];
    marks.extend(part.map(|_| Mark { range: own.clone(), label: "this part".to_owned() }));
    let attempts =
        scan.iter().flat_map(|scan| &scan.attempts).filter(|it| it.verdict != Verdict::Off);
    let farthest = attempts.max_by_key(|attempt| attempt.reach).filter(|it| it.reach > own.end);
    if let Some(attempt) = farthest {
        let label = format!("read for `{}`, then rolled back", case.lexer.rule_name(attempt.rule));
        marks.push(Mark { range: own.end..attempt.reach, label });
    }
    if let Some(at) = whole.opened_at.filter(|_| token.fault() == Some(Fault::Unclosed)) {
        marks.push(Mark { range: at..at, label: "opened here".to_owned() });
    }
    Drawing { level, message: &message, path: &case.path, text: case.text, marks }.render(colors)
}

fn facts(case: &Case<'_>, whole: &Found<'_>, part: Option<&Found<'_>>) -> Vec<String> {
    let Found { token, scan, opened_at, .. } = part.unwrap_or(whole);
    let mut facts = Vec::new();
    if let Some(Explanation { mode, last, .. }) = scan {
        let last = last.map(|rule| format!("after `{}`", case.lexer.rule_name(rule)));
        facts.push(format!(
            "in mode `{mode}`, {}",
            last.as_deref().unwrap_or("with no token before it")
        ));
    }
    if let Some(at) = opened_at.filter(|&at| at < whole.token.span.start) {
        facts.push(format!("the outermost open mode was pushed at {}", case.place(at)));
    }
    if let (Some(_), Some(kind)) = (&whole.item.error, whole.item.kind) {
        facts.push(format!("`on_error` yields it as `{kind}`"));
    }
    for (name, span) in &whole.item.groups {
        let text = span.clone().map(|span| format!("holds {}", excerpt(&case.text[span])));
        facts.push(format!("the group `{name}` {}", text.as_deref().unwrap_or("took no part")));
    }
    let Some(rule) = token.rule.ok().filter(|_| token.fault().is_none()) else { return facts };
    let (definition, modes) = (&case.automaton.rules()[rule.index()], case.automaton.modes());
    facts.extend(match &modes.changes[rule.index()] {
        _ if scan.is_none() => None,
        Some(ModeChange::Push(mode)) => {
            Some(format!("it pushes the mode `{}`", modes.names[mode.index()]))
        }
        Some(ModeChange::Goto(mode)) => {
            Some(format!("it goes to the mode `{}`", modes.names[mode.index()]))
        }
        Some(_) => Some("it pops the mode".to_owned()),
        None => None,
    });
    let origin = match (scan, definition.pattern()) {
        _ if part.is_some() => "`more` joins this part to what follows",
        (None, _) if token.span.start == case.text.len() => "the end of the input yields it",
        (None, _) => "the line's indentation differs from the open block's",
        (Some(_), None) => "it is the fallback, which runs to where a rule matches",
        _ if token.is_skipped() && !definition.is_skip() => {
            "layout drops it: its line has no token"
        }
        _ if whole.item.is_skipped && !token.is_skipped() => "its callback skips it",
        _ if token.match_start() > token.span.start => "`more` has joined earlier text to it",
        _ => return facts,
    };
    facts.push(origin.to_owned());
    facts
}
