//! Groups fill fields and parameters. The `regex` crate says what they hold.

use std::net::Ipv4Addr;

use generated_tests::{Counted, Forced, Pieces, steps};
use lexer_kit::{LexError, Lexer, Stream};

use crate::show::{spans, streamed};

/// Every text of up to `longest` of these pieces.
pub fn all_texts(pieces: &[&str], longest: usize) -> Vec<String> {
    let mut texts = vec![String::new()];
    let mut from = 0;
    for _ in 0..longest {
        let shorter = from..texts.len();
        from = texts.len();
        for index in shorter {
            for piece in pieces {
                texts.push(format!("{}{piece}", texts[index]));
            }
        }
    }
    texts
}

/// On every short text, and with each piece repeated past a vector's width, each token's groups lie
/// where `regex` puts them in that token.
macro_rules! agrees_with_regex {
    ($($test:ident: $pattern:literal [$($group:ident)*] $pieces:tt;)*) => {$(
        #[test]
        fn $test() {
            #[derive(Lexer)]
            #[lexer(__profile = Forced)]
            enum Token<'s> {
                #[regex($pattern, |_, $($group),*| vec![$(Option::from($group)),*])]
                Groups(Vec<Option<&'s str>>),
            }
            let oracle = regex::Regex::new(concat!(r"\A(?:", $pattern, r")\z")).unwrap();
            let long = $pieces.map(|piece| piece.repeat(19));
            let long: Vec<&str> = long.iter().map(String::as_str).chain($pieces).collect();
            let place = |text: &str| text.as_bytes().as_ptr_range();
            let mut tokens = 0;
            for text in [all_texts(&$pieces, 5), all_texts(&long, 3)].concat() {
                for (token, span) in Token::lexer(&text).spanned() {
                    let Ok(Token::Groups(groups)) = token else { continue };
                    let found = oracle.captures(&text[span.clone()]).unwrap();
                    let expected = [$(found.name(stringify!($group)).map(|group| group.as_str())),*];
                    let same = groups.iter().zip(expected).all(|(a, b)| a.map(place) == b.map(place));
                    assert!(same, "{span:?} of {text:?}: {groups:?}, not {expected:?}");
                    tokens += 1;
                }
            }
            assert!(tokens > 20, "the texts hardly match");
        }
    )*};
}

agrees_with_regex! {
    fixed_from_both_ends: "é(?<a>[^é]*)é(?<b>x)" [a b] ["é", "x", "y"];
    a_delimiter_between: r"(?<a>\w+)=(?<b>[0-9]+)(:(?<c>\w+))?" [a b c] ["я1", "1", "=1", ":"];
    the_first_repeat_is_greedy: "(?<a>[ab]*)(?<b>b+)(?<c>a?)" [a b c] ["a", "b", "c"];
    a_lazy_repeat_yields: "(?<a>[ab]+?)(?<b>b*)c" [a b] ["a", "b", "c"];
    the_earlier_alternative_wins: "(?<a>a|ab)(?<b>c|bc)(?<c>c*)" [a b c] ["a", "b", "c"];
    the_end_decides_the_start: "(?<a>a*)(?<b>a*)x|(?<c>a)a*y" [a b c] ["a", "x", "y"];
    a_repeated_group_keeps_its_last: "(?:(?<a>a+b)|(?<b>c))+" [a b] ["a", "b", "c"];
    nested_and_empty_groups: "x(?<a>(?<b>a*)(?<c>(?<d>b)?))" [a b c d] ["x", "a", "b"];
    the_last_delimiter: "(?<a>[a.é]+)[.](?<b>[aé]*)" [a b] ["a", ".", "é"];
    large_classes_on_both_sides: r"(?<a>\p{Lu}+)(?<b>\p{Ll}*)(?<c>\p{Han}|\d)?" [a b c] ["Я", "я", "A", "語"];
    widths_differ_by_case: "(?i)k(?<a>.)s" [a] ["k", "\u{212A}", "ſ", "S"];
    a_counted_repeat: "(?<a>[ab]{1,3})(?<b>b{2,})" [a b] ["a", "b", "c"];
    a_boundary_inside: r"x(?<a>[ a]+?)\b(?<b>[ a]*)x" [a b] ["x", "a", " "];
}

#[test]
fn a_field_is_text_or_is_parsed() {
    type Text<'s> = &'s str;
    type Maybe<T> = Option<T>;

    #[derive(Lexer, Debug)]
    #[lexer(error = LexError, skip " ")]
    #[allow(dead_code, reason = "`Debug` reads the fields")]
    enum Token<'s> {
        #[regex("'(?<0>[^']*)'")]
        Alias(Text<'s>),
        #[regex("(?<1>[a-z]+)=(?<0>[0-9]+)?")]
        Swapped(Maybe<u8>, String),
        #[regex("@(?<type>[0-9.]+)(?<unused>x)?:(?<1>.)")]
        Host { r#type: Ipv4Addr, flag: Option<char> },
        #[regex("-?[0-9]+")]
        Whole(i8),
        #[regex("#(?<name>[a-z]+)")]
        Lone(Text<'s>),
        #[regex("%(?<0>[a-z]+)?")]
        Named { name: Option<&'s str> },
    }

    let source = "'é' a=1 b= c=256 @1.2.3.4x:é @1.2:y -128 128 #ab % %c";
    let expected = "Alias(\"é\") 0..4, Swapped(Some(1), \"a\") 5..8, Swapped(None, \"b\") 9..11, \
        Rejected 12..17, Host { type: 1.2.3.4, flag: Some('é') } 18..30, Rejected 31..37, \
        Whole(-128) 38..42, Rejected 43..46, Lone(\"#ab\") 47..50, Named { name: None } 51..52, \
        Named { name: Some(\"c\") } 53..55";
    assert_eq!(spans(Token::lexer(source)), expected);
    for size in 1..5 {
        let mut stream = Stream::<Token, _>::new(Pieces::new(source.as_bytes().chunks(size)));
        assert_eq!(streamed(&mut stream), expected);
    }
}

#[test]
fn a_generic_field_is_parsed() {
    #[derive(Lexer, Debug)]
    enum Token<N: std::str::FromStr> {
        #[regex("(?<0>[0-9.]+);")]
        Number(N),
    }
    assert_eq!(spans(Token::<f32>::lexer("1.5;")), "Number(1.5) 0..4");
    assert_eq!(spans(Token::<u8>::lexer("1.5;2;")), "Err 0..4, Number(2) 4..6");
}

#[test]
fn bytes_that_are_not_utf8_are_rejected_only_where_they_are_parsed() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Token<'s> {
        #[regex(b"(?<0>[^=;]+)=(?<1>[^;]*);")]
        Pair(&'s [u8], String),
        #[regex(r";(?<0>\p{Greek}+)(?<1>\p{Cyrillic}*)")]
        Scripts(String, &'s [u8]),
    }
    let expected = [Ok(Token::Pair(b"\xFF", "é".into())), Err(())];
    assert!(Token::lexer(b"\xFF=\xC3\xA9;a=\xFF;").eq(expected));
    assert!(Token::lexer(";αβя".as_bytes()).eq([Ok(Token::Scripts("αβ".into(), "я".as_bytes()))]));
}

#[test]
fn groups_leave_out_what_more_has_joined() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Vec<String>, skip("#(?<note>[a-z]*) ", |lex, note| lex.extras.push(note.into())))]
    enum Token<'s> {
        #[regex("[+](?<sign>[+-])", |lex, sign: &str| lex.extras.push(sign.into()), more = true)]
        #[regex("<(?<0>[a-z+]*)-(?<1>[a-z]*)>")]
        Pair(&'s str, &'s str),
    }
    let mut lexer = Token::lexer("#hi +-++<a-bc>");
    assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Token::Pair("a", "bc"))), 4..14));
    assert_eq!(lexer.extras, ["hi", "-", "+"]);
}

#[test]
fn a_rejected_field_changes_the_mode_as_a_failed_callback_does() {
    #[derive(Lexer, Debug)]
    #[lexer(error = LexError)]
    #[allow(dead_code, reason = "`Debug` reads the field")]
    enum Token {
        #[regex("(?<0>[0-9]+)<", push = Inner)]
        Open(u8),
        #[token(">", mode = Inner, pop)]
        Close,
    }
    assert_eq!(spans(Token::lexer("999<>")), "Rejected 0..4, Close 4..5");
}

#[test]
fn a_look_around_chooses_among_groups_also_in_a_stream() {
    #[derive(Lexer, Debug)]
    #[lexer(subpattern inner = "(?<call>x)")]
    #[allow(dead_code, reason = "`Debug` reads the fields")]
    enum Token<'s> {
        #[regex(r"(?<call>[a-z]+)(?=\(\))|(?<=[)])(?<late>[a-z]+)|[a-z]+(?&inner)?")]
        Name { call: Option<&'s str>, late: Option<&'s str> },
        #[regex("[()]")]
        Bracket,
    }
    let expected = "Name { call: Some(\"fx\"), late: None } 0..2, Bracket 2..3, Bracket 3..4, \
        Name { call: None, late: Some(\"g\") } 4..5, Bracket 5..6, Name { call: None, late: None } 6..8";
    assert_eq!(spans(Token::lexer("fx()g(hx")), expected);
    let mut stream = Stream::<Token, _>::new(Pieces::new(b"fx()g(hx".chunks(1)));
    assert_eq!(streamed(&mut stream), expected);
}

#[test]
fn under_perls_order_groups_are_those_of_the_shorter_match() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(matching = first)]
    enum Token<'s> {
        #[regex("(?<0>a|ab)(?<1>b?+)(?<2>c*?)")]
        Parts(&'s str, &'s str, &'s str),
    }
    assert!(Token::lexer("abc").eq([Ok(Token::Parts("a", "b", "")), Err(())]));
}

#[test]
fn only_the_text_before_the_last_unknown_position_is_read_again() {
    #[derive(Lexer)]
    #[lexer(__profile = Counted)]
    enum Plain {
        #[regex("'[a-z]*'|[a-z]+=[a-z]+")]
        Any,
    }
    #[derive(Lexer)]
    #[lexer(__profile = Counted)]
    #[allow(dead_code, reason = "only the steps matter")]
    enum Cut<'s> {
        #[regex("'(?<0>[a-z]*)'")]
        Fixed(&'s str),
        #[regex("(?<0>[a-z]+)=(?<1>[a-z]+)")]
        Found(&'s str, &'s str),
    }
    let extra = |text: String| {
        let plain = steps(|| assert_eq!(Plain::lexer(&text).flatten().count(), 1));
        steps(|| assert_eq!(Cut::lexer(&text).flatten().count(), 1)).saturating_sub(plain)
    };
    let long = "a".repeat(1000);
    assert_eq!(extra(format!("'{long}'")), 0);
    assert!(extra(format!("key={long}")) < 10);
    assert!((990..1010).contains(&extra(format!("{long}=value"))));
}
