//! Callbacks that logos can't parse or type.

use lexer_kit::{Filter, FilterResult, LexError, LexErrorKind, Lexer, Skip};

use super::lexed;

#[test]
fn any_closure_is_a_callback() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("a+", |lex: &mut Lexer<Self>| -> u8 { lex.slice().len() as u8 })]
        #[regex("b+", move |lex| { lex.slice() }.len() as u8)]
        #[regex("c[0-9]?", |lex| Some(lex.slice()[1..].parse::<u8>().ok()? + 1))]
        #[regex("d+", |lex| { if lex.slice() == "d" { return None; } Some(9) })]
        #[token("e", |_| Ok::<u8, ()>(5), priority = 3)]
        #[token("f", Self::six)]
        N(u8),
    }
    impl Token {
        fn six(_: &mut Lexer<Self>) -> u8 {
            6
        }
    }
    let expected =
        "N(2) 0..2, N(1) 2..3, N(4) 3..5, ! 5..6, ! 6..7, N(5) 7..8, N(9) 8..10, N(6) 10..11";
    assert_eq!(lexed(Token::lexer("aabc3cdeddf")), expected);
}

#[test]
fn a_closure_can_start_with_a_block_and_go_on() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("a+", |lex| match lex.slice() { "a" => 1_i32, _ => 2 } as i8)]
        #[regex("b+", |lex| if lex.slice() == "b" { -1_i8 } else { 1 } * 10)]
        #[token("c", |_| { 7_i8 } - 2)]
        N(i8),
    }
    assert_eq!(lexed(Token::lexer("aabc")), "N(2) 0..2, N(-10) 2..3, N(5) 3..4");
}

#[test]
#[should_panic = "not yet implemented: numbers"]
fn a_callback_can_be_left_to_do() {
    #[derive(Lexer, Debug)]
    #[lexer(skip(" ", |_| unreachable!()), error(u8, |_| unimplemented!()))]
    enum Token {
        #[regex("[0-9]", |_| todo!("numbers"))]
        #[token("+", |_| { panic!("a sign"); })]
        N(u8),
    }
    lexed(Token::lexer("1"));
}

#[test]
fn any_variant_can_skip_or_become_another() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("a", lexer_kit::skip)]
        #[token("b", |_| Token::Other)]
        #[token("c", |_| Some(Token::Other))]
        #[token("d", |_| Filter::Emit(Token::Held(1)))]
        #[token("e", |_| Err::<Skip, ()>(()))]
        #[token("f", |_| FilterResult::<Token, ()>::Skip)]
        Held(u8),
        Other,
    }
    assert_eq!(lexed(Token::lexer("abcdef")), "Other 1..2, Other 2..3, Held(1) 3..4, ! 4..5");
}

#[test]
fn a_callback_fills_named_or_several_fields() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("[a-z]=[a-z]", |lex| lex.slice().split_once('='))]
        Setting { key: &'s str, value: &'s str },
        #[regex("#+", |lex| (lex.span().start, lex.slice().len(), true))]
        Heading(usize, usize, bool),
        #[token("+", |_| Token::Heading(0, 0, false))]
        Whole(u8, u8),
        #[regex("[0-9]+")]
        Int { digits: &'s str },
        #[token("(")]
        Tuple(),
        #[token("{", |_| true)]
        Braces {},
    }
    let tokens: Vec<_> = Token::lexer("k=v##+12({").flatten().collect();
    let expected = [
        Token::Setting { key: "k", value: "v" },
        Token::Heading(3, 2, true),
        Token::Heading(0, 0, false),
        Token::Int { digits: "12" },
        Token::Tuple(),
        Token::Braces {},
    ];
    assert_eq!(tokens, expected);
}

#[test]
fn an_error_type_with_a_callback_needs_no_trait() {
    struct Bare(LexError);

    #[derive(Lexer)]
    #[lexer(error(Bare, |lex| Bare(lex.error())))]
    enum Token {
        #[token("!", |_| false)]
        Refused,
    }
    let errors: Vec<_> =
        Token::lexer("?!").filter_map(Result::err).map(|Bare(e)| (e.kind, e.span)).collect();
    assert_eq!(errors, [(LexErrorKind::NoMatch, 0..1), (LexErrorKind::Rejected, 1..2)]);
}

#[test]
fn an_error_type_with_no_callback_needs_only_default() {
    #[derive(Default)]
    struct Plain(u8);

    #[derive(Lexer)]
    #[lexer(error = Plain)]
    enum Token {
        #[token("!", |_| Err::<(), _>(Plain(7)))]
        Refused,
    }
    assert!(Token::lexer("?!").filter_map(Result::err).map(|error| error.0).eq([0, 7]));
}

#[test]
fn a_rule_with_more_can_have_a_callback() {
    #[derive(Lexer, Debug)]
    enum Token<'s> {
        #[token("-", more = true)]
        #[regex("[0-9]", |lex| if lex.slice().ends_with('0') { Err(()) } else { Ok(()) }, more)]
        #[token(";")]
        Number(&'s str),
    }
    assert_eq!(lexed(Token::lexer("-12;30;")), r#"Number("-12;") 0..4, ! 4..6, Number(";") 6..7"#);
}
