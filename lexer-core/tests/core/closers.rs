//! Back-references.

use lexer_core::internal::{Place, Segment};
use lexer_core::{Encoding, RuleId};

use crate::{all_texts, assert_flaw, errors, grammar, items};

const RUST: &str = r##"r(?<fence>#*)"(?<0>(?s:.*?))"\k<fence>"##;
const HERE: &str = r"<<(?<tag>[A-Z]+)\n(?<0>(?s:.*?))(?m:^)[ \t]*\k<tag>(?m:$)";

#[test]
fn a_token_runs_to_the_first_closer() {
    let cases = [
        (RUST, r###"r##"é"#"##"###, "#"),
        (r#"R"(?<tag>[^()\\ ]{0,16})\((?s:.*?)\)\k<tag>""#, r#"R"x()")x)x""#, r#")x""#),
        (r"\[(?<level>=*)\[(?s:.*?)\]\k<level>\]", "[=[]]]==]=]", "]"),
        (r"\$(?<tag>\w*)\$(?s:.*?)\$\k<tag>\$", "$é$ $$ $éé$é$", "$"),
        (HERE, "<<END\nAN END\nENDS\n \tEND", "\n"),
        (
            r"(?<fence>`{3,})\w*\n(?s:.*?)(?m:^) {0,3}\k<fence>`* *(?m:$)",
            "````c\n```\n````` ",
            "\n",
        ),
        (r"(?P<quote>['`]).*?(?P=quote)", "'a`b'", "'"),
        (r"s(?<mark>.).+?\k<mark>[a-z]*", "saa/agi", "."),
        (r"(?i)<(?<tag>[a-z]+)>.*?</\k<tag>>", "<b></B></b>", "</b>"),
    ];
    for encoding in [Encoding::Utf8, Encoding::Bytes] {
        for (pattern, token, rest) in cases {
            let mut grammar = grammar(&[("Raw", pattern)]);
            grammar.encoding = encoding;
            let (automaton, text) = (grammar.compile().unwrap(), format!("{token}{rest}"));
            let first = automaton.tokens(&text).next().unwrap();
            assert_eq!((first.rule.is_ok(), &text[first.span]), (true, token));
        }
    }
}

#[test]
fn raw_strings_agree_with_a_search_by_hand() {
    let automaton = grammar(&[("Raw", RUST)]).compile().unwrap();
    for (_, rest) in all_texts(&[b"#", b"\"", b"r"], 7) {
        let text = format!("r{}", String::from_utf8(rest).unwrap());
        let fence = text[1..].len() - text[1..].trim_start_matches('#').len();
        let Some(body) = text[1 + fence..].strip_prefix('"') else { continue };
        let mut tokens = automaton.tokens(&text);
        let token = tokens.next().unwrap();
        let Some(length) = body.find(&format!("\"{}", "#".repeat(fence))) else {
            assert_eq!(
                (token.fault(), token.span),
                (Some(lexer_core::Fault::Unfinished), 0..text.len())
            );
            continue;
        };
        assert_eq!(token.span, 0..length + 2 * fence + 3, "{text}");
        let groups = [("fence", Some(1..1 + fence)), ("0", Some(2 + fence..2 + fence + length))];
        assert_eq!(tokens.groups(&token), groups, "{text}");
    }
}

#[test]
fn the_opener_competes_alone_and_never_rolls_back() {
    let grammar =
        grammar(&[("Text", r"(?<mark>['`]).*?\k<mark>"), ("Empty", "''x"), ("Any", "(?s:.)x?")]);
    assert_eq!(errors(&grammar), [r#"`Text` and `Any` both match "`" at priority 2"#]);
    let grammar = crate::grammar(&[("Text", r"(?<mark>['`]).*?\k<mark>"), ("Other", "'x|\n")]);
    assert_eq!(
        items(&grammar, "'x'y`z'`a\n'"),
        "Other:'x Text:'y`z' NoMatch:`a Other:\n Unfinished:'"
    );
}

#[test]
fn two_openers_of_one_token_tie() {
    let rules = [("A", r"(?<q>').*?\k<q>"), ("A", r"(?<q>').*?\k<q>!")];
    assert_eq!(errors(&grammar(&rules)).len(), 1);
}

#[test]
fn the_search_is_linear() {
    let fence = "#".repeat(300);
    let cases = [
        (RUST, format!("r{fence}#\"{}", format!("\"{fence}").repeat(30))),
        (RUST, "r#\"".repeat(3000)),
        (
            HERE,
            format!(
                "<<{}\n{}",
                "A".repeat(300),
                format!("{}{}\n", " ".repeat(300), "A".repeat(299)).repeat(30)
            ),
        ),
    ];
    for (pattern, text) in cases {
        let automaton = grammar(&[("Raw", pattern)]).compile().unwrap();
        let mut tokens = automaton.tokens(&text);
        assert_eq!(tokens.by_ref().count(), 1);
        assert!(tokens.steps() < 4 * text.len(), "{} steps for {}", tokens.steps(), text.len());
    }
}

#[test]
fn groups_lie_in_the_opener_or_the_closer() {
    let automaton =
        grammar(&[("A", r"(?<q>/)(?<body>.*?)\k<q>(?<flags>[a-z]*)")]).compile().unwrap();
    let captures = automaton.captures(RuleId::new(0), &[1, 2]).unwrap();
    let places = captures.groups.iter().flatten().map(|end| (end.segment, end.place));
    let expected = [
        (Segment::Main, Place::FromStart(1)),
        (Segment::Head, Place::FromStart(0)),
        (Segment::Tail, Place::FromStart(0)),
        (Segment::Tail, Place::FromEnd(0)),
    ];
    assert_eq!(Vec::from_iter(places), expected);
    let mut tokens = automaton.tokens("/a/gi");
    let token = tokens.next().unwrap();
    assert_eq!(tokens.groups(&token)[1..], [("body", Some(1..2)), ("flags", Some(3..5))]);
}

#[test]
fn each_mistake_is_one_error_on_its_part() {
    let reference = r"\k<t>";
    assert_flaw(r"(?<tag>a).*?\k<t>", reference, "did you mean `tag`?");
    assert_flaw(r"(?<t>a)\k<t>", reference, "after an unbounded lazy repeat");
    assert_flaw(r"(?<t>a).*\k<t>", reference, "after an unbounded lazy repeat");
    assert_flaw(r"(?<t>a)(ab)*?\k<t>", reference, "lazy repeat of one class");
    assert_flaw(r"(?<t>a).*?\k<t>|b", reference, "an alternative");
    assert_flaw(r"(?<t>a).*?\k<t>\k<t>", reference, "only one back-reference");
    assert_flaw(r"x(?<t>a)?.*?\k<t>", "(?<t>a)", "must match once");
    assert_flaw(r"(?<t>a+).*?\k<t>", reference, "must start with a character");
    assert_flaw(r"(?<t>[a!]+).*?!\k<t>", "(?<t>[a!]+)", "leave '!' out");
    assert_flaw(r"(?<t>\s+)x.*?(?m:^)\k<t>", r"(?<t>\s+)", r"leave '\n' out");
    assert_flaw(r"(?<t>a+).*?!\k<t>.*;", reference, "leave '!' out");
    assert_flaw(r"(?<t>').*?\s*\k<t>", reference, "quadratic");
    assert_flaw(r"(?<t>[ a]+).*?! *\k<t>", reference, "can also come after it");
    assert_flaw(r"(?<t>a)[^\k<t>]", r"\k", "inside `[…]`");
    assert_flaw(r"(a).*?\1", r"\1", r"\k<name>");
}
