//! Groups: the interpreter's and the generator's, against `regex-automata`.

use std::ops::Range;

use fastrand::Rng;
use lexer_core::internal::{
    Boundary, Captures, Condition, Look, Place, TagDfa, TagState, Value, WordEdge,
};
use lexer_core::{Automaton, Encoding, ErrorKind, Rule, RuleId};
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input};

use crate::patterns::{Forms, Tree, encoding, short_texts};
use crate::{assert_flaw, grammar, of_rules, seeds};

type Spans = Vec<Option<Range<usize>>>;

fn all_captures(automaton: &Automaton) -> Captures {
    let rule = RuleId::new(0);
    automaton.captures(rule, &Vec::from_iter(0..automaton.groups(rule).len())).unwrap()
}

fn holds(condition: Condition, text: &str, at: usize) -> bool {
    let anchor = match condition {
        Condition::Look(Look::Start) => "^",
        Condition::Look(Look::End) => "$",
        Condition::Look(Look::Word(WordEdge::Either, _)) => r"\b",
        Condition::Look(Look::Word(WordEdge::Neither, _)) => r"\B",
        _ => panic!("{condition:?}"),
    };
    !Tree::Anchor(anchor).ends(text, at).is_empty()
}

/// Runs a pass as generated code does, with no test on the last edge.
fn registers(
    dfa: &TagDfa,
    encoding: Encoding,
    text: &str,
    span: &Range<usize>,
) -> Vec<Option<usize>> {
    let (mut registers, mut state, mut at) = (vec![None; dfa.registers], 0, span.start);
    loop {
        let (edges, at_end) = match &dfa.states[state] {
            TagState::Done => return registers,
            &TagState::Test { condition, yes, no } => {
                state = if holds(condition, text, at) { yes } else { no };
                continue;
            }
            TagState::Read { edges, at_end } => (edges, at_end),
        };
        let symbol = (at < span.end).then(|| match encoding {
            Encoding::Bytes => (text.as_bytes()[at].into(), 1),
            _ => text[at..].chars().next().map(|c| (c.into(), c.len_utf8())).unwrap(),
        });
        let edge = symbol.map(|(symbol, _)| {
            edges.iter().find(|edge| edge.symbols.contains(symbol)).or(edges.last()).unwrap()
        });
        let old = registers.clone();
        for (register, value) in edge.map_or_else(|| at_end.as_ref().unwrap(), |edge| &edge.sets) {
            registers[register.index()] =
                if let Value::Copy(from) = value { old[from.index()] } else { Some(at) };
        }
        let Some((edge, (_, width))) = edge.zip(symbol) else { return registers };
        (state, at) = (edge.to, at + width);
    }
}

/// The groups of a match that is one segment.
fn locate(captures: &Captures, encoding: Encoding, text: &str, span: &Range<usize>) -> Spans {
    let registers = captures.passes.first().map(|pass| registers(&pass.1, encoding, text, span));
    let offset = |boundary: Boundary| match boundary.place {
        Place::FromStart(distance) => Some(span.start + distance),
        Place::FromEnd(distance) => Some(span.end - distance),
        Place::Register { register, back } => Some(registers.as_ref()?[register.index()]? - back),
    };
    captures.groups.iter().map(|&[start, end]| Some(offset(start)?..offset(end)?)).collect()
}

#[test]
fn groups_hold_what_the_regex_crate_gives_them() {
    let (texts, mut compared) = (short_texts(4), 0);
    for seed in seeds(250) {
        let forms = Forms {
            unbounded: true,
            lazy: seed % 2 == 0,
            groups: true,
            empty_loops: true,
            ..Forms::default()
        };
        let pattern = Tree::random(&mut Rng::with_seed(seed), forms).to_string();
        if !pattern.contains("(?<") {
            continue;
        }
        let mut grammar = of_rules([Rule::regex("Rule", &*pattern)]);
        grammar.encoding = encoding(seed, &pattern);
        let automaton = grammar.compile().unwrap_or_else(|errors| panic!("{pattern}: {errors}"));
        let (captures, groups) = (all_captures(&automaton), automaton.groups(RuleId::new(0)));
        // One for each number of characters that follow the match.
        let oracles =
            [0, 1, 2, 3].map(|rest| PikeVM::new(&format!("(?:{pattern}).{{{rest}}}$")).unwrap());
        for text in &texts {
            let mut tokens = automaton.tokens(text);
            while let Some(token) = tokens.find(|token| token.rule.is_ok()) {
                let oracle = &oracles[text[token.span.end..].chars().count()];
                let mut found = oracle.create_captures();
                let input = Input::new(text).range(token.span.start..).anchored(Anchored::Yes);
                oracle.search(&mut oracle.create_cache(), &input, &mut found);
                let expected: Spans = groups
                    .iter()
                    .map(|group| found.get_group_by_name(&group.name).map(|span| span.range()))
                    .collect();
                let case = format!("{pattern} on {text} at {:?}", token.span);
                let simulated: Spans =
                    tokens.groups(&token).into_iter().map(|group| group.1).collect();
                assert_eq!(simulated, expected, "{case}");
                assert_eq!(
                    locate(&captures, grammar.encoding, text, &token.span),
                    expected,
                    "{case}"
                );
                assert!(
                    groups
                        .iter()
                        .zip(&expected)
                        .all(|(group, span)| group.optional || span.is_some()),
                    "{case}"
                );
                compared += 1;
            }
        }
    }
    assert!(compared > 5000, "only {compared} matches");
}

#[test]
fn a_group_at_a_fixed_distance_needs_no_pass() {
    let captures =
        all_captures(&grammar(&[("A", "«(?<0>[a-z]{2})(?<1>[^»]*)»(?:x|y)")]).compile().unwrap());
    let places = captures.groups.iter().flatten().map(|boundary| boundary.place);
    use Place::{FromEnd, FromStart};
    assert_eq!(Vec::from_iter(places), [FromStart(2), FromStart(4), FromStart(4), FromEnd(3)]);
    assert!(captures.passes.is_empty());
}

#[test]
fn a_pass_is_small_and_writes_nothing_in_its_loops() {
    let cases = [
        (r"(?<key>\w+)=(?<value>[0-9]+)", 1, 3),
        (r"(?<name>\w+) *(?<sign>[+-])(?=\()", 1, 3),
        (r"(?<key>\w+)=(?<value>[0-9]+)(:(?<unit>\w+))?", 4, 6),
    ];
    for encoding in [Encoding::Utf8, Encoding::Bytes] {
        for (pattern, registers, states) in cases {
            let mut grammar = grammar(&[("A", pattern)]);
            grammar.encoding = encoding;
            let (_, pass) = all_captures(&grammar.compile().unwrap()).passes.remove(0);
            assert!(
                pass.registers == registers && pass.states.len() <= states,
                "{pattern}: {} registers, {} states",
                pass.registers,
                pass.states.len()
            );
            for (index, state) in pass.states.iter().enumerate() {
                match state {
                    TagState::Read { edges, .. } => {
                        assert!(edges.iter().all(|edge| edge.to != index || edge.sets.is_empty()))
                    }
                    _ => assert_eq!(*state, TagState::Done, "{pattern}"),
                }
            }
        }
    }
}

#[test]
fn groups_in_subpatterns_and_look_arounds_fill_nothing() {
    let mut grammar = grammar(&[("A", "(?<0>(?&x))(?=(?<ahead>y))(?P<12>y)?(?<never>z){0}")]);
    grammar.define("x", "(?<inner>x)");
    let automaton = grammar.compile().unwrap();
    let groups =
        automaton.groups(RuleId::new(0)).iter().map(|group| (&*group.name, group.optional));
    assert_eq!(Vec::from_iter(groups), [("0", false), ("12", true), ("never", true)]);
    assert_eq!(
        locate(&all_captures(&automaton), Encoding::Utf8, "xy", &(0..2)),
        [Some(0..1), Some(1..2), None]
    );
}

#[test]
fn a_group_leaves_out_joined_text() {
    let grammar = of_rules([Rule::literal("A", "a").more(), Rule::regex("B", "(?<0>b+)")]);
    let automaton = grammar.compile().unwrap();
    let mut tokens = automaton.tokens("abb");
    let token = tokens.next().unwrap();
    assert_eq!((token.span.clone(), tokens.groups(&token)), (0..3, vec![("0", Some(1..3))]));
}

#[test]
fn a_pass_past_the_limit_is_refused() {
    let mut grammar = of_rules([Rule::regex("A", "(?<0>[ab]*)(?<1>a?b?a?b?a?b?)(?<2>[ab]*);")]);
    assert!(grammar.compile().unwrap().captures(RuleId::new(0), &[0, 1, 2]).is_ok());
    grammar.limits.dfa_states = 2;
    let error = grammar.compile().unwrap().captures(RuleId::new(0), &[0, 1, 2]).unwrap_err();
    assert!(matches!(error.kind, ErrorKind::TooLarge { .. }));
}

#[test]
fn a_name_or_a_number_is_used_once() {
    assert_flaw("(?<0>a)|(?<0>b)", "0", "a rule of its own");
    assert_flaw("(?<x>a)|(?<x>b)", "x", "a rule of its own");
    assert_flaw("(?<01>a)", "0", "invalid capture group character");
}
