//! The interpreter's time, by counted steps.

use lexer_core::{Automaton, Grammar, ModeChange, Rule};
use test_support::Spec;

use crate::{grammar, seeds};

/// The tokens and the steps.
fn count(automaton: &Automaton, text: &[u8]) -> (usize, usize) {
    let mut tokens = automaton.tokens(text);
    (tokens.by_ref().count(), tokens.steps())
}

#[test]
fn ten_times_the_text_takes_ten_times_the_steps() {
    let mut modes = Grammar::new();
    for (mode, other) in [("Main", "Other"), ("Other", "Main")] {
        let less = Rule::literal("Less", "<").change_mode(ModeChange::Goto(other.into()));
        modes.add(less.in_mode(mode));
        modes.add(Rule::regex("Tag", "<[^>]*>").in_mode(mode));
    }
    let comment = r"/\*([^*]|\*+[^*/])*\*+/";
    let cases = [
        (grammar(&[("Less", "<"), ("Tag", "<[^>]*>")]), "<"),
        (grammar(&[("Sign", "[/* ]"), ("Comment", comment)]), "/* "),
        (grammar(&[("Sign", "[/* ]"), ("Lazy", r"(?s)/\*.*?\*/")]), "/* "),
        (grammar(&[("A", "a"), ("B", "b"), ("C", "(ab)+c"), ("D", "(ba)+d")]), "ab"),
        (grammar(&[("A", "a"), ("Word", r"a+\b-")]), "a"),
        (grammar(&[("A", "a"), ("Word", "aa+(?=b)")]), "a"),
        (modes, "<"),
    ];
    for (grammar, unit) in cases {
        let automaton = grammar.compile().unwrap();
        let [short, long] = [300, 3000].map(|n| count(&automaton, unit.repeat(n).as_bytes()));
        assert_eq!(long.0, 3000 * unit.len(), "{unit}");
        assert!(long.1 <= short.1 * 101 / 10, "{unit}: {} steps, then {}", short.1, long.1);
    }
}

/// A state fails at an offset once. Besides, a scan takes its token, its start and one step more.
#[test]
fn no_state_fails_twice_at_one_offset() {
    for seed in seeds(60) {
        let spec = Spec::valid(seed);
        let automaton = spec.compile();
        if !automaton.aheads().is_empty() {
            continue;
        }
        for text in spec.texts(seed, 3) {
            let unit = &text[..text.len().min(3)];
            let text = unit.repeat(300);
            let (_, steps) = count(&automaton, &text);
            assert!(steps <= text.len() * (automaton.state_count() + 3), "seed {seed}");
        }
    }
}

#[test]
fn long_tokens_and_many_skips_take_no_stack() {
    let mut grammar = grammar(&[("Text", r"'([^'\\]|\\.)*'")]);
    grammar.add(Rule::regex("Note", "%[a-z]*\n").skip());
    let automaton = grammar.compile().unwrap();
    let text = format!("{}'{}'", "%note\n".repeat(20_000), r"\n".repeat(50_000));
    let spans = move || automaton.tokens(&text).map(|token| token.span.len()).collect::<Vec<_>>();
    let thread = std::thread::Builder::new().stack_size(64 << 10).spawn(spans).unwrap();
    assert_eq!(thread.join().unwrap(), [100_002]);
}
