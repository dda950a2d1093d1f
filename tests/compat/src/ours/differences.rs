//! The differences in behaviour that `docs/porting.md` lists, each shown on both sides.

use std::panic::{AssertUnwindSafe, catch_unwind};

/// The spans that logos gives, and then ours.
macro_rules! spans {
    ($text:expr, $($rule:meta),*) => {{
        #[derive(logos::Logos, lexer_kit::Lex)]
        enum Token {
            $(#[$rule])*
            Any,
        }
        let theirs = logos::Lexer::<Token>::new($text).spanned().map(|(_, span)| span);
        let ours = Token::lexer($text).spanned().map(|(_, span)| span);
        [theirs.collect::<Vec<_>>(), ours.collect()].map(|spans| format!("{spans:?}"))
    }};
}

#[test]
fn a_lazy_repeat_stops_at_its_first_end() {
    assert_eq!(spans!("<a><b>", regex("<.*?>")), ["[0..6]", "[0..3, 3..6]"]);
}

#[test]
fn an_error_leaves_a_character_that_only_starts_like_the_expected_one() {
    assert_eq!(spans!("|←", token("|→"), token("←")), ["[0..4]", "[0..1, 1..4]"]);
}

#[test]
fn a_skip_can_ignore_case() {
    #[derive(logos::Logos, lexer_kit::Lex)]
    #[logos(skip("rem", ignore(case)))]
    #[lexer(skip("rem", ignore(case)))]
    enum Token {}

    assert_eq!(logos::Lexer::<Token>::new("REM").count(), 3);
    assert_eq!(Token::lexer("REM").count(), 0);
}

#[test]
fn a_partial_lexer_does_not_take_its_end_for_the_end_of_the_text() {
    #[derive(logos::Logos, lexer_kit::Lex)]
    enum Token {
        #[regex("-$")]
        Last,
    }

    assert!(matches!(logos::Lexer::new_partial("-").next(), Some(Ok(Token::Last))));
    assert!(lexer_kit::Lexer::<Token>::new_partial("-").next().is_none());
}

#[test]
fn a_failed_bump_leaves_the_lexer_valid() {
    #[derive(lexer_kit::Lex, Debug, PartialEq)]
    enum Token {
        #[regex(".")]
        Any,
    }
    for bytes in [1, 3, usize::MAX] {
        let mut lexer = Token::lexer("aé");
        lexer.next();
        assert!(catch_unwind(AssertUnwindSafe(|| lexer.bump(bytes))).is_err());
        assert_eq!((lexer.span(), lexer.slice(), lexer.remainder()), (0..1, "a", "é"));
        assert_eq!((lexer.next(), lexer.next()), (Some(Ok(Token::Any)), None));
    }
}
