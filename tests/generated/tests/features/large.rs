//! Large grammars build and lex on a small stack. Those that are too large are refused.

use lexer_core::{ErrorKind, Grammar, Limit, Rule};
use lexer_kit::Lexer;

use crate::show::spans;
use crate::stack::on_small_stack;

include!(concat!(env!("OUT_DIR"), "/large.rs"));

#[test]
fn two_thousand_keywords_beside_an_identifier() {
    let numbers: std::collections::HashMap<_, _> = KEYWORDS.iter().copied().zip(0..).collect();
    assert_eq!(numbers.len(), 2000);
    on_small_stack(|| {
        for &word in &KEYWORDS {
            let (head, tail) = word.split_at(word.len() / 2);
            let (longer, changed) = (format!("{word}a"), format!("{head}_{}", &tail[1..]));
            for text in [word, &word[1..], &word[..word.len() - 1], &longer, &changed] {
                let expected = numbers.get(text).copied().unwrap_or(Keyword::Name as usize);
                for text in [text, &format!("{text:40}")] {
                    let token = Keyword::lexer(text).next().unwrap().unwrap();
                    assert_eq!(token as usize, expected, "{text:?}");
                }
            }
        }
    });
}

#[test]
fn a_literal_of_three_thousand_characters() {
    let text = format!("{LITERAL}{}?", &LITERAL[..2999]);
    let lexed = on_small_stack(|| spans(Literal::lexer(&text)));
    assert_eq!(lexed, "Long 0..3000, Err 3000..5999, Err 5999..6000");
}

#[test]
fn two_hundred_callbacks() {
    let token = on_small_stack(|| Callback::lexer("<199>").next());
    assert_eq!(token, Some(Ok(Callback::C199("<199>".into()))));
}

#[test]
fn counted_repeats() {
    #[derive(Lexer, Debug)]
    enum Letters {
        #[regex(r"\p{L}{1,16}")]
        Word,
    }

    #[derive(Lexer, Debug)]
    enum Digest {
        #[regex("[0-9a-f]{128}")]
        Hash,
    }

    on_small_stack(|| {
        assert_eq!(spans(Letters::lexer(&"яz".repeat(9))), "Word 0..24, Word 24..27");
        assert_eq!(spans(Digest::lexer(&"0af".repeat(85))), "Hash 0..128, Err 128..255");
    });
}

/// The first is about the largest that gets direct code, and the second is run by steps.
#[test]
fn hundreds_of_states() {
    #[derive(Lexer, Debug)]
    enum Words {
        #[regex("([a-z]+[0-9]+é+){1,150}")]
        Row,
    }

    #[derive(Lexer, Debug)]
    enum Bits {
        #[regex("[01]*1[01]{9}")]
        Frame,
    }

    on_small_stack(|| {
        assert_eq!(spans(Words::lexer(&"ab12é".repeat(151))), "Row 0..900, Row 900..906");
        assert_eq!(spans(Bits::lexer("0110000000000")), "Frame 0..12, Err 12..13");
    });
}

#[test]
fn unicode_identifiers_beside_keywords() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " +")]
    enum Token {
        #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
        Name,
        #[token("loop")]
        Loop,
        #[token("break")]
        Break,
        #[token("yield")]
        Yield,
    }

    assert_eq!(on_small_stack(|| spans(Token::lexer("loop größe"))), "Loop 0..4, Name 5..12");
}

#[test]
fn a_hundred_modes_each_read_one_text_their_own_way() {
    let text = "a ".repeat(101);
    let stages = Vec::from_iter(Stage::lexer(&text).map(|token| token.unwrap() as usize));
    assert_eq!(stages, Vec::from_iter((0..100).chain([1])));
}

#[test]
fn a_grammar_past_a_limit_is_refused_with_the_rule_to_blame() {
    for (pattern, passed) in [
        ("[01]*1[01]{19}", Limit::DfaStates),
        ("((a{100}){100}){100}", Limit::NfaStates),
        (&format!("{}a{}", "(".repeat(2000), ")".repeat(2000)), Limit::Nesting),
    ] {
        let mut grammar = Grammar::new();
        grammar.add(Rule::regex("Before", "[b-z]+"));
        grammar.add(Rule::regex("Frame", pattern));
        grammar.add(Rule::literal("After", ";"));
        let errors = grammar.compile().expect_err(pattern);
        let [error] = &errors[..] else { panic!("{errors}") };
        assert_eq!(error.name, "Frame");
        assert!(matches!(error.kind, ErrorKind::TooLarge { limit, .. } if limit == passed));
    }
}
