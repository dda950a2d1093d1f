//! A closer repeats part of its opener. `fancy-regex` says where each token ends.

use std::io::Read;

use generated_tests::{Counted, Forced, Pieces, steps};
use lexer_kit::{Lend, Lex, LexError, Lexer, Stream};

use crate::captures::all_texts;
use crate::show::{spans, streamed};

fn stream<T>(text: &[u8], size: usize) -> Stream<T, impl Read>
where
    T: for<'a> Lend<'a> + Lex<'static, Extras = ()>,
{
    Stream::new(Pieces::new(text.chunks(size)))
}

/// After each opener, on every short text and on some long ones, the first token ends where
/// `fancy-regex`'s match does, with the same body. A stream gives what the whole text gives.
macro_rules! agrees_with_fancy_regex {
    ($($test:ident: $pattern:literal $openers:tt $pieces:tt;)*) => {$(
        #[test]
        fn $test() {
            #[derive(Lexer, Debug)]
            #[lexer(error = LexError, __profile = Forced)]
            enum Token<'s> {
                #[regex($pattern, |_, body| body)]
                Closed(&'s str),
            }
            let oracle = fancy_regex::Regex::new(concat!(r"\A(?:", $pattern, ")")).unwrap();
            let (short, padding) = (all_texts(&$pieces, 4), $pieces[0].repeat(37));
            let long = short.iter().step_by(3).map(|text| format!("{padding}{text}{padding}"));
            let rests: Vec<String> = long.chain(short.clone()).collect();
            let mut closed = 0;
            for text in $openers.iter().flat_map(|opener| rests.iter().map(move |rest| format!("{opener}{rest}"))) {
                let found = oracle.captures(text.as_str()).unwrap();
                let expected = found.as_ref().map(|found| (&found["body"], found[0].len()));
                let mut lexer = Token::lexer(&text);
                let first = lexer.next().unwrap().map(|Token::Closed(body)| (body, lexer.span().end));
                assert_eq!(first.ok(), expected, "{text:?}");
                assert_eq!(streamed(&mut stream::<Token>(text.as_bytes(), 1)), spans(Token::lexer(&text)), "{text:?}");
                closed += usize::from(expected.is_some());
            }
            assert!(closed > 20, "the texts hardly match");
        }
    )*};
}

agrees_with_fancy_regex! {
    rust: r##"r(?<n>#*)"(?<body>(?s:.*?))"\k<n>"## ["r\"", "r#\"", "r##\""] ["é", "\"", "#"];
    lua: r"\[(?<n>=*)\[(?<body>(?s:.*?))\]\k<n>\]" ["[[", "[=["] ["a", "]", "="];
    cpp: r#"R"(?<n>[a-z]{0,16})\((?<body>(?s:.*?))\)\k<n>""# ["R\"(", "R\"aa("] ["a", ")", "\""];
    postgres: r"\$(?<n>\w*)\$(?<body>(?s:.*?))\$\k<n>\$" ["$$", "$é$"] ["è", "é", "$"];
    here_document: r"<<(?<n>[A-Z]+)\n(?<body>(?s:.*?))(?m:^)\k<n>(?m:$)" ["<<E\n", "<<EE\n"] ["é", "E", "\n"];
    indented_here_document: r"<<~(?<n>[A-Z]+)\n(?<body>(?s:.*?))(?m:^) *\k<n>\b" ["<<~E\n"] ["é", "E", "\n", " "];
    markdown: r"(?<n>``+)\n(?<body>(?s:.*?))\n ?\k<n>`* *(?m:$)" ["``\n", "```\n"] ["a", "\n``", "`", " "];
    either_quote: r#"(?<n>['"«])(?<body>.*?)\k<n>"# ["'", "«"] ["»", "'", "«", "\n"];
    a_body_that_is_never_empty: r"(?<n>[|!])(?<body>[^\n]{2,}?)\k<n>(?!!)" ["|", "!"] ["é", "|", "!", "\n"];
    a_body_of_letters: r"(?<n>[0-9]+)<(?<body>\p{L}*?)a\k<n>" ["1<", "12<"] ["я", "a", "1", "2"];
    a_closer_in_either_case: r"<(?<n>[0-9])>(?<body>(?s:.*?))(?i:k)\k<n>" ["<1>"] ["é", "K", "\u{212A}", "1"];
}

#[derive(Lexer, Debug)]
#[lexer(error = LexError, __profile = Counted, skip " ", skip r"--\[(?<n>=*)\[(?s:.*?)\]\k<n>\]")]
#[allow(dead_code, reason = "`Debug` reads the fields")]
enum Script<'s> {
    #[regex("[a-z]+")]
    Name,
    #[token("<")]
    Less,
    #[regex(r##"r(?<fence>#*)"(?s:.*?)"\k<fence>"##)]
    Raw,
    #[regex(r"<<(?<tag>[A-Z]+)(?<flags>[a-z]*)\n(?<body>(?s:.*?))(?m:^)(?<indent> *)\k<tag>(?<end> *)(?m:$)")]
    Here { tag: &'s str, flags: &'s str, body: &'s str, indent: &'s str, end: &'s str },
    #[regex(r"(?<quote>['`])(?<0>[^\n]*?)\k<quote>")]
    Quoted(u8),
}

#[track_caller]
fn assert_lexes(text: &str, expected: &str) {
    assert_eq!(spans(Script::lexer(text)), expected);
    for size in [1, 2, 7] {
        assert_eq!(
            streamed(&mut stream::<Script>(text.as_bytes(), size)),
            expected,
            "{size} at a time"
        );
    }
}

#[test]
fn a_skip_and_a_unit_variant_can_have_closers() {
    assert_lexes("r --[=[ ]] ]=] r#\"\"\"# rr", "Name 0..1, Raw 15..21, Name 22..24");
}

#[test]
fn groups_lie_in_the_opener_the_body_and_the_closer() {
    let expected =
        r#"Here { tag: "AB", flags: "xy", body: "ABC\n", indent: "  ", end: " " } 0..16"#;
    assert_lexes("<<ABxy\nABC\n  AB ", expected);
    assert_lexes("'7' `256`", "Quoted(7) 0..3, Rejected 4..9");
}

#[test]
fn an_opener_with_no_closer_is_one_error() {
    assert_lexes("a r#\"b\" é", "Name 0..1, Unfinished 2..10");
    assert_lexes("--[[ ]", "Unfinished 0..6");
    assert_lexes("'ab`\nc", "NoMatch 0..4, NoMatch 4..5, Name 5..6");
    assert_lexes("<<A", "Less 0..1, Less 1..2, NoMatch 2..3");
}

#[test]
fn in_bytes_a_body_of_characters_stops_at_invalid_utf8() {
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false, error = LexError)]
    enum Token {
        #[regex(r"(?<q>['`])(?s:.*?)\k<q>")]
        Characters,
        #[regex(br"(?<q>[|\xFE])(?s:.*?)\k<q>")]
        Bytes,
    }
    let cases: [(&[u8], _); 3] = [
        (b"'\xC3\xA9'\xFE\xFF|\xFE", "Characters 0..4, Bytes 4..8"),
        (b"'a\xC3||", "NoMatch 0..2, NoMatch 2..3, Bytes 3..5"),
        (b"'a\xC3", "NoMatch 0..2, NoMatch 2..3"),
    ];
    for (text, expected) in cases {
        assert_eq!(spans(Token::lexer(text)), expected);
        assert_eq!(streamed(&mut stream::<Token>(text, 1)), expected);
    }
}

#[test]
fn the_mode_changes_and_text_joins_only_once_a_closer_is_found() {
    #[derive(Lexer, Debug)]
    #[lexer(error = LexError)]
    #[allow(dead_code, reason = "`Debug` reads the field")]
    enum Token<'s> {
        #[token("+", more = true)]
        #[regex(r"(?<q>['`])(?<0>.*?)\k<q>", push = Inner)]
        Open(&'s str),
        #[regex(r"(?<q>[|!]).*?\k<q>", mode = Inner, more)]
        #[token("\n", mode = Inner, pop)]
        Close,
    }
    let (text, expected) =
        ("++'a'|b|\n+'c\n", "Open(\"a\") 0..5, Close 5..9, NoMatch 9..12, NoMatch 12..13");
    assert_eq!(spans(Token::lexer(text)), expected);
    assert_eq!(streamed(&mut stream::<Token>(text.as_bytes(), 1)), expected);
}

#[test]
fn a_token_comes_as_soon_as_its_closer_has() {
    for end in 0..=7 {
        let mut lexer = Lexer::<Script>::new_partial(&"r#\"a\"# "[..end]);
        assert_eq!(lexer.next().is_some(), end >= 6, "after {end} bytes");
    }
}

/// Ten times the text takes ten times the steps, whole and a byte at a time.
#[track_caller]
fn assert_linear(text: impl Fn(usize) -> String) {
    for size in [None, Some(1), Some(50)] {
        let [short, long] = [200, 2000].map(|count| {
            let text = text(count);
            let taken = steps(|| match size {
                Some(size) => drop(streamed(&mut stream::<Script>(text.as_bytes(), size))),
                None => drop(Script::lexer(&text).count()),
            });
            assert!(taken >= text.len() / 2, "the steps are not being counted");
            taken as f64 / text.len() as f64
        });
        assert!(long < 1.2 * short, "{short} and {long} steps a byte, in pieces of {size:?}");
    }
}

#[test]
fn a_long_tag_that_keeps_almost_closing_is_linear() {
    assert_linear(|n| {
        format!("r{0}\"{1}\"{0}", "#".repeat(n), format!("\"{}", "#".repeat(n - 1)).repeat(5))
    });
    assert_linear(|n| format!("r{}\"{}", "#".repeat(n), "\"#".repeat(n)));
    assert_linear(|n| format!("<<{0}\n{0}B\n{0}", "A".repeat(n)));
}

#[test]
fn long_repeats_in_a_closer_are_linear() {
    assert_linear(|n| format!("<<A\n{0}B\n{0}A{0}x\n{0}A{0}", " ".repeat(n)));
}

#[test]
fn unclosed_openers_are_linear() {
    assert_linear(|n| "r#\" ".repeat(n));
    assert_linear(|n| "'a\n".repeat(n));
    assert_linear(|n| "<<A\n".repeat(n));
}

#[test]
fn a_callback_that_waits_does_not_repeat_the_search() {
    #[derive(Lexer, Debug)]
    #[lexer(__profile = Counted)]
    enum Token {
        #[regex(r"(?<q>['`]).*?\k<q>", to_semicolon)]
        Statement,
    }
    fn to_semicolon(lexer: &mut Lexer<Token>) -> bool {
        let is_whole = lexer.remainder().ends_with(';');
        if is_whole {
            lexer.bump(lexer.remainder().len())
        } else {
            _ = lexer.wait_for_more()
        }
        is_whole
    }
    let text = format!("'{0}'{0};", "a".repeat(1000));
    let taken = steps(|| {
        assert_eq!(streamed(&mut stream::<Token>(text.as_bytes(), 1)), "Statement 0..2003")
    });
    assert!(taken < 20 * text.len(), "{taken} steps");
}
