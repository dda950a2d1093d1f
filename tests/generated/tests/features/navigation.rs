//! `peek`, checkpoints, `seek` and `shorten`.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lexer_kit::Lexer;

use crate::modes::{Mode, Script};
use crate::show::{spans, texts};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +", extras = usize)]
enum Token {
    #[regex("[a-zé]+", |lex| lex.extras += 1)]
    Word,
    #[regex(r"\B[0-9]")]
    Suffix,
    #[token("<")]
    Less,
    #[regex("<[^>!]*>")]
    Tag,
}

#[test]
fn peek_leaves_the_span_and_the_extras() {
    let mut lexer = Token::lexer("a  bc");
    lexer.next();
    assert_eq!(lexer.peek_spanned(), Some((Ok(Token::Word), 3..5)));
    assert_eq!((lexer.span(), lexer.extras), (0..1, 1));
    assert_eq!((lexer.peek(), lexer.next()), (Some(Ok(Token::Word)), Some(Ok(Token::Word))));
    assert_eq!((lexer.peek(), lexer.extras), (None, 2));
}

#[test]
fn peek_leaves_the_mode_and_follows_a_change_of_it() {
    let mut lexer = Script::lexer("\"");
    assert_eq!((lexer.peek(), lexer.mode()), (Some(Ok(Script::Quote)), Mode::Main));
    lexer.push_mode(Mode::Text).unwrap();
    assert_eq!(lexer.peek(), Some(Ok(Script::Unquote)));
}

#[test]
fn every_checkpoint_gives_the_same_rest_in_any_order() {
    let mut lexer = Script::lexer(r#"a "b${ "c" /* d */ }" "${"#);
    let mut visits = Vec::new();
    loop {
        visits.push((lexer.checkpoint(), lexer.span(), spans(lexer.clone())));
        if lexer.next().is_none() {
            break;
        }
    }
    assert_eq!(visits.len(), 13);
    for (checkpoint, span, rest) in visits.iter().rev().chain(&visits) {
        lexer.rewind(*checkpoint);
        assert_eq!((&lexer.span(), &spans(lexer.clone())), (span, rest));
        lexer.nth(2);
    }
}

#[test]
fn rewinding_keeps_the_extras() {
    let mut lexer = Token::lexer("a b");
    let start = lexer.checkpoint();
    lexer.nth(1);
    lexer.rewind(start);
    assert_eq!((lexer.extras, lexer.remainder()), (2, "a b"));
}

#[test]
#[should_panic = "the checkpoint belongs to another source"]
fn a_checkpoint_fits_only_its_own_source() {
    let text = "aé b";
    Token::lexer(&text[..1]).rewind(Token::lexer(text).checkpoint());
}

#[test]
fn after_seek_anchors_see_the_text_before() {
    let mut lexer = Token::lexer("é1 2");
    lexer.seek(2);
    assert_eq!((lexer.span(), spans(lexer)), (2..2, "Suffix 2..3, Err 4..5".into()));
}

#[test]
fn seek_keeps_the_mode() {
    let mut lexer = Script::lexer("a \"b\"");
    lexer.nth(1);
    lexer.seek(0);
    assert_eq!(spans(lexer), "Chars 0..2, Unquote 2..3, Name 3..4, Quote 4..5, Unclosed 5..5");
}

#[test]
fn a_long_roll_back_is_not_held_against_other_text() {
    let text = format!("<a>{}!<b>", "<".repeat(100));
    let expected = spans(Token::lexer(&text));
    assert!(expected.starts_with("Tag 0..3, Less 3..4") && expected.ends_with("Tag 104..107"));

    let mut lexer = Token::lexer(&text);
    let start = lexer.checkpoint();
    lexer.nth(10);
    let (mut sought, mut ahead) = (lexer.clone(), lexer.clone());
    lexer.rewind(start);
    sought.seek(0);
    ahead.seek(104);
    assert_eq!([spans(lexer), spans(sought)], [&*expected; 2]);
    assert_eq!(spans(ahead), "Tag 104..107");
}

#[test]
fn a_callback_shortens_its_token() {
    #[derive(Lexer, Debug)]
    enum Number {
        #[regex(r"[0-9]+\.\.", |lex| lex.shorten(lex.slice().len() - 2))]
        #[regex("[0-9]+")]
        Int,
        #[regex(r"[0-9]+\.[0-9]*")]
        Real,
        #[token("..")]
        Range,
    }

    assert_eq!(texts(Number::lexer("12..3.")), ["Int 12", "Range ..", "Real 3."]);
}

#[test]
fn a_bad_offset_panics_and_changes_nothing() {
    let moves: [fn(&mut Lexer<Token>); 6] = [
        |lexer| lexer.seek(2),
        |lexer| lexer.seek(7),
        |lexer| lexer.seek(usize::MAX),
        |lexer| lexer.shorten(1),
        |lexer| lexer.shorten(4),
        |lexer| lexer.shorten(usize::MAX),
    ];
    for bad in moves {
        let mut lexer = Token::lexer(" éa b");
        lexer.next();
        assert!(catch_unwind(AssertUnwindSafe(|| bad(&mut lexer))).is_err());
        assert_eq!((lexer.slice(), spans(lexer)), ("éa", "Word 5..6".into()));
    }
}

#[test]
fn a_byte_lexer_moves_to_any_offset() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Byte {
        #[regex(br"[\x80-\xFF]+")]
        High,
    }

    let mut lexer = Byte::lexer("éé".as_bytes());
    let start = lexer.checkpoint();
    lexer.seek(1);
    assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Byte::High)), 1..4));
    lexer.shorten(2);
    assert_eq!(lexer.peek_spanned(), Some((Ok(Byte::High), 3..4)));
    lexer.rewind(start);
    assert_eq!(spans(lexer), "High 0..4");
}
