//! The interpreter on a text in pieces.

use fastrand::Rng;
use lexer_core::{Automaton, Encoding, Mode, ModeChange, Rule};
use test_support::Spec;

use crate::{grammar, of_rules, seeds};

fn check(automaton: &Automaton, text: &[u8], rng: &mut Rng) {
    let mut whole = automaton.tokens(text).with_skips();
    let (mut feed, mut rest, mut is_finished) = (automaton.feed().with_skips(), text, false);
    let case = text.escape_ascii();
    while !is_finished {
        let (piece, later) = rest.split_at(rng.usize(1..4).min(rest.len()));
        (rest, is_finished) = (later, piece.is_empty());
        if is_finished {
            feed.finish()
        } else {
            feed.push(piece)
        }
        while let Some(token) = feed.next_token() {
            let expected = whole.next().unwrap();
            assert_eq!((&token, token.fault()), (&expected, expected.fault()), "{case}");
            assert_eq!(
                (feed.groups(&token), feed.opened_at()),
                (whole.groups(&expected), whole.opened_at()),
                "{case}"
            );
            assert_eq!(feed.text(token.span.clone()), &text[token.span]);
        }
    }
    assert_eq!(whole.next(), None, "{case}");
}

#[test]
fn random_grammars_give_the_tokens_of_the_whole() {
    for seed in seeds(60) {
        let spec = Spec::valid(seed);
        let automaton = spec.compile();
        check(&automaton, &spec.texts(seed, 12).concat(), &mut Rng::with_seed(seed));
    }
}

#[test]
fn context_is_kept_across_pieces() {
    let mut grammar = of_rules([
        Rule::regex("Space", "[ \t]").skip(),
        Rule::regex("Name", r"\ba+\b"),
        Rule::regex("Prime", r"(?<=\baé{2})'"),
        Rule::regex("Raw", r"(?<fence>#+)'(?<0>.*?)'\k<fence>(?!é)"),
        Rule::literal("Open", "(").change_mode(ModeChange::Push("Text".into())),
        Rule::literal("Close", "'a").in_mode("Text").change_mode(ModeChange::Pop),
        Rule::fallback("Text").in_mode("Text"),
        Rule::literal("Dot", ".").change_mode(ModeChange::Push("Member".into())).more(),
        Rule::regex("Field", "a+é").in_mode("Member"),
        Rule::literal("N", "\n").after(["Name", "Prime"]),
    ]);
    grammar.declare_mode(Mode::new("Member").otherwise_pop());
    grammar.add_layout("N", "I", "D");
    for encoding in [Encoding::Utf8, Encoding::Bytes] {
        grammar.encoding = encoding;
        let automaton = grammar.compile().unwrap();
        let pieces = [" ", "  ", "\t", "\n", "a\n", "a", "éé", "aéé'", "'", "#", "#'", "(", "."];
        for mut rng in seeds(400).map(Rng::with_seed) {
            let text: String = (0..30).map(|_| rng.choice(pieces).unwrap()).collect();
            check(&automaton, text.as_bytes(), &mut rng);
        }
    }
}

#[test]
fn a_long_token_takes_linear_time_and_short_ones_little_room() {
    let automaton = grammar(&[("Text", "'[^']*'")]).compile().unwrap();
    let (mut feed, mut count) = (automaton.feed(), 0);
    let text = format!("'{}'{}", "a".repeat(100_000), "''".repeat(100_000));
    for byte in text.bytes() {
        feed.push(&[byte]);
        count += std::iter::from_fn(|| feed.next_token()).count();
    }
    assert_eq!(count, 100_000);
    assert!(feed.steps() < 6 * text.len() && text.len() - feed.kept_from() < 20);
}
