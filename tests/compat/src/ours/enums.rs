//! Generic enums that logos refuses, and enums from macros.

use std::borrow::Cow;
use std::collections::HashMap;
use std::str::FromStr;

use lexer_kit::{Lexer, Named, Stream};

use super::lexed;

#[test]
fn a_type_parameter_can_stay_open() {
    #[derive(Lexer, Debug)]
    #[lexer(display)]
    enum Token<N: FromStr = u8> {
        #[regex("[0-9]+", |lex| lex.slice().parse::<N>().ok())]
        Number(N),
    }
    assert_eq!(lexed(<Token>::lexer("300")), "! 0..3");
    assert_eq!(lexed(Token::<f32>::lexer("300")), "Number(300.0) 0..3");
    assert_eq!(Token::Number(1).to_string(), "number");
}

#[test]
fn a_bound_can_name_the_sources_lifetime_or_the_enum() {
    #[derive(Lexer, Debug)]
    enum Token<'a, T: From<&'a str>, U>
    where
        &'a str: Into<U>,
        Self: Sized,
    {
        #[regex("[a-z]+", |lex| T::from(lex.slice()))]
        Word(T),
        #[regex("[0-9]+", |lex| Into::<U>::into(lex.slice()))]
        Digits(U),
        #[token("+")]
        Sign(&'a str),
    }
    let expected = r#"Word("ab") 0..2, Sign("+") 2..3, Digits("1") 3..4"#;
    assert_eq!(lexed(Token::<&str, String>::lexer(&String::from("ab+1"))), expected);

    let mut stream = Stream::<Token<String, Box<str>>, _>::new("ab".as_bytes());
    assert!(matches!(stream.next_token(), Ok(Some((Ok(Token::Word(word)), _))) if word == "ab"));
}

#[test]
fn bounds_can_be_relaxed_or_left_to_inference() {
    #[derive(Debug)]
    struct Both<'s, 't>(&'t &'s str);

    #[derive(Lexer, Debug)]
    #[expect(dead_code)]
    enum Token<'t, 's, T: ?Sized, I: Iterator<Item = &'s str>> {
        #[token("a")]
        A(&'s str),
        Hidden(Both<'s, 't>),
        Borrowed(&'s T),
        Items(&'t I),
        Nested(&'t Self),
    }
    assert_eq!(lexed(Token::<str, std::str::Lines>::lexer("a")), r#"A("a") 0..1"#);
    assert_eq!(*Both(&"b").0, "b");
}

#[test]
fn a_callback_sees_a_const_parameter() {
    #[derive(Lexer, Debug)]
    enum Token<const RADIX: u32 = 10> {
        #[regex("[0-9a-f]+", |lex| u32::from_str_radix(lex.slice(), RADIX).ok())]
        Int(u32),
    }
    assert_eq!(lexed(Token::<16>::lexer("1f")), "Int(31) 0..2");
    assert_eq!(lexed(<Token>::lexer("1f")), "! 0..2");
}

#[test]
fn extras_can_borrow_for_a_second_lifetime() {
    #[derive(Lexer, Debug)]
    #[lexer(extras = &'t HashMap<char, String>)]
    enum Token<'t, 's> {
        #[regex("[a-z]", |lex| lex.extras.get(&lex.slice().chars().next()?).map(String::as_str))]
        Known(&'t str),
        #[regex("[0-9]")]
        Digit(&'s str),
    }
    let table = HashMap::from([('a', "alpha".to_owned())]);
    let expected = r#"Known("alpha") 0..1, ! 1..2, Digit("1") 2..3"#;
    assert_eq!(lexed(Token::lexer_with_extras("ab1", &table)), expected);

    let mut stream = Stream::<Token, _>::with_extras("a".as_bytes(), &table);
    assert!(matches!(stream.next_token(), Ok(Some((Ok(Token::Known("alpha")), _)))));
}

#[test]
fn a_given_type_can_hold_commas_and_lifetimes() {
    #[derive(Lexer, Debug)]
    #[lexer(type S = Cow<'_, str>, type P = (&str, &'static str), lifetime = none)]
    enum Token<S, P> {
        #[regex("[a-z]+", |lex| Cow::from(lex.slice()))]
        Word(S),
        #[token("#", |lex| (lex.slice(), "hash"))]
        Named(P),
    }
    let text = String::from("abc#");
    assert_eq!(lexed(Token::lexer(&text)), r##"Word("abc") 0..3, Named(("#", "hash")) 3..4"##);
}

#[test]
fn parameters_and_modes_go_together() {
    #[derive(Lexer, Debug)]
    #[lexer(mode_type = Mode, entry_modes(r#loop))]
    enum Token<'a, T: Default, const N: usize>
    where
        T: Copy,
    {
        #[regex("[a-z]+", mode = r#loop, goto = Main)]
        Word(&'a str),
        #[token("+", |_| [T::default(); N])]
        Array([T; N]),
    }
    let mut lexer = Token::<u8, 2>::lexer("ab+");
    lexer.goto_mode(Mode::r#loop);
    assert_eq!(lexed(lexer), r#"Word("ab") 0..2, Array([0, 0]) 2..3"#);

    let mut stream = Stream::<Token<u8, 1>, _>::new("+".as_bytes());
    assert!(matches!(stream.next_token(), Ok(Some((Ok(Token::Array([0])), _)))));
}

#[test]
fn a_macro_can_pass_in_every_part() {
    macro_rules! tokens {
        ($extras:ty, $skip:expr, $priority:literal, $mode:ident, $lex:ident => $body:expr, $closure:expr, $block:block) => {
            #[derive(Lexer, Debug)]
            #[lexer(extras = $extras, skip $skip, subpattern gap = $skip, error($extras, $closure))]
            enum Token {
                #[regex("a(?&gap)", |$lex| $body, priority = $priority, push = $mode)]
                #[token("b", $closure, mode = $mode, pop)]
                #[token("c", callback = |_| $block)]
                #[token("d", |lex| lex.extras + 2 * $priority)]
                N($extras),
            }
        };
    }
    tokens!(usize, " ", 7, Inner, it => it.slice().len() + 1, |it| it.span().end, { 5 });
    assert_eq!(lexed(Token::lexer("a b cd")), "N(3) 0..2, N(3) 2..3, N(5) 4..5, N(14) 5..6");
}

#[test]
fn names_come_from_the_literal_or_the_variant() {
    #[derive(Lexer)]
    #[lexer(utf8 = false)]
    #[expect(non_camel_case_types)]
    enum Token {
        #[token("\n")]
        Newline,
        #[token(b"\xff")]
        Marker,
        #[token("&&")]
        #[token("and")]
        LogicalAnd,
        #[regex("x")]
        XMLName,
        #[regex("u")]
        UTF8_TEXT,
        #[regex("r")]
        r#type,
    }
    let names: Vec<_> = Token::lexer(b"\n\xffandxur").flatten().map(|t| t.token_name()).collect();
    assert_eq!(names, [r"`\n`", r"`\xff`", "logical and", "xml name", "utf8 text", "type"]);
}
