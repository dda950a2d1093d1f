//! Equivalence and overlap.

use lexer_core::{Encoding, ErrorKind, Errors, Grammar, Witness};
use test_support::{Oracle, Pattern, RuleSpec, Spec};

use crate::{all_texts, seeds};

/// Only first, only second, and both.
fn answers(grammar: &Grammar, first: &str, second: &str) -> [Option<Witness>; 3] {
    let comparison = grammar
        .compare(first, second)
        .unwrap_or_else(|errors| panic!("{first} and {second}: {errors}"));
    [comparison.only_first, comparison.only_second, comparison.both]
}

#[test]
fn witnesses_are_right_and_shortest_by_the_oracle() {
    let texts = all_texts(&[b"a", b"b", b"-", b"\n", "é".as_bytes()], 3);
    let mut compared = 0;
    for seed in seeds(150) {
        let tiny = Spec::tiny(seed);
        let regexes = tiny.rules.iter().filter(|rule| matches!(rule.pattern, Pattern::Regex(_)));
        let rules: Vec<_> =
            regexes.take(2).map(|rule| RuleSpec::new(rule.pattern.clone())).collect();
        let spec = Spec { rules, subpatterns: tiny.subpatterns, ..Spec::default() };
        let sources =
            spec.rules.iter().map(|rule| String::from_utf8(rule.pattern.source()).unwrap());
        let [first, second] = &sources.collect::<Vec<_>>()[..] else { continue };
        let is_too_large = |errors: Errors| matches!(errors[0].kind, ErrorKind::TooLarge { .. });
        if spec.to_grammar().compare(&**first, &**second).is_err_and(is_too_large) {
            continue;
        }
        let (answers, oracle) = (answers(&spec.to_grammar(), first, second), Oracle::new(&spec));
        let case = format!("seed {seed}: {first} and {second}, {answers:?}");

        let kinds: [&[usize]; 3] = [&[0], &[1], &[0, 1]];
        let whole = |before: &[u8], text: &[u8]| match oracle.longest(
            0,
            &[before, text].concat(),
            before.len(),
        ) {
            (end, rules) if end == before.len() + text.len() => rules,
            _ => Vec::new(),
        };
        for (answer, kind) in answers.iter().zip(kinds) {
            // The oracle knows only longest matches, so it can't confirm one that text follows.
            if let Some(witness) = answer.as_ref().filter(|witness| witness.after.is_empty()) {
                assert_eq!(whole(&witness.before, &witness.text), kind, "{case}");
            }
        }
        for (length, text) in &texts {
            let Some(kind) = kinds.iter().position(|&kind| kind == whole(b"", text)) else {
                continue;
            };
            let Witness { text, after, .. } = answers[kind].as_ref().expect(&case);
            let letters = String::from_utf8([&text[..], after].concat()).unwrap().chars().count();
            assert!(letters <= *length, "{case}");
        }
        compared += 1;
    }
    assert!(compared >= 50, "only {compared} pairs");
}

#[test]
fn conditions_laziness_and_the_empty_string_count() {
    let cases = [
        ("a*", "a+", [Some(r#""""#), None, Some(r#""a""#)]),
        ("[0-9]+", "[a-z]+", [Some(r#""0""#), Some(r#""a""#), None]),
        ("a", r"a\b", [Some(r#""a" before "a""#), None, Some(r#""a""#)]),
        ("a(?=b)", "ab", [Some(r#""a" before "b""#), Some(r#""ab""#), None]),
        (r"a\b", r"a(?!\w)", [None, None, Some(r#""a""#)]),
        (r"(?s)/\*.*?\*/", r"/\*([^*]|\*+[^*/])*\*+/", [None, None, Some(r#""/**/""#)]),
        ("(?i)k", "[kK]", [Some("\"\u{212A}\""), None, Some(r#""k""#)]),
    ];
    for (first, second, expected) in cases {
        let found = answers(&Grammar::new(), first, second).map(|text| Some(text?.to_string()));
        assert_eq!(found.each_ref().map(Option::as_deref), expected, "{first} and {second}");
    }
}

#[test]
fn the_grammar_gives_the_encoding() {
    let mut grammar = Grammar::new();
    assert_eq!(grammar.compare("a", "(?-u:.)").unwrap_err()[0].name, "second");
    grammar.encoding = Encoding::Bytes;
    assert!(grammar.compare("é", &br"\xC3\xA9"[..]).unwrap().is_equivalent());
}
