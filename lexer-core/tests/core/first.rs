//! Perl's order, possessive repeats, and ignoring case in a whole grammar.

use fastrand::Rng;
use lexer_core::internal::{Condition, ModeId, State};
use lexer_core::toolkit::Nfa;
use lexer_core::{Grammar, Matching, Mode, Rule};
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input};

use crate::patterns::{Forms, Tree, encoding, short_texts};
use crate::{errors, grammar, items, of_rules, seeds};

fn first(mut grammar: Grammar) -> Grammar {
    grammar.matching = Matching::First;
    grammar
}

#[test]
fn every_engine_agrees_with_backtracking() {
    let texts = short_texts(4);
    for seed in seeds(150) {
        let forms = Forms {
            unbounded: true,
            lazy: true,
            possessive: true,
            around: seed % 3 == 0,
            ..Forms::default()
        };
        let rng = &mut Rng::with_seed(seed);
        let trees = [Tree::random(rng, forms), Tree::random(rng, forms), Tree::Class(".", "ab-é")];
        let case = format!("{} then {}", trees[0], trees[1]);
        let mut grammar = first(of_rules(
            trees.iter().map(|tree| Rule::regex("Rule", tree.to_string()).distinct()),
        ));
        grammar.encoding = encoding(seed, &case);
        let automaton = grammar.compile().unwrap_or_else(|errors| panic!("{case}: {errors}"));
        let staged = Nfa::new(&grammar).unwrap().without_epsilon().unwrap().determinize().unwrap();
        for text in &texts {
            assert!(automaton.tokens(text).eq(automaton.simulate(text)), "{case} on {text}");
            assert!(
                automaton.tokens(text).eq(staged.trace(text).map(|scan| scan.token)),
                "{case} on {text}"
            );
            for token in automaton.tokens(text) {
                let end =
                    |rule: usize| Some((rule, *trees[rule].ends(text, token.span.start).first()?));
                let rule = token.rule.unwrap();
                assert_eq!(
                    Some((rule.index(), token.span.end)),
                    (0..3).find_map(end),
                    "{case} on {text}"
                );
                assert!(
                    automaton.warnings().iter().all(|dead| dead.rule != rule),
                    "{case} on {text}"
                );
            }
        }
    }
}

#[test]
fn alternatives_with_one_prefix_keep_their_order() {
    assert_eq!(items(&first(grammar(&[("A", "-a?ab|-a?c?")])), "-ab"), "A:-ab");
}

#[test]
fn flags_hold_in_later_alternatives_as_in_regex() {
    let texts = ["B", "b\n", "bb", "xB", "xb\n", "xbb", "é", "xé", "A", "xBB"];
    for flags in ["i", "s", "m", "U", "-u", "is"] {
        for shape in [r"(?F)a|R", r"a(?F)|R", r"a|(?F)c|R", r"x(?:(?F)a|R)", r"x(?:a(?F)c|c|R)b?"] {
            for rest in ["b", "b$", "b+", r"\w", "b(?u:.)"] {
                let pattern = shape.replace('F', flags).replace('R', rest);
                let oracle = PikeVM::new(&pattern).unwrap();
                let automaton = first(grammar(&[("A", &pattern)])).compile().unwrap();
                for text in texts {
                    let input = Input::new(text).anchored(Anchored::Yes);
                    let expected = oracle.find(&mut oracle.create_cache(), input);
                    let token = automaton.tokens(text).next().unwrap();
                    let end = token.rule.ok().map(|_| token.span.end);
                    assert_eq!(end, expected.map(|found| found.end()), "{pattern} on {text:?}");
                }
            }
        }
    }
}

#[test]
fn a_mode_tries_its_own_rules_first() {
    let mut grammar =
        first(of_rules([Rule::regex("Long", "a+").in_mode("Base"), Rule::literal("Own", "a")]));
    grammar.declare_mode(Mode::new("Main").inherit("Base"));
    assert_eq!(items(&grammar, "aa"), "Own:a Own:a");
}

#[test]
fn a_hidden_rule_names_the_one_before_it() {
    let automaton = first(grammar(&[("Less", "<"), ("AtMost", "<=")])).compile().unwrap();
    assert!(automaton.warnings()[0].to_string().ends_with("it loses to `Less`"));
}

#[test]
fn a_possessive_repeat_is_tested_only_where_it_could_give_back() {
    let is_tested = |pattern| {
        let automaton = first(grammar(&[("A", pattern)])).compile().unwrap();
        let asks =
            |state: &State| matches!(state, State::Test { condition: Condition::Ahead(_), .. });
        automaton.dfa(ModeId::new(0)).states.iter().any(asks)
    };
    for pattern in [r"[^\p{L}]?+\p{L}++", "[0-9]{1,3}+", r"[^\s]++[\r\n]*+", r"\s++$"] {
        assert!(!is_tested(pattern), "{pattern}");
    }
    assert!(is_tested("[a-z]++[x0]"));
}

#[test]
fn a_tokenizer_pattern_builds_over_characters_and_bytes() {
    let pattern = r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++[\r\n]*+|\s++$|\s*[\r\n]|\s+(?!\S)|\s";
    let mut grammar = first(grammar(&[("P", pattern)]));
    for encoding in [lexer_core::Encoding::Utf8, lexer_core::Encoding::Bytes] {
        grammar.encoding = encoding;
        assert_eq!(items(&grammar, "я'LL  1234"), "P:я P:'LL P:  P:  P:123 P:4");
    }
}

#[test]
fn under_longest_match_a_possessive_is_a_repeat_with_a_warning() {
    let mut grammar = grammar(&[("A", "a++a"), ("B", "(?:b+)+"), ("C", "(?&c)(?i:(?&c))")]);
    grammar.define("c", "c{2}+");
    assert_eq!(items(&grammar, "aaa"), "A:aaa");
    let automaton = grammar.compile().unwrap();
    let parts =
        automaton.pattern_warnings().iter().map(|warning| &warning.pattern[warning.span.clone()]);
    assert_eq!(Vec::from_iter(parts), ["{2}+", "++"]);
}

#[test]
fn each_mistake_is_one_error() {
    let cases = [
        (Rule::regex("A", "a").priority(1), "remove the priority"),
        (Rule::regex("A", "(?:ab)++"), "only a repeat of one class"),
        (Rule::regex("A", "a+?+"), "both lazy and possessive"),
        (Rule::regex("A", "a(?=b?+c)"), "or a possessive repeat"),
    ];
    for (rule, expected) in cases {
        let found = errors(&first(of_rules([rule])));
        assert!(found.len() == 1 && found[0].contains(expected), "{expected}: {found:?}");
    }
}

#[test]
fn a_whole_grammar_can_ignore_case() {
    let mut grammar = of_rules([Rule::literal("If", "if"), Rule::regex("Text", "(?-i:N)(?&x)")]);
    grammar.define("x", "x");
    grammar.ignore_case = true;
    assert_eq!(items(&grammar, "IfNXn"), "If:If Text:NX NoMatch:n");
}
