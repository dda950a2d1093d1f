//! Ties and dead rules. What the core finds must hold by the oracle on the witness, and what the
//! oracle finds on any short text the core must have found.

use lexer_core::internal::analyse;
use lexer_core::{Encoding, ErrorKind, Grammar, ModeChange, Origin, Rule, Witness};
use test_support::{Oracle, RuleSpec, Spec};

use crate::{all_texts, grammar, seeds};

/// The later rule, the earlier rule, and where they tie.
type Tie = (usize, usize, Witness);

/// The ties and the dead rules. `None` if the grammar passes a limit.
fn findings(spec: &Spec) -> Option<(Vec<Tie>, Vec<usize>)> {
    let mut grammar = spec.to_grammar();
    grammar.limits.dfa_states = 10_000;
    let analysis = analyse(&grammar);
    let ties = analysis.errors.into_iter().map(|error| match (error.origin, error.kind) {
        (Origin::Rule(rule), ErrorKind::Tie { other, witness, .. }) => {
            Some((rule.index(), other.index(), witness))
        }
        (_, ErrorKind::TooLarge { .. }) => None,
        other => panic!("{other:?}"),
    });
    let dead = analysis.warnings.iter().map(|warning| warning.rule.index()).collect();
    Some((ties.collect::<Option<_>>()?, dead))
}

/// The end of the token after `before`, and the rules that match it and that no other beats.
fn winners(oracle: &Oracle, mode: usize, before: &[u8], text: &[u8]) -> (usize, Vec<usize>) {
    let (end, rules) = oracle.longest(mode, &[before, text].concat(), before.len());
    let unbeaten = |&a: &usize| !rules.iter().any(|&b| oracle.beats(b, a));
    (end - before.len(), rules.iter().copied().filter(unbeaten).collect())
}

fn all_win(oracle: &Oracle, rules: &[usize], witness: &Witness) -> bool {
    let Witness { before, text, after, .. } = witness;
    (0..3).any(|mode| {
        let (end, winners) = winners(oracle, mode, before, &[&text[..], after].concat());
        end == text.len() && rules.iter().all(|rule| winners.contains(rule))
    })
}

fn symbols(spec: &Spec, text: &[u8]) -> usize {
    text.iter().filter(|byte| spec.bytes || !matches!(byte, 0x80..=0xBF)).count()
}

/// Has the core name an input on which `rule` wins, by giving it a twin to tie with.
fn proves_alive(spec: &Spec, oracle: &Oracle, rule: usize) -> bool {
    let mut probe = Spec { first_wins: false, ..spec.clone() };
    for (other, probed) in probe.rules.iter_mut().enumerate() {
        probed.priority =
            Some(usize::from(other == rule) + 2 * usize::from(oracle.beats(other, rule)));
    }
    let twin = probe.rules.len();
    probe.rules.push(RuleSpec {
        variant: Some(99),
        more: !spec.rules[rule].more,
        ..probe.rules[rule].clone()
    });
    findings(&probe).is_none_or(|(ties, _)| {
        ties.iter().any(|tie| (tie.0, tie.1) == (twin, rule) && all_win(oracle, &[rule], &tie.2))
    })
}

/// Returns the numbers of ties and of dead rules.
fn check(spec: &Spec, seed: u64, inputs: &[(&[u8], Vec<u8>)]) -> (usize, usize) {
    let Some((ties, dead)) = findings(spec) else { return (0, 0) };
    let oracle = Oracle::new(spec);
    let case = format!("seed {seed}, ties {ties:?}, dead {dead:?}\n{}", spec.to_enum("Token"));
    for (a, b, witness) in &ties {
        assert!(oracle.ties(*a, *b) && all_win(&oracle, &[*a, *b], witness), "false tie: {case}");
    }

    let mut has_won = vec![false; spec.rules.len()];
    let modes = spec.rules.iter().flat_map(|rule| &rule.modes).max().unwrap() + 1;
    for (before, text) in inputs {
        for mode in 0..modes {
            let (_, winners) = winners(&oracle, mode, before, text);
            winners.iter().for_each(|&rule| has_won[rule] = true);
            let is_found = |(a, b, witness): &Tie| {
                let length = symbols(spec, &witness.text) + symbols(spec, &witness.after);
                winners.contains(a) && winners.contains(b) && length <= symbols(spec, text)
            };
            assert!(
                !winners.iter().any(|&a| winners.iter().any(|&b| oracle.ties(a, b)))
                    || ties.iter().any(is_found),
                "missed tie or long witness on \"{}\" after {before:?}: {case}",
                text.escape_ascii()
            );
        }
    }
    for (rule, has_won) in has_won.into_iter().enumerate() {
        match dead.contains(&rule) {
            true => assert!(!has_won, "rule {rule} is not dead: {case}"),
            false => {
                assert!(has_won || proves_alive(spec, &oracle, rule), "{rule} is dead: {case}")
            }
        }
    }
    (ties.len(), dead.len())
}

fn assert_both_kinds_came_up(counts: impl Iterator<Item = (usize, usize)>) {
    let (ties, dead) = counts.fold((0, 0), |sum, count| (sum.0 + count.0, sum.1 + count.1));
    assert!(ties >= 5 && dead >= 5, "only {ties} ties and {dead} dead rules");
}

#[test]
fn findings_hold_on_every_short_text() {
    assert_both_kinds_came_up(seeds(80).map(|seed| {
        let spec = Spec::tiny(seed);
        let letters: [&[u8]; 7] = [b"a", b"b", b"-", b"\n", "é".as_bytes(), b"\r", b"\xC3"];
        let letters = &letters[..if spec.bytes { 7 } else { 6 }];
        let mut inputs: Vec<(&[u8], _)> = Vec::new();
        inputs.extend(all_texts(letters, 3).into_iter().map(|(_, text)| (&b""[..], text)));
        for (_, text) in all_texts(letters, 2) {
            inputs.extend(letters.iter().map(|&before| (before, text.clone())));
        }
        check(&spec, seed, &inputs)
    }));
}

#[test]
fn findings_hold_on_random_texts() {
    assert_both_kinds_came_up(seeds(80).map(|seed| {
        let spec = Spec::random(seed);
        let texts = spec.texts(seed, 20).into_iter().filter(|text| !text.is_empty());
        check(&spec, seed, &texts.map(|text| (&b""[..], text)).collect::<Vec<_>>())
    }));
}

#[test]
fn a_witness_has_the_context_that_conditions_need() {
    let cases = [
        (r"a\b", r"a\B", None),
        ("a(?=b)", "a(?!b)", None),
        ("a(?=bc)", "a(?!bd)", Some(r#""a" before "bc""#)),
        (r"\Ba", "a", Some(r#""a" after "a""#)),
        (r"\Ba\B", "a", Some(r#""a" between "a" and "a""#)),
        // Where both match `a`, the first goes on to a longer match.
        ("a(?=b)|ab", "a", None),
        ("a.*?b", "ab+b|ac", None),
    ];
    for (first, second, witness) in cases {
        let errors = grammar(&[("A", first), ("B", second)]).compile().err();
        let expected = witness.map(|text| format!("`A` and `B` both match {text} at priority 2"));
        assert_eq!(errors.map(|errors| errors.to_string()), expected, "{first} and {second}");
    }
}

#[test]
fn a_witness_is_the_shortest_of_all_modes() {
    let mut grammar = Grammar::new();
    grammar.add(Rule::literal("One", "a").change_mode(ModeChange::Goto("Other".into())));
    for name in ["A", "B"] {
        grammar.add(Rule::regex(name, "a+").in_mode("Main").in_mode("Other"));
    }
    let errors = grammar.compile().unwrap_err();
    assert_eq!(errors.to_string(), r#"`A` and `B` both match "a" at priority 2"#);
}

#[test]
fn a_unicode_boundary_in_bytes_sees_only_whole_characters() {
    let ties = |first, second| {
        let mut grammar = grammar(&[("A", first), ("B", second)]);
        grammar.encoding = Encoding::Bytes;
        grammar.compile().is_err()
    };
    assert!(ties(r"é\b", "é"));
    assert!(!ties(r"(?-u:\xC3)\B", r"(?-u:\xC3)"));
    assert!(!ties(r"-(?-u:\x80)\B", r"-(?-u:\x80)"));
    assert!(!ties(r"-\B(?=(?-u:\xC3)a)", "-"));
}

#[test]
fn a_dead_rule_names_those_that_hide_it() {
    let warning = |rules| grammar(rules).compile().unwrap().warnings()[0].to_string();
    assert_eq!(
        warning(&[("Short", "a(?=b)"), ("Long", "ab")]),
        "this rule of `Short` can never win: wherever it matches, it loses to `Long`"
    );
    assert_eq!(
        warning(&[("Twin", "a"), ("Twin", "a^")]),
        "this rule of `Twin` can never win: no text matches it"
    );
    assert_eq!(
        warning(&[("Never", r"a\bb")]),
        "this rule of `Never` can never win: no text matches it"
    );
}
