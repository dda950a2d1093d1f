//! Modes that inherit, end and fall through; conditions; fallbacks; errors as tokens.

use lexer_core::toolkit::Verdict;
use lexer_core::{Fault, Grammar, Last, Matching, Mode, ModeChange, Rule};

use crate::{Change, all_texts, errors, items, of_rules, shown};

fn push(rule: Rule, mode: &str) -> Rule {
    rule.change_mode(ModeChange::Push(mode.into()))
}

fn spaces() -> Rule {
    Rule::regex("Space", " +").skip().in_every_mode()
}

fn slashes() -> Grammar {
    of_rules([
        spaces(),
        Rule::regex("Name", "[a-z]+"),
        Rule::literal("Divide", "/"),
        Rule::regex("Pattern", "/[^/ ]+/").not_after(["Name", "Pattern"]),
        Rule::literal("Note", "%").trivia(),
    ])
}

#[test]
fn the_last_token_is_no_skip_error_or_trivia() {
    assert_eq!(items(&slashes(), "/a/ /b/"), "Pattern:/a/ Divide:/ Name:b Divide:/");
    assert_eq!(items(&slashes(), "a % ?/b/"), "Name:a Note:% NoMatch:? Divide:/ Name:b Divide:/");
    assert_eq!(items(&slashes(), "/ %/b/"), "Divide:/ Note:% Pattern:/b/");
}

/// With any flags, the tokens and errors are those of the grammar without the rules that are off.
#[test]
fn a_rule_that_is_off_is_as_if_absent() {
    let patterns = ["a", "ab+c", r"a\B-", "b(?=c)", r"\bc+", "(a|b)*?-", "b|cc"];
    for matching in [Matching::Longest, Matching::First] {
        let build = |keeps: &dyn Fn(usize) -> bool, is_conditional: bool| {
            let mut grammar = Grammar::new();
            grammar.matching = matching;
            for (index, &pattern) in patterns.iter().enumerate().filter(|rule| keeps(rule.0)) {
                let mut rule = Rule::regex(format!("R{index}"), pattern);
                if matching == Matching::Longest {
                    rule = rule.priority(index);
                }
                grammar.add(if is_conditional { rule.when((index % 4).to_string()) } else { rule });
            }
            grammar.compile().unwrap()
        };
        let whole = build(&|_| true, true);
        for flags in 0..16 {
            let part = build(&|rule| flags >> (rule % 4) & 1 == 1, false);
            for (_, text) in all_texts(&[b"a", b"b", b"c", b"-"], 4) {
                for mut tokens in [whole.tokens(&text), whole.simulate(&text)] {
                    (0..4).for_each(|f| {
                        assert!(tokens.set_flag(&f.to_string(), flags >> f & 1 == 1))
                    });
                    assert_eq!(
                        shown(&whole, tokens, &text),
                        shown(&part, part.tokens(&text), &text)
                    );
                }
            }
        }
    }
}

#[test]
fn conditional_rules_tie_unless_their_sets_exclude_each_other() {
    let ties = |first: fn(Rule) -> Rule, second: fn(Rule) -> Rule| {
        let (a, b) = (first(Rule::literal("A", "x")), second(Rule::literal("B", "x")));
        of_rules([a, b, Rule::literal("C", "c")]).compile().is_err()
    };
    assert!(!ties(|a| a.after(["C"]), |b| b));
    assert!(!ties(|a| a.after(["C"]), |b| b.after(["A", "B"])));
    assert!(!ties(|a| a.after(["C"]), |b| b.not_after(["C", "A"])));
    assert!(!ties(|a| a.after([Last::Start]).when("f"), |b| b.after(["C"]).when("f")));
    assert!(ties(|a| a.after(["C"]), |b| b.after(["A", "C"])));
    assert!(ties(|a| a.not_after(["A", "B"]), |b| b.not_after(["C"])));
    assert!(ties(|a| a.when("f"), |b| b.when("g")));
    assert!(ties(|a| a.when("f"), |b| b.after(["C"])));
}

#[test]
fn a_rule_is_dead_only_if_it_loses_in_every_context() {
    let dead = |rules: Vec<Rule>| {
        let automaton = of_rules(rules).compile().unwrap();
        automaton.warnings().iter().map(|warning| warning.name.clone()).collect::<Vec<_>>()
    };
    let x = |name| Rule::literal(name, "x");
    assert_eq!(dead(vec![x("A").after(["A", "B"]), x("B")]), [""; 0]);
    assert_eq!(dead(vec![x("A").after(["A"]), x("B").not_after(["A"]), x("C")]), ["C"]);
    assert_eq!(dead(vec![x("A").when("f"), x("B").priority(9)]), ["A"]);
}

#[test]
fn many_sets_on_one_symbol_take_few_states() {
    let name = |index: usize| format!("K{index}");
    let rule =
        |index| Rule::literal(name(index), format!("k{index};")).after([&*name((index + 1) % 40)]);
    assert!(of_rules((0..40).map(rule)).compile().unwrap().state_count() < 300);
}

fn directives() -> Grammar {
    let mut grammar = of_rules([
        spaces(),
        Rule::literal("If", "if"),
        Rule::regex("Name", "[a-z]+"),
        Rule::regex("Number", "[0-9]+"),
        push(Rule::literal("Hash", "#"), "Directive"),
        Rule::regex("Word", "[a-z]+").in_mode("Directive"),
        push(Rule::literal("Open", "("), "Inner"),
        Rule::literal("Close", ")").change_mode(ModeChange::PopIfAny),
        push(Rule::literal("Dot", "."), "Member"),
        Rule::regex("Field", "[a-z]+").in_mode("Member").change_mode(ModeChange::Pop),
    ]);
    grammar.declare_mode(Mode::new("Directive").inherit("Main").may_end());
    grammar.declare_mode(Mode::new("Inner").inherit("Directive"));
    grammar.declare_mode(Mode::new("Member").otherwise_pop());
    grammar
}

#[test]
fn a_nearer_rule_beats_an_inherited_one() {
    assert_eq!(items(&directives(), "if #if 1"), "If:if Hash:# Word:if Number:1");
    assert_eq!(items(&directives(), "(if) if)"), "Open:( Word:if Close:) If:if Close:)");
}

#[test]
fn a_mode_may_end_or_fall_through() {
    assert_eq!(items(&directives(), ". if .1."), "Dot:. Field:if Dot:. Number:1 Dot:.");
    assert_eq!(items(&directives(), ".?a"), "Dot:. NoMatch:? Name:a");
    // `may_end` is not inherited, and doesn't reach past a mode that lacks it.
    assert_eq!(items(&directives(), "#(#"), "Hash:# Open:( Hash:# Unclosed:");
}

#[test]
fn the_depth_is_limited_and_the_outermost_push_is_known() {
    let mut grammar = directives();
    grammar.limits.mode_depth = 2;
    assert_eq!(items(&grammar, "((())"), "Open:( Open:( TooDeep:( Close:) Close:)");
    let automaton = grammar.compile().unwrap();
    let mut tokens = automaton.tokens("() ((");
    let opened = std::iter::from_fn(|| tokens.next().map(|_| tokens.opened_at()));
    assert_eq!(Vec::from_iter(opened), [Some(0), None, Some(3), Some(3), Some(3)]);
    assert_eq!(tokens.opened_at(), None);
}

#[test]
fn a_fallback_runs_to_the_next_match_and_is_the_last_token() {
    let grammar = of_rules([
        Rule::regex("Tag", "<[a-z]*>"),
        Rule::literal("Bang", "!").after(["Text"]),
        Rule::fallback("Text"),
    ]);
    assert_eq!(items(&grammar, "é<<a>!!<b"), "Text:é< Tag:<a> Text:! Bang:! Text:<b");
}

#[test]
fn a_fallback_can_have_a_condition() {
    let grammar = of_rules([Rule::literal("A", "a"), Rule::fallback("Text").after(["A"])]);
    assert_eq!(items(&grammar, "?a??"), "NoMatch:? A:a Text:??");
}

#[test]
fn a_retracted_token_is_not_the_last() {
    let automaton = slashes().compile().unwrap();
    let mut tokens = automaton.tokens("a/b/");
    let name = tokens.next().unwrap();
    tokens.retract(&name);
    assert_eq!(tokens.next().unwrap().span, 1..4);
}

#[test]
fn scans_that_match_nothing_stay_linear() {
    let tag = || Rule::regex("Tag", "<[^>]*>");
    let mut falls_through =
        of_rules([push(Rule::literal("Less", "<"), "Tag"), tag().in_mode("Tag")]);
    falls_through.declare_mode(Mode::new("Tag").otherwise_pop());
    let conditional = of_rules([Rule::literal("Less", "<"), tag().after(["Less"])]);
    for grammar in [of_rules([tag(), Rule::fallback("Text")]), falls_through, conditional] {
        let (automaton, text) = (grammar.compile().unwrap(), "<".repeat(5000));
        let mut tokens = automaton.tokens(&text);
        assert!(tokens.by_ref().all(|token| token.rule.is_ok()));
        assert!(tokens.steps() < 6 * text.len(), "{} steps", tokens.steps());
    }
}

#[test]
fn a_scan_that_failed_with_a_rule_off_stops_none_with_it_on() {
    let grammar = of_rules([
        Rule::literal("A", "a"),
        Rule::regex("Never", "a+!"),
        Rule::regex("Run", "a+;").after(["A"]),
    ]);
    assert_eq!(items(&grammar, "aaaa;"), "A:a Run:aaa;");
}

#[test]
fn the_end_yields_conditional_tokens_first() {
    let grammar = of_rules([
        Rule::regex("Name", "[a-z]+"),
        Rule::literal("End", ";"),
        Rule::eof("Eof"),
        Rule::eof("End").after(["Name"]),
    ]);
    assert_eq!(items(&grammar, "a"), "Name:a End: Eof:");
    assert_eq!(items(&grammar, "a;"), "Name:a End:; Eof:");
}

#[test]
fn an_error_can_be_a_token_and_keeps_its_kind() {
    let text = || Rule::regex("Text", "'a*'");
    let automaton = of_rules([text()]).compile().unwrap();
    let token = automaton.tokens("'a").next().unwrap();
    assert_eq!((token.rule, token.fault()), (Err(Fault::NoMatch), Some(Fault::Unfinished)));

    let automaton = of_rules([text(), Rule::on_error("Error")]).compile().unwrap();
    let tokens = automaton.tokens("?'a").map(|token| (token.rule.unwrap().index(), token.fault()));
    assert!(tokens.eq([(1, Some(Fault::NoMatch)), (1, Some(Fault::Unfinished))]));
}

#[test]
fn an_explanation_has_a_verdict_for_each_rule() {
    let verdicts = |grammar: Grammar, text, nth| {
        let automaton = grammar.compile().unwrap();
        let mut tokens = automaton.tokens(text);
        let token = tokens.nth(nth).unwrap();
        let attempts = tokens.explain(&token).unwrap().attempts.into_iter();
        attempts
            .map(|attempt| attempt.verdict)
            .filter(|&v| v != Verdict::NoMatch)
            .collect::<Vec<_>>()
    };
    assert_eq!(verdicts(slashes(), "a/b/", 1), [Verdict::Won, Verdict::Off]);
    assert_eq!(verdicts(slashes(), "/b/", 0), [Verdict::Shorter, Verdict::Won]);
    assert_eq!(verdicts(directives(), "if", 0), [Verdict::Won, Verdict::LowerPriority]);
    assert_eq!(
        verdicts(directives(), "#if", 1),
        [Verdict::Inherited, Verdict::Inherited, Verdict::Won]
    );
}

#[test]
fn each_mistake_is_one_error() {
    let with = |change: Change| {
        let mut grammar = directives();
        change(&mut grammar);
        errors(&grammar)
    };
    let cases: [(Change, &str); 9] = [
        (|g| g.declare_mode(Mode::new("Main").inherit("Inner")), "Main → Inner → Directive → Main"),
        (|g| g.declare_mode(Mode::new("Member").inherit("Member")), "itself: Member → Member"),
        (|g| g.declare_mode(Mode::new("Inner").inherit("Main")), "inherits from two modes"),
        (|g| g.declare_mode(Mode::new("Member").inherit("Mian")), "did you mean `Main`?"),
        (|g| g.declare_mode(Mode::new("Lost").inherit("Main")), "`Lost` is unreachable"),
        (|g| _ = g.add(Rule::fallback("Text").in_mode("Member")), "`otherwise = pop`"),
        (|g| _ = ["A", "B"].map(|name| g.add(Rule::fallback(name))), "`B` is a second fallback"),
        (|g| _ = g.add(Rule::literal("X", "!").after(["Nmae"])), "did you mean `Name`?"),
        (|g| _ = g.add(Rule::literal("X", "!").after(["Space"])), "never the last token"),
    ];
    for (change, expected) in cases {
        let found = with(change);
        assert!(found.len() == 1 && found[0].contains(expected), "{expected}: {found:?}");
    }
}

#[test]
fn a_mode_that_is_only_inherited_from_is_reached() {
    let mut grammar = of_rules([Rule::literal("A", "a").in_mode("Common")]);
    grammar.declare_mode(Mode::new("Main").inherit("Common"));
    assert_eq!(items(&grammar, "a"), "A:a");
}
