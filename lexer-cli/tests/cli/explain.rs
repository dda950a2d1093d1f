//! Each reason that `explain` can give.

use crate::program::{Folder, assert_has};

/// The explanation, with single spaces between its words.
fn explain(keys: &str, variants: &str, text: &str, at: &str) -> String {
    let folder =
        Folder::of_lexer(&format!("#[derive(Lexer)] #[lexer({keys})] enum Token {{ {variants} }}"));
    let run = folder.run(&["explain", "token.rs", "--text", text, "--at", at]);
    assert_eq!(run.status, 0, "{}", run.stderr);
    let line = |line: &str| Vec::from_iter(line.split_whitespace()).join(" ") + "\n";
    run.stdout.lines().map(line).collect()
}

const SPACE: &str = r#"skip " +""#;

#[test]
fn each_matching_rule_is_named() {
    let name = r#"#[regex("[a-z]+")] Name"#;
    let cases = [
        (SPACE, r#"#[token("if")] If"#, "iffy", "wins: the longest match", "\"if\" is shorter"),
        (
            SPACE,
            r#"#[token("if")] If"#,
            "if",
            "wins: the highest priority, 4",
            "has priority 2, below 4",
        ),
        (SPACE, r#"#[token("i")] I"#, "i", "wins: a token beats a pattern", "is a pattern"),
        (
            "tie_break = first",
            r#"#[regex("[a-c]")] Abc"#,
            "a",
            "wins: it is listed first",
            "is listed later",
        ),
        (
            "matching = first",
            r#"#[token("if")] If"#,
            "iffy",
            "token: If",
            "under `matching = first`",
        ),
        (
            SPACE,
            r#"#[regex("[a-c]+", after(start))] Head"#,
            "a",
            "wins: a condition beats none",
            "has no condition",
        ),
        (SPACE, r#"#[token("if", after(Name))] If"#, "if", "token: Name", "is off at the start"),
        (
            SPACE,
            r#"#[token("if", when = |_| true)] If"#,
            "if",
            "token: Name",
            "its `when` counts as false",
        ),
        (
            SPACE,
            r#"#[regex("if(?=!)")] If"#,
            "if",
            "token: Name",
            "a look-around or an anchor fails",
        ),
    ];
    for (keys, rival, text, winner, loser) in cases {
        assert_has(&explain(keys, &format!("{rival}, {name}"), text, "1:1"), &[winner, loser]);
    }
}

#[test]
fn modes_and_joined_text_are_followed() {
    let variants = r#"#[token("(", push = Inner)] Open, #[token(")", mode = Inner, pop)] Close,
        #[regex("[a-z]+")] Name, #[regex("[a-z]+", mode = Inner)] Argument,
        #[token("-", more)] #[regex("[0-9]")] Digit"#;
    let at = |place| explain("mode(Inner, inherit = Main)", variants, "f(x-1", place);
    assert_has(&at("1:2"), &["in mode `Main`, after `Name`", "it pushes the mode `Inner`"]);
    assert_has(
        &at("1:3"),
        &["token: Argument", "in mode `Inner`", "pushed at 1:2", "is inherited"],
    );
    assert_has(
        &at("1:4"),
        &["token: Digit \"-1\"", "`more` joins this part", "Digit 3 - \"-\" wins"],
    );
    assert_has(&at("1:5"), &["token: Digit \"-1\"", "`more` has joined earlier text"]);
    assert_has(&at("1:6"), &["error: the input ends before everything is closed", "opened here"]);
}

#[test]
fn an_error_says_what_could_have_come_next() {
    let variants = r#"#[regex("0x[0-9a-f]+")] Hex, #[token("0x!")] Odd, #[token("+")] Plus"#;
    let stuck = explain(SPACE, variants, "+ 0xg", "1:4");
    assert_has(
        &stuck,
        &["error: no rule matches: \"0x\"", "At 1:5, in place of \"g\"", "next: [0-9a-f] !\n"],
    );
    assert_has(
        &explain(SPACE, variants, "?", "1:1"),
        &["4 rules can't start with \"?\"", "next: [ ] 0 \\+\n"],
    );
    assert_has(
        &explain(SPACE, variants, "0x", "1:1"),
        &["the input ends inside a token", "in place of the end"],
    );
}

#[test]
fn tokens_without_a_pattern_are_explained() {
    let keys = r#"skip " +", layout(newline = Newline, indent = Indent, dedent = Dedent)"#;
    let variants = r#"#[regex("[a-z]+")] Name, #[token("\n")] Newline, Indent, Dedent, #[lexer(on_error)] Bad"#;
    let at = |place| explain(keys, variants, "a\n\n  b?", place);
    assert_has(&at("2:1"), &["skipped:", "its line has no token"]);
    assert_has(&at("3:3"), &["token: Indent \"\"", "indentation differs", "token: Name \"b\""]);
    assert_has(&at("3:4"), &["error: no rule matches", "`on_error` yields it as `Bad`"]);
    assert_has(
        &at("3:5"),
        &["token: Newline \"\"", "token: Dedent \"\"", "the end of the input yields it"],
    );
    let text = explain(SPACE, r#"#[token("{{")] Open, #[lexer(fallback)] Text"#, "a{b{{", "1:2");
    assert_has(&text, &["token: Text \"a{b\"", "it is the fallback"]);
}

#[test]
fn a_place_outside_the_text_is_a_mistake() {
    let folder = Folder::with(&[("a.rules", "Word = \\w+\nskip Space = \\s+")]);
    let at = |place| folder.run(&["explain", "a.rules", "-t", "aé\r\nb", "--at", place]);
    assert_has(&at("1:3").success(), &["skipped: \"\\r\\n\""]);
    assert_has(&at("2:2").success(), &["The input ends here"]);
    assert_has(&at("1:4").messages(2), &["line 1 ends at column 3"]);
    assert_has(&at("3:1").messages(2), &["there is no line 3"]);
    assert_has(&at("0:1").messages(2), &["counted from 1"]);
}

#[test]
fn long_lines_and_long_tokens_are_cut() {
    let folder = Folder::with(&[("a.rules", "Word = \\w+\nskip Space = \\s+")]);
    for (text, at) in [
        ("ab ".repeat(20_000), "1:30001"),
        ("é".repeat(20_000), "1:1"),
        ("\n".repeat(9_999), "1:1"),
    ] {
        let shown = folder.pipe(&["explain", "a.rules", "-", "--at", at], text).success();
        assert!(shown.len() < 2_000 && shown.contains(&format!("-:{at}\n")), "{shown}");
    }
}
