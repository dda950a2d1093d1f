//! Tokens for text that no rule matches, and for errors.

use lexer_kit::{Feed, LexError, LexErrorKind, Lexer, Stream};

use crate::ways::every_way;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(mode_type = Mode, skip "%%", skip(" ", mode = Hole))]
enum Template {
    #[lexer(fallback)]
    Text,
    #[token("{{", push = Hole)]
    Open,
    #[token("}}", mode(*), pop)]
    Close,
    #[regex("<[a-zé]+>|§")]
    Tag,
    #[regex("[0-9]+", |lex| lex.slice().parse::<u8>().map(drop), mode = Hole)]
    Byte,
    #[regex("'[^']*'", mode = Hole)]
    Quoted,
    #[lexer(on_error)]
    Error,
}

#[test]
fn a_fallback_ends_where_a_rule_matches() {
    assert_eq!(every_way::<Template>("é{ <a <é>¢§"), "Text:é{·<a· Tag:<é> Text:¢ Tag:§");
    assert_eq!(every_way::<Template>("a%%b%<a"), "Text:a Text:b%<a");
    assert_eq!(every_way::<Template>("{{1}}{"), "Open:{{^0 Byte:1^0 Close:}} Text:{");
    assert_eq!(every_way::<Template>(""), "");
}

const FAULTY: &str = "}}{{?256 'a";

#[test]
fn each_error_is_a_token() {
    assert_eq!(
        every_way::<Template>(FAULTY),
        "Error:}} Open:{{^2 Error:?^2 Error:256^2 Error:'a^2 Error@11^2"
    );
}

#[test]
fn a_lexer_and_a_stream_say_why() {
    use LexErrorKind::{NoMatch, NothingToPop, Rejected, Unclosed, Unfinished};
    let expected = [
        (NothingToPop, 0..2),
        (NoMatch, 4..5),
        (Rejected, 5..8),
        (Unfinished, 9..11),
        (Unclosed, 11..11),
    ];
    let mut lexer = Template::lexer(FAULTY);
    let mut stream = Stream::<Template, _>::new(FAULTY.as_bytes());
    for (kind, span) in expected {
        assert!(lexer.any(|token| token == Ok(Template::Error)));
        while stream.next_token().unwrap().unwrap().0 != Ok(Template::Error) {}
        assert_eq!(lexer.error(), LexError::new(kind, span));
        assert_eq!(stream.error(), lexer.error());
    }
}

#[test]
fn their_fields_get_the_text() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Token<'s> {
        #[token(b"\x02", push = Frame)]
        Start,
        #[lexer(fallback, mode = Frame)]
        Payload(&'s [u8]),
        #[token(b"\x80\x03", mode = Frame, pop)]
        Stop,
        #[lexer(on_error)]
        Noise { bytes: &'s [u8] },
    }

    use Token::{Noise, Payload, Start, Stop};
    let expected = [Noise { bytes: b"\xFF" }, Start, Payload(b"\xC3\x80"), Stop];
    assert_eq!(Vec::from_iter(Token::lexer(b"\xFF\x02\xC3\x80\x80\x03")), expected.map(Ok));
}

#[test]
fn a_fallback_is_the_last_token_while_its_end_is_sought() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[lexer(fallback)]
        Text,
        #[token("#", not_after(Text))]
        Heading,
        #[token("*", after(Text))]
        Star,
    }

    assert_eq!(every_way::<Token>("#*a#b*#"), "Heading:# Text:*a#b Star:* Heading:#");
}

#[test]
fn a_fallback_that_waits_is_lexed_in_the_mode_that_a_parser_chooses() {
    let mut feed = Feed::<Template, _>::new(Vec::new());
    assert_eq!(feed.push(b"12 and more"), 11);
    assert!(feed.next_token().unwrap().is_none());
    feed.goto_mode(Mode::Hole);
    assert_eq!(feed.next_token().unwrap().unwrap().0, Ok(Template::Byte));
    feed.goto_mode(Mode::Main);
    feed.finish();
    let (token, place) = feed.next_token().unwrap().unwrap();
    assert_eq!((token, place.slice()), (Ok(Template::Text), " and more"));
}
