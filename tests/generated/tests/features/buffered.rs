//! `buffered` looks ahead, and lexes each token once.

use fastrand::Rng;
use lexer_kit::Lexer;

use crate::modes::{Mode, Script};

/// It can't be cloned.
#[derive(Default)]
struct Calls(usize);

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = Calls, skip " +", error((), |lex| lex.extras.0 += 1))]
enum Token {
    #[regex("[a-zé]+", |lex| { lex.extras.0 += 1; lex.slice().to_owned() })]
    Word(String),
}

/// Random calls, against a list of all the tokens.
fn agrees_with_a_list<const N: usize>() {
    let text = "a bé ? cd  e !f g h i j k l m n o p q r s t ";
    let all: Vec<_> = Token::lexer(text).spanned().collect();
    for seed in 0..50 {
        let (mut rng, mut tokens) = (Rng::with_seed(seed), Token::lexer(text).buffered::<N>());
        let (mut taken, mut asked) = (0, 0);
        for _ in 0..100 {
            let expected = |n: usize| all.get(taken + n).map(|(token, _)| token);
            let n = rng.usize(..N.max(1));
            match rng.usize(..if N == 0 { 1 } else { 4 }) {
                0 => {
                    assert_eq!(tokens.next().as_ref(), expected(0));
                    taken = all.len().min(taken + 1);
                    asked = asked.max(taken);
                }
                1 => {
                    assert_eq!(tokens.peek_span(), all.get(taken).map(|(_, span)| span.clone()));
                    assert_eq!(tokens.peek(), expected(0));
                    asked = asked.max(taken + 1);
                }
                2 => {
                    let is_short = |Token::Word(word): &Token| word.len() == 1;
                    let wanted = expected(0).and_then(|token| token.as_ref().ok());
                    let wanted = wanted.filter(|token| is_short(token));
                    assert_eq!(tokens.next_if(is_short).as_ref(), wanted);
                    asked = asked.max(taken + 1);
                    taken += usize::from(wanted.is_some());
                }
                _ => {
                    assert_eq!(tokens.peek_nth(n), expected(n));
                    asked = asked.max(taken + n + 1);
                }
            }
            let span = all[..taken].last().map_or(0..0, |(_, span)| span.clone());
            assert_eq!((tokens.span(), tokens.slice()), (span.clone(), &text[span]));
            assert_eq!(tokens.lexer().extras.0, asked.min(all.len()));
        }
    }
}

#[test]
fn any_calls_at_any_depth() {
    agrees_with_a_list::<0>();
    agrees_with_a_list::<1>();
    agrees_with_a_list::<4>();
    agrees_with_a_list::<7>();
}

#[test]
#[should_panic = "no more than N tokens"]
fn peeking_too_far_panics_even_at_the_end() {
    Token::lexer("").buffered::<2>().peek_nth(2);
}

#[test]
fn it_starts_where_the_lexer_is_and_a_parser_can_change_the_mode() {
    let mut lexer = Script::lexer("a /b/ /");
    lexer.next();
    let mut tokens = lexer.buffered::<1>();
    assert_eq!(tokens.slice(), "a");
    tokens.lexer_mut().push_mode(Mode::Pattern).unwrap();
    assert_eq!(tokens.peek(), Some(&Ok(Script::Regex)));
    assert_eq!(tokens.last(), Some(Ok(Script::Slash)));
}
