//! Names that take the identifier's run, and start again where their first letters matter.

use lexer_kit::Lexer;

use crate::show::spans;

#[test]
fn every_token_of_the_lexer_starts_as_a_name() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[token("b'")]
        Open,
    }

    assert_eq!(spans(Token::lexer("b'ab'")), "Open 0..2, Name 2..4, Err 4..5");
}

#[test]
fn every_token_of_a_mode_starts_as_a_name() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[token("b'", goto = Text)]
        Open,
        #[regex("[^']+", mode = Text)]
        Text,
    }

    assert_eq!(spans(Token::lexer("b'x y")), "Open 0..2, Text 2..5");
    assert_eq!(spans(Token::lexer("bx")), "Name 0..2");
}

#[test]
fn a_run_over_bytes_stops_at_the_fold_of_a_keyword() {
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false, skip " ")]
    enum Token {
        #[regex(r"(?-u)[a-zA-Z\x80-\xFF]+")]
        Name,
        #[token("abs", ignore(case))]
        Abs,
        #[regex("(?i-u)[acd]b'")]
        Open,
    }

    assert_eq!(
        spans(Token::lexer("abſ cbſ ABS ab'".as_bytes())),
        "Abs 0..4, Name 5..9, Abs 10..13, Open 14..17"
    );
}
