//! The toolkit's stages on random grammars: each keeps the tokens, and the minimisers agree.

use lexer_core::toolkit::{Dfa, Format, Nfa};
use lexer_core::{Fault, ModeChange, Rule, Token};
use test_support::{Oracle, Spec};

use crate::{grammar, minimal, seeds};

/// The tokens of a trace, with the matches of `more` joined.
fn tokens(spec: &Spec, dfa: &Dfa, text: &[u8]) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut start = 0;
    for mut token in dfa.trace(text).map(|scan| scan.token) {
        if !token.rule.is_ok_and(|rule| spec.rules[rule.index()].more) {
            token.span.start = std::mem::replace(&mut start, token.span.end);
            tokens.push(token);
        }
    }
    tokens
}

#[test]
fn every_stage_agrees_with_the_oracle() {
    for seed in seeds(100) {
        let spec = Spec::valid(seed);
        let (nfa, oracle) = (Nfa::new(&spec.to_grammar()).unwrap(), Oracle::new(&spec));
        let subsets = nfa.determinize().unwrap();
        let stages =
            [subsets.minimize(), nfa.without_epsilon().unwrap().determinize().unwrap(), subsets];
        for text in spec.texts(seed, 6) {
            let expected = oracle.lex(&text);
            for (stage, dfa) in stages.iter().enumerate() {
                assert_eq!(
                    spec.lexemes(tokens(&spec, dfa, &text).into_iter()),
                    expected,
                    "stage {stage}, seed {seed}, text \"{}\"\n{}",
                    text.escape_ascii(),
                    spec.to_enum("Token")
                );
            }
        }
    }
}

#[test]
fn hopcroft_and_table_filling_give_the_same_automaton() {
    let mut merged = 0;
    for seed in seeds(150) {
        for spec in [Spec::tiny(seed), Spec::random(seed)] {
            let mut grammar = spec.to_grammar();
            grammar.limits.dfa_states = 300;
            let Ok(dfa) = Nfa::new(&grammar).and_then(|nfa| nfa.determinize()) else { continue };
            let (fast, slow) = (dfa.minimize(), dfa.minimize_by_table_filling().unwrap());
            assert_eq!(fast.render(Format::Dot), slow.render(Format::Dot), "seed {seed}");
            merged += usize::from(fast.state_count() < dfa.state_count());
        }
    }
    assert!(merged >= 50, "only {merged} automata had states to merge");
}

#[test]
fn a_subset_is_the_closure_of_the_states_that_a_symbol_leads_to() {
    let nfa = Nfa::new(&grammar(&[("If", "if"), ("Name", "[a-z]+")])).unwrap();
    let table = "\
state  ε    [a-eghj-z]  f  i  accepts
→ 0    1,4  -           -  -
  1    -    -           -  2
  2    -    -           3  -
  3    -    -           -  -  If
  4    -    5           5  5
  5    4,6  -           -  -
  6    -    -           -  -  Name
";
    assert_eq!(nfa.render(Format::Table), table);
    assert_eq!(nfa.closure(&[5, 2]), [2, 4, 5, 6]);
    assert_eq!(nfa.closure(&[]), []);

    let dfa = nfa.determinize().unwrap();
    let subsets: Vec<_> = (0..dfa.state_count()).map(|state| dfa.subset(state).unwrap()).collect();
    assert_eq!(subsets, [&[0, 1, 4][..], &[4, 5, 6], &[2, 4, 5, 6], &[3, 4, 5, 6]]);
    assert_eq!((dfa.subset(4), dfa.minimize().subset(0)), (None, None));

    let table = "\
state  [a-eghj-z]  f  i    accepts  subset
→ 0    2           2  1,2           {0,1,4}
  1    -           3  -             {2}
  2    2           2  2    Name     {4,5,6}
  3    -           -  -    If       {3}
";
    assert_eq!(nfa.without_epsilon().unwrap().render(Format::Table), table);
}

#[test]
fn elimination_keeps_what_a_loop_of_conditions_prefers() {
    let nfa = Nfa::from_regex(r"(\b|b??)+(b|cc)").unwrap();
    for nfa in [nfa.without_epsilon().unwrap(), nfa] {
        assert_eq!(nfa.determinize().unwrap().trace("bcc").next().unwrap().token.span, 0..1);
    }
}

#[test]
fn a_trace_shows_tests_modes_and_the_open_end() {
    let mut grammar = grammar(&[("A", r"a\b")]);
    grammar.add(Rule::literal("Open", "(").change_mode(ModeChange::Push("Inner".into())));
    grammar.add(Rule::literal("B", "b").in_mode("Inner"));
    let dfa = minimal(&grammar);
    let scans: Vec<_> = dfa.trace("a(b").collect();
    let path =
        |scan: usize| Vec::from_iter(scans[scan].path.iter().map(|at| (at.state, at.offset)));
    assert_eq!(path(0), [(0, 0), (2, 1), (3, 1)]);
    assert_eq!(path(2), [(5, 2), (6, 3)]);
    assert_eq!((scans.len(), scans[3].token.rule), (4, Err(Fault::Unclosed)));
}

#[test]
fn an_empty_match_does_not_stall_a_trace() {
    let dfa = minimal(&grammar(&[("As", "a*")]));
    let found: Vec<_> =
        dfa.trace("aab").map(|scan| (scan.token.rule.is_ok(), scan.token.span)).collect();
    assert_eq!(found, [(true, 0..2), (false, 2..3)]);
}
