//! The DFA that is built straight from the expression.

use lexer_core::toolkit::{Format, Positions};
use lexer_core::{ErrorKind, Grammar, Limit};
use test_support::Spec;

use crate::{grammar, minimal, seeds};

fn follows(grammar: &Grammar) -> Vec<Vec<usize>> {
    let positions = Positions::new(grammar).unwrap();
    (1..=positions.count()).map(|position| positions.followpos(position).to_vec()).collect()
}

#[test]
fn the_textbooks_pattern_has_its_table_and_four_states() {
    let textbook = grammar(&[("Match", "(a|b)*abb")]);
    assert_eq!(follows(&textbook), [&[1, 2, 3][..], &[1, 2, 3], &[4], &[5], &[6], &[]]);
    let table = "\
state  a  b  accepts  subset
→ 0    1  0           {1,2,3}
  1    1  2           {1,2,3,4}
  2    1  3           {1,2,3,5}
  3    1  0  Match    {1,2,3,6}
";
    let positions = Positions::new(&textbook).unwrap();
    assert_eq!(positions.determinize().unwrap().render(Format::Table), table);
    assert!(positions.render(Format::Dot).contains("2 -> 3 [label=\"b\"]"));
}

#[test]
fn positions_are_numbered_as_they_are_written() {
    let cases: [(&str, &[&[usize]]); 10] = [
        ("a|b", &[&[3], &[3]]),
        ("a|a", &[&[3], &[3]]),
        ("[a|b]", &[&[2]]),
        ("[0-9]a|[0-9]b", &[&[2], &[5], &[4], &[5]]),
        ("(?x) a | # or [\n b |", &[&[3], &[3]]),
        ("(?i)a+(?<name>b)?", &[&[1, 2, 3], &[3]]),
        ("a{2,}", &[&[2], &[2, 3]]),
        ("a{1,3}", &[&[2, 4], &[3, 4], &[4]]),
        ("(?&bit)(?&bit)", &[&[3, 4], &[3, 4], &[5], &[5]]),
        ("", &[]),
    ];
    for (pattern, expected) in cases {
        let mut grammar = grammar(&[("Match", pattern)]);
        grammar.define("bit", "0|1");
        assert_eq!(follows(&grammar), [expected, &[&[]]].concat(), "{pattern}");
    }
}

#[track_caller]
fn assert_agrees(grammar: &Grammar, positions: &Positions) {
    let direct = positions.determinize().unwrap().minimize();
    assert_eq!(direct.render(Format::Table), minimal(grammar).render(Format::Table), "{grammar:?}");
}

/// It may match the empty string, or nothing.
fn pattern(state: &mut u64, depth: u32) -> String {
    *state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
    let choice = (*state >> 33) as usize;
    let leaves = ["a", "b", "c", "a", "b", "[ab]", "[^a]", "é", "(?i:k)", "", r"[^\s\S]"];
    let repeats = ["*", "*", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}"];
    let mut inner = || pattern(state, depth - 1);
    match choice % 7 {
        kind if depth == 0 || kind == 0 => leaves[choice / 7 % leaves.len()].to_owned(),
        1 | 2 => format!("({}|{})", inner(), inner()),
        3 | 4 => inner() + &inner(),
        _ => format!("({}){}", inner(), repeats[choice / 7 % repeats.len()]),
    }
}

#[test]
fn random_patterns_minimise_as_by_subset_construction() {
    for mut seed in seeds(500) {
        let grammar = grammar(&[("Match", &pattern(&mut seed, 4))]);
        assert_agrees(&grammar, &Positions::new(&grammar).unwrap());
    }
}

#[test]
fn so_do_random_grammars_that_have_positions() {
    let mut count = 0;
    for grammar in seeds(300).map(|seed| Spec::valid(seed).to_grammar()) {
        match Positions::new(&grammar) {
            Ok(positions) => {
                assert_agrees(&grammar, &positions);
                count += 1;
            }
            Err(errors) => {
                assert!(matches!(errors[0].kind, ErrorKind::NoPositions { .. }), "{errors}")
            }
        }
    }
    assert!(count >= 20, "{count}");
}

#[test]
fn what_positions_cannot_express_is_refused() {
    let cases = [
        (r"a\b", "an anchor"),
        ("a|(?<=a)b", "a look-around"),
        ("a+?", "a lazy repeat"),
        (r"(?<x>a+)-.*?-\k<x>", "a back-reference"),
        ("(?&list)", "a recursive subpattern"),
    ];
    for (pattern, obstacle) in cases {
        let mut grammar = grammar(&[("Rule", pattern)]);
        grammar.define("list", "a|a,(?&list)");
        let message = Positions::new(&grammar).unwrap_err().to_string();
        assert!(message.contains("`Rule`") && message.contains(obstacle), "{message}");
    }
    for pattern in ["[ab]*a[ab]{20}", "(a?){9000}"] {
        let errors = Positions::from_regex(pattern).and_then(|it| it.determinize()).unwrap_err();
        assert!(matches!(errors[0].kind, ErrorKind::TooLarge { limit: Limit::DfaStates, .. }));
    }
}
