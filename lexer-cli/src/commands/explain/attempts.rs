//! A table of what each rule made of the text.

use std::cmp::Reverse;
use std::io;

use anstyle::Style;
use lexer_core::toolkit::{Attempt, Explanation, Verdict};
use lexer_core::{Fault, Matching, Token};
use unicode_width::UnicodeWidthStr;

use super::case::{Case, Found};
use crate::console::{BOLD, Console, GREEN};
use crate::text::escape::{counted, excerpt, listed, printable};

/// How many rules that start and don't match get a row. Most keywords share a letter with a name.
const MOST_FAILURES: usize = 6;

pub fn print(
    case: &Case<'_>,
    Found { token, scan, .. }: &Found<'_>,
    console: &mut Console<'_>,
) -> io::Result<()> {
    let Some(scan) = scan else { return Ok(()) };
    let start = token.match_start();
    let (mut started, idle): (Vec<_>, Vec<_>) =
        scan.attempts.iter().partition(|it| it.reach > start);
    started.sort_by_key(|it| (it.verdict != Verdict::Won, Reverse((it.end, it.reach))));
    let matches = started.iter().filter(|it| it.end.is_some()).count();
    let hidden = started.split_off(started.len().min(matches + MOST_FAILURES));

    let mut rows =
        vec![(BOLD, ["rule", "line", "pattern", "matches", "outcome"].map(str::to_owned))];
    for attempt in &started {
        let rule = &case.automaton.rules()[attempt.rule.index()];
        let cells = [
            if rule.is_skip() && case.lexer.report.is_some() { "(skip)" } else { rule.name() }
                .to_owned(),
            case.lexer.rules[attempt.rule.index()].line.to_string(),
            shortened(&String::from_utf8_lossy(rule.pattern().unwrap_or_default())),
            attempt.end.map_or("-".to_owned(), |end| excerpt(&case.text[start..end])),
            outcome(case, attempt, scan, token),
        ];
        rows.push((if attempt.verdict == Verdict::Won { GREEN } else { Style::new() }, cells));
    }
    writeln!(console.output)?;
    if !started.is_empty() {
        print_table(&rows, console)?;
    }
    if !hidden.is_empty() {
        let names = listed(hidden.iter().map(|it| case.lexer.rule_name(it.rule)));
        writeln!(console.output, "{} failed as soon or sooner.", printable(&names))?;
    }
    if !idle.is_empty() {
        let count = counted(idle.len(), if started.is_empty() { "rule" } else { "other rule" });
        writeln!(console.output, "{count} can't start with {} here.", case.symbol(start))?;
    }
    match token.fault() {
        Some(Fault::NoMatch | Fault::Unfinished)
            if matches == 0 || started[0].verdict != Verdict::Won =>
        {
            print_expected(case, scan, console)
        }
        _ => Ok(()),
    }
}

fn print_expected(
    case: &Case<'_>,
    scan: &Explanation,
    console: &mut Console<'_>,
) -> io::Result<()> {
    let attempts = Vec::from_iter(scan.attempts.iter().filter(|it| it.verdict != Verdict::Off));
    let Some(reach) = attempts.iter().map(|attempt| attempt.reach).max() else { return Ok(()) };
    let mut labels = Vec::new();
    for label in attempts.iter().filter(|it| it.reach == reach).flat_map(|it| &it.expected) {
        if !labels.contains(&label.as_str()) {
            labels.push(label.as_str());
        }
    }
    if labels.is_empty() {
        return Ok(());
    }
    let (place, found, labels) =
        (case.place(reach), case.symbol(reach), printable(&labels.join(" ")));
    writeln!(
        console.output,
        "At {place}, in place of {found}, one of these could have come next: {labels}"
    )
}

fn outcome(case: &Case<'_>, attempt: &Attempt, scan: &Explanation, token: &Token) -> String {
    let winner = scan.attempts.iter().find(|it| it.verdict == Verdict::Won);
    match attempt.verdict {
        Verdict::Won => victory(attempt, scan, token),
        Verdict::Off => {
            let flags = case.automaton.rules()[attempt.rule.index()].flags();
            let is_set =
                |flag: &String| case.flags.iter().rfind(|it| it.0 == flag).is_some_and(|it| it.1);
            match scan.last {
                _ if !flags.iter().all(is_set) => "is off: its `when` counts as false".to_owned(),
                Some(last) => format!("is off after `{}`", case.lexer.rule_name(last)),
                None => "is off at the start".to_owned(),
            }
        }
        Verdict::Shorter => "is shorter".to_owned(),
        Verdict::Inherited => "is inherited, and the winner is nearer".to_owned(),
        Verdict::LowerPriority => {
            format!(
                "has priority {}, below {}",
                attempt.priority,
                winner.map_or(0, |it| it.priority)
            )
        }
        Verdict::Unconditional => "has no condition".to_owned(),
        Verdict::NotLiteral => "is a pattern, of the same priority".to_owned(),
        Verdict::ListedLater if case.lexer.grammar.matching == Matching::First => {
            "is listed later, under `matching = first`".to_owned()
        }
        Verdict::ListedLater => "is listed later".to_owned(),
        _ => {
            let read = excerpt(&case.text[token.match_start()..attempt.reach]);
            match &attempt.expected {
                Some(expected) => format!(
                    "reads {read}, needs {expected} and finds {}",
                    case.symbol(attempt.reach)
                ),
                None => format!("reads {read}, and a look-around or an anchor fails"),
            }
        }
    }
}

/// Names the last of the matching rules that it took to beat the closest rival.
fn victory(attempt: &Attempt, scan: &Explanation, token: &Token) -> String {
    let reasons = [
        (Verdict::ListedLater, "it is listed first"),
        (Verdict::NotLiteral, "a token beats a pattern"),
        (Verdict::Unconditional, "a condition beats none"),
        (Verdict::LowerPriority, &format!("the highest priority, {}", attempt.priority)),
        (Verdict::Inherited, "a nearer rule beats an inherited one"),
        (Verdict::Shorter, "the longest match"),
    ];
    let reason =
        reasons.iter().find(|(verdict, _)| scan.attempts.iter().any(|it| it.verdict == *verdict));
    let closer = match token.fault() {
        Some(Fault::NoMatch | Fault::Unfinished) => ", but has no closer",
        None if attempt.end < Some(token.span.end) => ", and runs on to its closer",
        _ => "",
    };
    format!("wins: {}{closer}", reason.map_or("the only match", |(_, text)| text))
}

fn shortened(pattern: &str) -> String {
    let line = pattern.replace('\n', "\\n").replace('\r', "\\r").replace('\t', "\\t");
    line.char_indices().nth(32).map_or(line.clone(), |(cut, _)| format!("{}…", &line[..cut]))
}

fn print_table<const N: usize>(
    rows: &[(Style, [String; N])],
    console: &mut Console<'_>,
) -> io::Result<()> {
    let width = |column: usize| rows.iter().map(|row| printable(&row.1[column]).width()).max();
    let widths = Vec::from_iter((0..N).filter_map(width));
    for (style, cells) in rows {
        let padded =
            |(cell, width): (String, &usize)| cell.clone() + &" ".repeat(width + 2 - cell.width());
        let line =
            String::from_iter(cells.iter().map(|cell| printable(cell)).zip(&widths).map(padded));
        let style = console.style(*style);
        writeln!(console.output, "{style}{}{style:#}", line.trim_end())?;
    }
    Ok(())
}
