//! Rules that depend on the last token or on the extras.

use lexer_kit::{Feed, LexError, Lexer};

use crate::ways::{every_way, rest};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(error = LexError, skip "[ \n]")]
enum Script {
    #[regex("[a-z]+")]
    Name,
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Byte(u8),
    #[token("=")]
    Assign,
    #[token("/")]
    Divide,
    #[regex("/[^/\n]+/", not_after(Name, Byte, Pattern))]
    Pattern,
    #[regex("!+", after(start))]
    Bang,
    #[token("\n", after(Name, Byte))]
    #[lexer(eof, after(Name, Byte))]
    Stop,
    #[regex("#[a-z]*")]
    #[lexer(trivia)]
    Note,
    #[lexer(eof)]
    End,
}

#[test]
fn the_last_token_switches_a_rule() {
    assert_eq!(
        every_way::<Script>("/a/ /b/ = /c/"),
        "Pattern:/a/ Divide:/ Name:b Divide:/ Assign:= Pattern:/c/ End@13"
    );
    assert_eq!(every_way::<Script>("1/2/"), "Byte(1):1 Divide:/ Byte(2):2 Divide:/ End@4");
}

#[test]
fn skips_errors_and_trivia_are_never_the_last_token() {
    assert_eq!(
        every_way::<Script>("a #b ? /c/"),
        "Name:a Note:#b NoMatch:? Divide:/ Name:c Divide:/ End@10"
    );
    assert_eq!(every_way::<Script>("= 256/c/"), "Assign:= Rejected:256 Pattern:/c/ End@8");
}

#[test]
fn start_stands_for_no_token_yet() {
    assert_eq!(every_way::<Script>(" #a ? !! !"), "Note:#a NoMatch:? Bang:!! NoMatch:! End@10");
}

#[test]
fn a_conditional_eof_comes_once_before_the_plain_one() {
    assert_eq!(every_way::<Script>("a\n\nb #c"), "Name:a Stop:⏎ Name:b Note:#c Stop@7 End@7");
    assert_eq!(every_way::<Script>("a\n"), "Name:a Stop:⏎ End@2");
    assert_eq!(every_way::<Script>(""), "End@0");
}

#[test]
fn seeking_keeps_the_last_token_and_morphing_drops_it() {
    let mut lexer = Script::lexer("a/b/");
    lexer.next();
    assert_eq!(rest(&mut lexer.clone().morph::<Script>()), "Pattern:/b/ End@4");
    lexer.seek(1);
    assert_eq!(rest(&mut lexer), "Divide:/ Name:b Divide:/ End@4");
    lexer.seek(2);
    lexer.next();
    lexer.seek(4);
    assert_eq!(rest(&mut lexer), "Stop@4 End@4");
}

#[test]
fn the_last_token_is_the_one_that_a_callback_returns() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[a-z]", |lex| if lex.slice() == "v" { Token::Vowel } else { Token::Letter })]
        Letter,
        Vowel,
        #[token("-", |_| lexer_kit::Skip)]
        Dash,
        #[token("'", after(Vowel))]
        Accent,
    }

    assert_eq!(every_way::<Token>("a'v-'"), "Letter:a Err:' Vowel:v Accent:'");
}

#[test]
fn a_set_can_name_any_of_many_variants() {
    macro_rules! many {
        ($($name:ident)*) => {
            #[derive(Lexer, Debug)]
            #[lexer(skip " ")]
            enum Token {
                $(#[token(stringify!($name))] $name,)*
                #[token("!", after(A0, G2, G3, G4, G9))]
                Bang,
            }
        };
    }
    many! {
        A0 A1 A2 A3 A4 A5 A6 A7 A8 A9 B0 B1 B2 B3 B4 B5 B6 B7 B8 B9 C0 C1 C2 C3 C4 C5 C6 C7 C8 C9
        D0 D1 D2 D3 D4 D5 D6 D7 D8 D9 E0 E1 E2 E3 E4 E5 E6 E7 E8 E9 F0 F1 F2 F3 F4 F5 F6 F7 F8 F9
        G0 G1 G2 G3 G4 G5 G6 G7 G8 G9
    }

    let names = ('A'..='G').flat_map(|letter| (0..10).map(move |digit| format!("{letter}{digit}")));
    let allows = |name: &String| Token::lexer(&format!("{name}!")).all(|token| token.is_ok());
    assert_eq!(Vec::from_iter(names.filter(allows)), ["A0", "G2", "G3", "G4", "G9"]);
}

#[derive(Clone, Default)]
struct Dialect {
    is_modern: bool,
}

fn is_modern(dialect: &Dialect) -> bool {
    dialect.is_modern
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = Dialect, skip " ")]
enum Switched {
    #[token("~", |lex| lex.extras.is_modern ^= true)]
    Switch,
    #[token("async", when = |dialect| dialect.is_modern)]
    Async,
    #[regex("[a-z]+")]
    Name,
    #[token("<")]
    Less,
    #[regex("<[^>]*>", when = is_modern, not_after(Name))]
    Tag,
}

#[test]
fn the_extras_switch_a_rule() {
    assert_eq!(
        every_way::<Switched>("async ~ async asyncs ~ async"),
        "Name:async Switch:~ Async:async Name:asyncs Switch:~ Name:async"
    );
    assert_eq!(
        every_way::<Switched>("<>~<>a<>"),
        "Less:< Err:> Switch:~ Tag:<> Name:a Less:< Err:>"
    );
}

#[test]
fn a_feed_asks_again_when_its_extras_change() {
    let mut feed = Feed::<Switched, _>::with_extras(Vec::new(), Dialect { is_modern: true });
    for piece in ["<aaaaaaaa", "a", "a"] {
        assert_eq!(feed.push(piece.as_bytes()), piece.len());
        assert!(feed.next_token().unwrap().is_none());
    }
    feed.extras_mut().is_modern = false;
    assert_eq!(feed.next_token().unwrap().unwrap().0, Ok(Switched::Less));
}

#[test]
fn a_scan_that_failed_while_a_rule_was_off_stops_none_where_it_is_on() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("<")]
        Less,
        #[regex("<[^!]*!")]
        Loud,
        #[regex("<[^>]*>", after(Less))]
        Tag,
    }

    let text = "<".repeat(500) + ">";
    assert_eq!(Vec::from_iter(Token::lexer(&text)), [Ok(Token::Less), Ok(Token::Tag)]);
}
