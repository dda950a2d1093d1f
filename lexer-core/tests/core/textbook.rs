//! Known answers from the theory of regular languages. The cases are model-written.

use lexer_core::toolkit::{Format, Nfa};
use lexer_core::{ErrorKind, Grammar, Rule, TieBreak};

use crate::{grammar, lex, minimal};

#[test]
fn minimal_state_counts() {
    let cases = [
        ("(a|b)*abb", 4),
        ("(1|0)*1", 2),
        ("10(0|1)*", 3),
        ("1*(0|01)*", 3),
        ("((0|1)*00)|0", 3),
        ("a*ba*ba*ba*", 4),
        ("/o([z/]|o+z)*o+/", 5),
    ];
    for (pattern, states) in cases {
        let nfa = Nfa::from_regex(pattern).unwrap();
        for nfa in [nfa.without_epsilon().unwrap(), nfa] {
            let dfa = nfa.determinize().unwrap();
            assert_eq!(dfa.minimize().state_count(), states, "{pattern}");
            assert_eq!(dfa.minimize_by_table_filling().unwrap().state_count(), states, "{pattern}");
        }
    }
}

#[test]
fn the_subsets_of_ends_in_abb() {
    let table = "\
state  a  b  accepts  subset
→ 0    1  0           {0,1,2}
  1    1  2           {0,1,2,3}
  2    1  3           {0,1,2,4}
  3    1  0  Match    {0,1,2,5}
";
    let dfa = Nfa::from_regex("(a|b)*abb").unwrap().determinize().unwrap();
    assert_eq!(dfa.render(Format::Table), table);
}

#[test]
fn equivalent_patterns() {
    let families: [&[&str]; 5] = [
        &["(a*|b*)*", "(a*b*)*", "(a|b)*", "(a*b)*a*"],
        &["(ab)*a", "a(ba)*"],
        &["a*a*", "a*"],
        &["aa*", "a*a"],
        &["a(b|c)", "ab|ac"],
    ];
    let all =
        || families.iter().enumerate().flat_map(|(n, all)| all.iter().map(move |&one| (n, one)));
    for (family, first) in all() {
        for (other, second) in all() {
            let is_equivalent = Grammar::new().compare(first, second).unwrap().is_equivalent();
            assert_eq!(is_equivalent, family == other, "{first} and {second}");
        }
    }
}

#[test]
fn a_star_does_not_distribute_over_a_choice() {
    let comparison = Grammar::new().compare("(a|b)*", "a*|b*").unwrap();
    assert!(matches!(&comparison.only_first.unwrap().text[..], b"ab" | b"ba"));
    assert_eq!(comparison.only_second, None);
}

#[test]
fn a_right_linear_grammar() {
    let mut grammar = grammar(&[("Start", "(?&A)")]);
    grammar.define("A", "0|0(?&B)|1(?&D)");
    grammar.define("B", "0(?&D)|1(?&C)");
    grammar.define("C", "0|0(?&B)|1(?&D)");
    grammar.define("D", "0(?&D)|1(?&D)");
    assert!(grammar.compare("(?&A)", "0(10)*").unwrap().is_equivalent());
    assert_eq!(minimal(&grammar).state_count(), 2);
    assert_eq!(lex(&grammar.compile().unwrap(), "010100"), ["Start:01010", "Start:0"]);
}

#[test]
fn a_left_linear_grammar() {
    let mut grammar = Grammar::new();
    grammar.define("letter", "[a-z]");
    grammar.define("digit", "[0-9]");
    grammar.define("I", "(?&letter)|(?&I)(?&letter)|(?&I)(?&digit)");
    assert!(grammar.compare("(?&I)", "[a-z][a-z0-9]*").unwrap().is_equivalent());
}

#[test]
fn linear_grammars_may_derive_the_empty_string_and_be_used_anywhere() {
    for pattern in ["|a(?&S)", "|(?&S)a", "(a(?&S))?", "(?&S)?a|", "(?&S)|a*"] {
        let mut grammar = Grammar::new();
        grammar.define("S", pattern);
        let comparison = grammar.compare("(?&S)b(?&S)(c(?&S))+", "a*ba*(ca*)+").unwrap();
        assert!(comparison.is_equivalent(), "{pattern}: {comparison:?}");
    }
}

#[test]
fn other_recursion_is_refused_with_a_pointer_to_modes() {
    for (s, t) in
        [("a(?&S)b|c", "d"), ("a(?&T)|c", "(?&S)b"), ("(?&S)(?&S)|a", "d"), ("a(?&S)*", "d")]
    {
        let mut grammar = grammar(&[("Start", "(?&S)")]);
        grammar.define("S", s);
        grammar.define("T", t);
        let errors = Nfa::new(&grammar).unwrap_err();
        assert_eq!((errors.len(), &errors[0].kind), (1, &ErrorKind::Recursion), "{s}");
        assert!(errors.to_string().contains("modes"));
    }
}

#[test]
fn the_first_rule_listed_wins() {
    let mut grammar = grammar(&[("First", "a"), ("Second", "abb"), ("Third", "a*b+")]);
    grammar.add(Rule::regex("Other", "(?s:.)"));
    grammar.tie_break = TieBreak::First;
    let automaton = grammar.compile().unwrap();
    assert_eq!(lex(&automaton, "abb"), ["Second:abb"]);
    assert_eq!(lex(&automaton, "aabb"), ["Third:aabb"]);
    assert_eq!(lex(&automaton, "abbb"), ["Third:abbb"]);
    assert_eq!(lex(&automaton, "aa"), ["First:a", "First:a"]);
    assert_eq!(lex(&automaton, "b\né"), ["Third:b", "Other:\n", "Other:é"]);
}
