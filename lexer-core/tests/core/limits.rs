//! Large grammars that must build, and larger ones that must be refused.

use lexer_core::toolkit::Nfa;
use lexer_core::{Encoding, ErrorKind, Errors, Grammar, Limit, Rule};

use crate::{grammar, lex};

/// The rule `Big` between two harmless ones.
fn around(pattern: &str) -> Grammar {
    grammar(&[("Arrow", "=>+"), ("Big", pattern), ("Tag", "<[^>]*>")])
}

#[track_caller]
fn assert_blames_big(errors: Option<Errors>, expected: Limit) {
    let errors = errors.expect("it should be refused");
    let [error] = &errors[..] else { panic!("{errors}") };
    assert!(
        matches!(error.kind, ErrorKind::TooLarge { limit, .. } if limit == expected),
        "{error}"
    );
    assert_eq!(error.name, "Big");
}

fn nested(depth: usize) -> String {
    format!("{}a{}", "(".repeat(depth), ")+".repeat(depth))
}

#[test]
fn a_counted_unicode_class_builds() {
    let automaton = grammar(&[("Word", r"\p{L}{1,16}")]).compile().unwrap();
    assert_eq!(automaton.state_count(), 17);
    let expected = [format!("Word:{}", "я".repeat(16)), "Word:я".to_owned()];
    assert_eq!(lex(&automaton, &"я".repeat(17)), expected);
}

#[test]
fn a_counted_unicode_class_builds_over_bytes() {
    let mut grammar = grammar(&[("Word", r"\p{L}{1,16}")]);
    grammar.encoding = Encoding::Bytes;
    assert_eq!(lex(&grammar.compile().unwrap(), &"я".repeat(17))[1..], ["Word:я"]);
}

#[test]
fn a_long_count_builds() {
    assert_eq!(grammar(&[("Hash", "[0-9a-f]{128}")]).compile().unwrap().state_count(), 129);
}

#[test]
fn a_long_literal_builds() {
    let text: String = ('\u{4E00}'..).take(3000).collect();
    let mut grammar = Grammar::new();
    grammar.add(Rule::literal("Long", &*text));
    let automaton = grammar.compile().unwrap();
    assert_eq!(automaton.state_count(), 3001);
    assert_eq!(lex(&automaton, &text), [format!("Long:{text}")]);
}

fn keywords(count: u64) -> Vec<String> {
    let word = |index: u64| {
        let digits = (index + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15).to_be_bytes();
        digits.iter().map(|digit| char::from(b'a' + digit % 26)).collect()
    };
    (0..count).map(word).collect()
}

#[test]
fn two_thousand_keywords_build() {
    let mut grammar = grammar(&[("Name", r"[_\p{XID_Start}]\p{XID_Continue}*")]);
    let words = keywords(2000);
    for word in &words {
        grammar.add(Rule::literal(word.to_uppercase(), &**word));
    }
    for encoding in [Encoding::Utf8, Encoding::Bytes] {
        grammar.encoding = encoding;
        let automaton = grammar.compile().unwrap();
        for word in &words {
            assert_eq!(lex(&automaton, word), [format!("{}:{word}", word.to_uppercase())]);
        }
        assert_eq!(lex(&automaton, "größe"), ["Name:größe"]);
    }
}

#[test]
fn word_boundaries_build_over_bytes() {
    let mut grammar = grammar(&[("Name", r"\w+"), ("Text", r#""[^"]*""#), ("Space", r"\s+")]);
    grammar.encoding = Encoding::Bytes;
    for word in keywords(50) {
        grammar.add(Rule::regex("Keyword", format!(r"{word}\b")));
    }
    grammar.add(Rule::regex("Size", r"[0-9]+px\b"));
    assert_eq!(lex(&grammar.compile().unwrap(), "1px 1pxя"), ["Size:1px", "Space: ", "Name:1pxя"]);
}

#[test]
fn an_exponential_dfa_is_refused() {
    assert_blames_big(around("[01]*1[01]{19}").compile().err(), Limit::DfaStates);
}

#[test]
fn nested_counts_are_refused() {
    assert_blames_big(around("((a{100}){100}){100}").compile().err(), Limit::NfaStates);
}

#[test]
fn deep_nesting_is_refused() {
    assert_blames_big(around(&nested(2000)).compile().err(), Limit::Nesting);
}

#[test]
fn every_kind_of_growth_is_refused() {
    let negations: String =
        ('\u{4E00}'..).step_by(2).take(1000).map(|c| format!("[^{c}]")).collect();
    let cases = [
        // Many classes, each spanning all the others.
        (&*negations, Limit::DfaStates),
        // Few states, each with a large subset.
        ("(a?){2000}b", Limit::DfaStates),
        // A large DFA for the look-ahead.
        ("a(?=[01]*1[01]{19}b)", Limit::DfaStates),
        // Small DFAs, and many look-aheads open at once.
        ("[01]+(?=[01]{19}1)", Limit::DfaStates),
        ("a{4294967295}", Limit::NfaStates),
        ("(?&x30)", Limit::NfaStates),
    ];
    for (pattern, limit) in cases {
        let mut grammar = around(pattern);
        (grammar.limits.nfa_states, grammar.limits.dfa_states) = (20_000, 3000);
        grammar.define("x0", "a");
        for level in 0..30 {
            grammar.define(format!("x{}", level + 1), format!("(?&x{level})(?&x{level})"));
        }
        assert_blames_big(grammar.compile().err(), limit);
    }
}

#[test]
fn a_limit_can_be_raised() {
    let mut counted = around("[01]*1[01]{7}a{300}");
    (counted.limits.nfa_states, counted.limits.dfa_states) = (300, 500);
    assert_blames_big(counted.compile().err(), Limit::NfaStates);
    counted.limits.nfa_states = 1000;
    assert_blames_big(counted.compile().err(), Limit::DfaStates);
    counted.limits.dfa_states = 1000;
    assert!(counted.compile().is_ok());
}

#[test]
fn no_stage_recurses_on_the_depth_of_a_pattern() {
    let mut deep = around(&nested(2000));
    deep.limits.nesting = 5000;
    let run = move || {
        let stages = Nfa::new(&deep).unwrap().without_epsilon().unwrap().determinize().unwrap();
        assert_eq!(stages.trace("aaa").count(), 1);
        lex(&deep.compile().unwrap(), "aaa")
    };
    let thread = std::thread::Builder::new().stack_size(128 << 10).spawn(run).unwrap();
    assert_eq!(thread.join().unwrap(), ["Big:aaa"]);
}

#[test]
fn the_toolkit_has_the_same_limits() {
    let mut small = around("[01]*1[01]{19}");
    small.limits.dfa_states = 1000;
    assert_blames_big(Nfa::new(&small).unwrap().determinize().err(), Limit::DfaStates);
    assert_eq!(small.compare("a", "[01]*1[01]{19}").unwrap_err()[0].name, "second");
    let quadratic = Nfa::new(&around("(a?){1000}b")).unwrap();
    assert_blames_big(quadratic.without_epsilon().err(), Limit::NfaStates);
    let long = Nfa::new(&around("a{3000}")).unwrap().determinize().unwrap();
    assert_blames_big(long.minimize_by_table_filling().err(), Limit::DfaStates);
}

#[test]
fn a_grammar_with_no_rule_matches_nothing() {
    let mut empty = Grammar::new();
    assert_eq!(lex(&empty.compile().unwrap(), "aé"), ["?:a", "?:é"]);
    assert_eq!(crate::minimal(&empty).state_count(), 1);
    // An error would have to blame a rule.
    (empty.limits.nfa_states, empty.limits.dfa_states) = (0, 0);
    assert_eq!(lex(&empty.compile().unwrap(), "a"), ["?:a"]);
}
