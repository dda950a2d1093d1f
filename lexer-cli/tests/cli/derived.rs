//! The command reads this very file, and must yield what its compiled enums do.

use std::fmt::Debug;

use lexer_kit::{Lex, LexError, Lexer};
use serde_json::{Value, json};

use crate::program::{Folder, assert_has, checkout};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(error = LexError, skip " +")]
enum Parts<'s> {
    #[regex("(?<key>[a-z]+)=(?<value>[0-9]+)(:(?<unit>[a-z]))?")]
    Setting { key: &'s str, value: u8, unit: Option<char> },
    #[regex("(?<1>[0-9]+)x(?<0>[0-9]+)")]
    Size(u8, std::num::NonZeroU16),
    #[regex("[0-9]+")]
    Byte(u8),
    #[regex(r##"r(?<fence>#*)"(?<0>(?s:.*?))"\k<fence>"##)]
    Raw(&'s str),
    #[token("%", lexer_kit::skip)]
    Comment,
    #[token("!", after(Byte))]
    Factorial,
    #[regex("(?<=!)[a-z]")]
    Letter,
    #[lexer(eof)]
    End,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(error = LexError, skip(" +", mode(Main, Brackets)), skip("\n", mode = Brackets))]
#[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent))]
#[lexer(mode(Brackets, inherit = Main), mode(Suffix, otherwise = pop), limits(mode_depth = 3))]
enum Context {
    #[regex("[a-z]+")]
    Name,
    #[regex("[0-9]+")]
    Byte(u8),
    #[regex("#[a-z]*")]
    #[lexer(trivia)]
    Comment,
    #[token("%", lexer_kit::skip)]
    Ignored,
    #[token("\n")]
    Newline,
    Indent,
    Dedent,
    #[regex("(?<0>[0-9]+)<", push = Brackets)]
    Tag(u8),
    #[regex("(?<0>[0-9]+)>", pop)]
    Untag(u8),
    #[token("[", lexer_kit::skip, push = Brackets)]
    Hidden,
    #[token("(", push = Brackets)]
    Open,
    #[token(")", pop)]
    Close,
    #[token("!", not_after(Name, Byte), push = Suffix)]
    Not,
    #[token("=", mode = Suffix)]
    Equals,
    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    Quote,
    #[lexer(fallback, mode = Text)]
    Text,
    #[lexer(on_error)]
    Bad,
}

fn listed(name: &str, text: &str) -> Vec<Value> {
    let file = checkout().join(file!()).display().to_string();
    let run = Folder::with(&[])
        .pipe(&["tokens", &file, "--enum", name, "-", "--json", "--details"], text);
    assert_eq!(run.stderr, "");
    run.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn assert_agrees<'s, T>(name: &str, text: &'s str)
where
    T: Lex<'s, Source = str, Error = LexError, Extras = ()> + Debug,
{
    let (mut lexer, mut listed) = (T::lexer(text), listed(name, text).into_iter());
    while let Some(item) = lexer.next() {
        let kind = item
            .as_ref()
            .ok()
            .and_then(|token| Some(format!("{token:?}").split(['(', ' ']).next()?.to_owned()));
        let is_error = kind.as_ref().is_none_or(|kind| kind == "Bad");
        let error = is_error.then(|| format!("{:?}", item.err().unwrap_or(lexer.error()).kind));
        let found =
            listed.next().map(|it| json!([it["kind"], it["start"], it["end"], it["error"]]));
        assert_eq!(
            found,
            Some(json!([kind, lexer.span().start, lexer.span().end, error])),
            "{text:?}"
        );
    }
    assert_eq!(listed.next(), None, "{text:?}");
}

#[test]
fn every_feature_gives_the_derived_lexers_items() {
    let pieces = [
        "a", "k=", "7", "300", "0", ":u", "x", "r#\"", "\"", "\"#", "%", "!", "!", " ", "  ", "\n",
        "\n ", "(", ")", "=", "#", "?", "7<", "300<", "7>", "300>", "[",
    ];
    let mut random = fastrand::Rng::with_seed(1);
    for length in 0..60 {
        let text = String::from_iter((0..length).map(|_| pieces[random.usize(..pieces.len())]));
        assert_agrees::<Parts<'_>>("Parts", &text);
        assert_agrees::<Context>("Context", &text);
    }
    assert_agrees::<Parts<'_>>("Parts", "7%! 300! 7 300! 0x7 7x0 1x300 a=256");
}

#[test]
fn groups_hold_what_the_fields_get() {
    let text = r##"a=1:m b=2 r#"x"y"#"##;
    let expected = [
        Parts::Setting { key: "a", value: 1, unit: Some('m') },
        Parts::Setting { key: "b", value: 2, unit: None },
        Parts::Raw("x\"y"),
    ];
    assert!(Parts::lexer(text).take(3).eq(expected.map(Ok)));
    let groups =
        Vec::from_iter(listed("Parts", text).into_iter().map(|token| token["groups"].clone()));
    let expected = [
        json!({"key": "a", "value": "1", "unit": "m"}),
        json!({"key": "b", "value": "2", "unit": null}),
        json!({"fence": "#", "0": "x\"y"}),
        json!({}),
    ];
    assert_eq!(groups, expected);

    let file = checkout().join(file!()).display().to_string();
    let explain =
        |text| Folder::with(&[]).run(&["explain", &file, "--enum", "Parts", "-t", text]).success();
    assert_has(
        &explain("a=256"),
        &["error: `Setting` can't parse \"256\" as `u8`", "the group `unit` took no part"],
    );
    assert_has(&explain("r\"a\""), &["the group `0` holds \"a\"", "runs on to its closer"]);
    assert_has(&explain("r#\"a\""), &["the input ends inside a token", "has no closer"]);
}
