//! Look-ahead inside a pattern, and look-behind.

use fastrand::Rng;
use lexer_core::internal::analyse;
use lexer_core::{ErrorKind, Rule, Witness};

use crate::patterns::{Forms, Tree, encoding, short_texts};
use crate::{assert_flaw, grammar, items, of_rules, seeds};

const FORMS: Forms = Forms {
    unbounded: true,
    around: true,
    lazy: false,
    possessive: false,
    groups: false,
    empty_loops: false,
};

fn longest(tree: &Tree, text: &str, at: usize) -> Option<usize> {
    tree.ends(text, at).into_iter().max()
}

#[test]
fn both_engines_agree_with_backtracking() {
    let texts = short_texts(4);
    for seed in seeds(120) {
        let tree = Tree::random(&mut Rng::with_seed(seed), FORMS);
        let mut grammar =
            of_rules([Rule::regex("Any", ".").priority(0), Rule::regex("Rule", tree.to_string())]);
        grammar.encoding = encoding(seed, &tree.to_string());
        let automaton = grammar.compile().unwrap_or_else(|errors| panic!("{tree}: {errors}"));
        for text in &texts {
            assert!(automaton.tokens(text).eq(automaton.simulate(text)), "{tree} on {text}");
            for token in automaton.tokens(text) {
                let found = (token.rule.unwrap().index() == 1).then_some(token.span.end);
                assert_eq!(found, longest(&tree, text, token.span.start), "{tree} on {text}");
            }
        }
    }
}

/// A tie that is reported holds on its witness, and one that a short text shows is reported. No
/// rule that wins on a short text is called dead.
#[test]
fn ties_and_dead_rules_hold_on_every_short_text() {
    let (texts, mut ties, mut dead) = (short_texts(4), 0, 0);
    for seed in seeds(150) {
        let rng = &mut Rng::with_seed(seed);
        let trees = [(); 2].map(|()| Tree::random(rng, FORMS));
        let case = format!("{} and {}", trees[0], trees[1]);
        let rules =
            [0, 1].map(|rule| Rule::regex(rule.to_string(), trees[rule].to_string()).priority(1));
        let analysis = analyse(&of_rules(rules));
        let ends = |text: &str, at| [0, 1].map(|rule| longest(&trees[rule], text, at));
        for error in &analysis.errors {
            let ErrorKind::Tie { witness: Witness { before, text, after, .. }, .. } = &error.kind
            else {
                panic!("{case}: {error}");
            };
            let whole = String::from_utf8([&before[..], text, after].concat()).unwrap();
            if whole.chars().all(|c| "ab-é".contains(c)) {
                assert_eq!(
                    ends(&whole, before.len()),
                    [Some(before.len() + text.len()); 2],
                    "{case}: {error}"
                );
                ties += 1;
            }
        }
        dead += analysis.warnings.len();
        for text in &texts {
            for [first, second] in text.char_indices().map(|(at, _)| ends(text, at)) {
                assert!(
                    first.is_none() || first != second || !analysis.errors.is_empty(),
                    "{case} tie on {text}"
                );
                for warning in &analysis.warnings {
                    let own = [first, second][warning.rule.index()];
                    assert!(own.is_none() || own < first.max(second), "{case} on {text}");
                }
            }
        }
    }
    assert!(ties >= 3 && dead >= 5, "only {ties} ties and {dead} dead rules");
}

#[test]
fn look_behinds_that_exclude_each_other_do_not_tie() {
    let cases = [
        ("(?<=a)x", "(?<!a)x", None),
        ("(?<=ab)x", "(?<!b)x", None),
        ("(?<=[a-z])x", r"\bx", None),
        ("(?<=^a)x", "(?<=.a)x", None),
        (r"(?<=a\b)x", "x", None),
        ("(?<=ab|c)x", "(?<!c)x", Some(r#""x" after "ab""#)),
    ];
    for (first, second, witness) in cases {
        let errors = grammar(&[("A", first), ("B", second)]).compile().err();
        let expected = witness.map(|text| format!("`A` and `B` both match {text} at priority 2"));
        assert_eq!(errors.map(|errors| errors.to_string()), expected, "{first} and {second}");
    }
}

#[test]
fn a_subpattern_can_look_ahead_and_be_looked_for() {
    let mut grammar = grammar(&[("Text", "(?&plain)+"), ("Hole", "(?<=(?&digit))(?&open)")]);
    grammar.define("plain", "(?!(?&open)).");
    grammar.define("open", r"\{\{");
    grammar.define("digit", "[0-9é]");
    assert_eq!(items(&grammar, "{a1{{b{{"), "Text:{a1 Hole:{{ Text:b NoMatch:{ Text:{");
    assert_eq!(grammar.compile().unwrap().longest_behind(), 2);
}

#[test]
fn each_mistake_is_one_error_on_its_part() {
    assert_flaw("a(?=b+)c", "(?=b+)", "unbounded length can only end");
    assert_flaw("(a(?!b*c))", "(?!b*c)", "unbounded length can only end");
    assert_flaw("a(?=(?&many))c", "(?=(?&many))", "unbounded length can only end");
    assert_flaw("(?<=b+)c", "(?<=b+)", "bounded length");
    assert_flaw("a(?<!b)c", "(?<!", "can only start");
    assert_flaw("((?<=b)c)", "(?<=", "can only start");
    assert_flaw("a(?=b(?!c))", "(?!", "don't nest");
    assert_flaw("a(?=(?&peeks))", "(?=(?&peeks))", "can't hold another");
}
