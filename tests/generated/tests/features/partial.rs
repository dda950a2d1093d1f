//! `new_partial` holds back what more input could change, and nothing else.

use lexer_kit::Lexer;

use crate::modes::Script;
use crate::show::spans;

#[derive(Lexer, Debug)]
#[lexer(skip " +", extras = usize)]
enum Token {
    #[regex("[a-z]+", |lex| lex.extras += 1)]
    Word,
    #[token(";")]
    Semi,
    #[token(".")]
    Dot,
    #[token("...")]
    Dots,
    #[regex("#(?![0-9]*!)")]
    Hash,
    #[regex("(?mR)=$")]
    Wrap,
}

/// The tokens, and the remainder.
fn partial(text: &str) -> (String, &str) {
    let mut lexer = Lexer::<Token>::new_partial(text);
    let tokens = spans(lexer.clone());
    lexer.by_ref().for_each(drop);
    assert!(lexer.next().is_none());
    (tokens, lexer.remainder())
}

#[test]
fn a_token_that_cannot_grow_is_given() {
    assert_eq!(partial("a;"), ("Word 0..1, Semi 1..2".into(), ""));
    assert_eq!(partial("...?"), ("Dots 0..3, Err 3..4".into(), ""));
}

#[test]
fn a_token_or_skip_that_could_grow_is_held() {
    assert_eq!(partial("; ab"), ("Semi 0..1".into(), "ab"));
    assert_eq!(partial(";.."), ("Semi 0..1".into(), ".."));
    assert_eq!(partial(";  "), ("Semi 0..1".into(), "  "));
}

#[test]
fn a_condition_waits_for_the_text_that_decides_it() {
    assert_eq!(partial("#12"), (String::new(), "#12"));
    assert_eq!(partial("#;"), ("Hash 0..1, Semi 1..2".into(), ""));
    assert_eq!(partial("="), (String::new(), "="));
    assert_eq!(partial("=\r"), ("Wrap 0..1, Err 1..2".into(), ""));
}

#[test]
fn a_held_token_runs_no_callback() {
    let mut lexer = Lexer::<Token>::partial_with_extras("a b", 10);
    assert_eq!((lexer.by_ref().count(), lexer.extras), (1, 11));
}

#[test]
fn joined_text_is_held_and_an_open_mode_is_no_error() {
    let mut lexer = Lexer::<Script>::new_partial("a /* b /* c */ d");
    assert_eq!(lexer.next(), Some(Ok(Script::Name)));
    for _ in 0..2 {
        assert_eq!((lexer.next(), lexer.remainder(), lexer.mode_depth()), (None, " d", 1));
    }
    let mut lexer = Lexer::<Script>::new_partial("/* b *");
    for _ in 0..2 {
        assert_eq!((lexer.next(), lexer.remainder(), lexer.mode_depth()), (None, "/* b *", 1));
    }
}
