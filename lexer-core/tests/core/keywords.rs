//! A DFA without its keywords, plus the lookups, must lex as the whole grammar does.

use lexer_core::internal::{Case, ModeId, Scanner, State, UNICODE_FOLDS};
use lexer_core::{Automaton, Rule, RuleId};
use test_support::{Oracle, Spec};

use crate::{grammar, seeds};

/// The first token of `text`, or `None` if it takes a condition or the slow path for Unicode folds.
/// Generated lexers are tested on those.
fn first_token(
    automaton: &Automaton,
    scanner: &Scanner,
    text: &[u8],
    symbols: &[(u32, usize)],
) -> Option<Option<(RuleId, usize)>> {
    let (mut state, mut at, mut best) = (scanner.dfa.start, 0, None);
    for &(symbol, width) in symbols {
        let is_fold = || {
            UNICODE_FOLDS.iter().any(|fold| text[at..].starts_with(fold.1.to_string().as_bytes()))
        };
        if scanner.meets_fold[state.index()] && is_fold() {
            return None;
        }
        let State::Read { .. } = scanner.dfa[state] else { return None };
        let Some(next) = scanner.dfa[state].step(automaton.alphabet().class_of(symbol)) else {
            break;
        };
        let State::Read { accept, .. } = scanner.dfa[next] else { return None };
        (state, at) = (next, at + width);
        best = accept.map(|rule| (rule, at)).or(best);
    }
    Some(best.map(|(rule, end)| {
        let keyword = scanner.hosts.get(&rule).and_then(|host| {
            host.exact
                .get(&text[..end].to_vec())
                .or(host.folded.get(&text[..end].to_ascii_lowercase()))
        });
        (keyword.copied().unwrap_or(rule), end)
    }))
}

#[test]
fn lifting_changes_no_token() {
    let mut looked_up = 0;
    for seed in seeds(150) {
        let spec = Spec::valid(seed);
        let automaton = spec.compile();
        let scanner = automaton.scanner(ModeId::new(0));
        if scanner.hosts.entries().is_empty() {
            continue;
        }
        let oracle = Oracle::new(&spec);
        for text in spec.texts(seed, 60).into_iter().filter(|text| !text.is_empty()) {
            let symbols: Vec<_> = match spec.bytes {
                true => text.iter().map(|&byte| (byte.into(), 1)).collect(),
                false => String::from_utf8_lossy(&text)
                    .chars()
                    .map(|c| (c.into(), c.len_utf8()))
                    .collect(),
            };
            let Some(found) = first_token(&automaton, &scanner, &text, &symbols) else { continue };
            let (end, rules) = oracle.longest(0, &text, 0);
            let is_right = found.map_or(rules.is_empty(), |(rule, found_end)| {
                let beaten = rules.iter().any(|&other| oracle.beats(other, rule.index()));
                found_end == end && rules.contains(&rule.index()) && !beaten
            });
            let text = text.escape_ascii();
            assert!(is_right, "seed {seed}, \"{text}\": {found:?}\n{}", spec.to_enum("Token"));
            let left_dfa =
                |rule| scanner.dfa.states.iter().all(|state| state.accept() != Some(rule));
            looked_up += usize::from(found.is_some_and(|(rule, _)| left_dfa(rule)));
        }
    }
    assert!(looked_up >= 100, "only {looked_up} tokens were keywords");
}

#[test]
fn only_covered_keywords_leave_the_dfa() {
    let mut grammar = grammar(&[("Name", "[a-zA-Z]+")]);
    let exact = grammar.add(Rule::literal("If", "if"));
    let folded = grammar.add(Rule::literal("Ask", "ASK").ignore_case());
    let uncovered = grammar.add(Rule::literal("Int8", "i8"));
    let scanner = grammar.compile().unwrap().scanner(ModeId::new(0));
    let host = scanner.hosts.get(&RuleId::new(0)).unwrap();
    assert_eq!(host.exact.entries(), [(b"if".to_vec(), exact)]);
    assert_eq!(host.folded.entries(), [(b"ask".to_vec(), folded)]);
    assert_eq!(
        Vec::from_iter(scanner.folding.iter().map(|k| (k.rule, k.case))),
        [(folded, Case::Unicode)]
    );
    // The start, `i`, `i8` and any other name.
    assert_eq!(scanner.dfa.states.len(), 4);
    assert!(scanner.dfa.states.iter().any(|state| state.accept() == Some(uncovered)));
}
