//! The end-of-input token, and the ready-made error.

use lexer_kit::{LexError, LexErrorKind, Lexer, Stream};

use crate::show::{spans, streamed};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +", error = LexError)]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice().parse::<u8>().is_ok())]
    Int,
    #[regex("'[a-z]*'")]
    Text,
    #[token("(", push = Main)]
    Open,
    #[token(")", pop)]
    Close,
    #[lexer(eof)]
    End,
}

#[test]
fn the_end_comes_once_after_skips_and_errors() {
    assert_eq!(spans(Token::lexer("")), "End 0..0");
    assert_eq!(spans(Token::lexer("1  ")), "Int 0..1, End 3..3");
    assert_eq!(spans(Token::lexer("('")), "Open 0..1, Unfinished 1..2, Unclosed 2..2, End 2..2");

    let mut lexer = Token::lexer("");
    assert_eq!([lexer.next(), lexer.next(), lexer.next()], [Some(Ok(Token::End)), None, None]);
}

#[test]
fn the_end_comes_again_after_going_back() {
    let mut lexer = Token::lexer("1");
    let start = lexer.checkpoint();
    assert_eq!(lexer.by_ref().count(), 2);
    lexer.rewind(start);
    assert_eq!(lexer.by_ref().count(), 2);
    lexer.seek(1);
    assert_eq!((lexer.peek(), spans(lexer)), (Some(Ok(Token::End)), "End 1..1".into()));
}

#[test]
fn only_the_real_end_is_the_end() {
    assert_eq!(
        spans(Lexer::<Token>::new_partial("(1)(")),
        "Open 0..1, Int 1..2, Close 2..3, Open 3..4"
    );

    let mut stream = Stream::<Token, _>::new(&b"(1 "[..]);
    assert_eq!(streamed(&mut stream), "Open 0..1, Int 1..2, Unclosed 3..3, End 3..3");
    assert_eq!(streamed(&mut stream), "");

    let mut stream = Stream::<Token, _>::new(&b"(1\xFF"[..]);
    assert_eq!(streamed(&mut stream), "Open 0..1, Int 1..2, <invalid UTF-8 at byte 2>");
    assert_eq!(streamed(&mut stream), "");
}

#[test]
fn a_byte_lexer_has_an_end_and_errors() {
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false, error = LexError)]
    enum Byte {
        #[token(b"\xFF\xFE")]
        Mark,
        #[lexer(eof)]
        End,
    }

    assert_eq!(
        spans(Byte::lexer(b"\xC3\xA9\xFF\xFE\xFF")),
        "NoMatch 0..1, NoMatch 1..2, Mark 2..4, Unfinished 4..5, End 5..5"
    );
}

#[test]
fn each_error_says_what_happened_and_where() {
    let first_error = |text: &str| -> Box<dyn std::error::Error + Send + Sync> {
        Token::lexer(text).find_map(Result::err).unwrap().into()
    };
    for (text, message) in [
        ("1 é", "unexpected text, at bytes 2..4"),
        ("'ab1'", "unexpected text, at bytes 0..3"),
        ("1 'ab", "the input ends inside a token, at bytes 2..5"),
        ("255 256", "invalid token, at bytes 4..7"),
        ("(1", "the input ends before everything is closed, at bytes 2..2"),
        (&"(".repeat(257), "nested too deeply, at bytes 256..257"),
        ("())", "there is nothing to close, at bytes 2..3"),
    ] {
        assert_eq!(first_error(text).to_string(), message);
    }
}

#[test]
fn an_error_of_the_users_can_hold_the_ready_one() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error((LexError, &'s str), |lex| (lex.error(), lex.slice())))]
    enum Token {
        #[token(")", mode = Main, pop)]
        Close,
    }

    assert_eq!(
        Token::lexer(")?").collect::<Vec<_>>(),
        [
            Err((LexError::new(LexErrorKind::NothingToPop, 0..1), ")")),
            Err((LexError::new(LexErrorKind::NoMatch, 1..2), "?")),
        ]
    );
}
