//! The mistakes and the costs that `check` finds.

use crate::program::{Folder, assert_has};

fn check(keys: &str, variants: &str) -> String {
    let source = format!("#[derive(Lexer)]\n#[lexer({keys})]\nenum Token {{\n{variants}\n}}");
    Folder::of_lexer(&source).run(&["check", "token.rs"]).success()
}

#[test]
fn errors_and_warnings_are_drawn_on_the_source() {
    let source = r#"#[derive(Lexer)]
enum Token {
    /* é */ #[regex("[a-z]+", priorty = 3)] Name,
    #[end] End,
}"#;
    let folder = Folder::with(&[("token.rs", source), ("a.rules", "# note\nA = a\nB =  b(")]);
    let run = folder.run(&["check", "token.rs"]);
    let marked = "priorty = 3)] Name,\n  |                               ^^^^^^^\n";
    assert_has(
        &run.stdout,
        &[
            "error: unknown key",
            "token.rs:3:31",
            marked,
            "= help: did you mean",
            "warning: `#[end]`",
            "Token: 1 error",
        ],
    );
    assert_eq!(run.messages(1), "");
    let run = folder.run(&["check", "a.rules"]);
    assert_has(&run.stdout, &["a.rules:3:6", "unclosed group"]);
    assert_eq!(run.messages(1), "");
}

#[test]
fn a_plain_lexer_gets_figures_and_no_advice() {
    let variants =
        r#"#[token("if")] If, #[regex("[a-z]+")] Name, #[regex(r"[0-9]+(\.[0-9]+)?")] Number"#;
    let report = check(r#"skip " +""#, variants);
    assert!(
        report.starts_with("Token: 4 rules, 1 mode, 8 states, 1 keyword looked up by a hash\n"),
        "{report}"
    );
    assert!(!report.contains("note"), "{report}");

    // The size is the one that the limit is about.
    let size: usize =
        report.split("code size: ").nth(1).unwrap().split(' ').next().unwrap().parse().unwrap();
    let status = |limit: usize| {
        let source = format!(
            "#[derive(Lexer)] #[lexer(skip \" +\", limits(code_size = {limit}))] enum T {{ {variants} }}"
        );
        Folder::of_lexer(&source).run(&["check", "token.rs"]).status
    };
    assert_eq!((status(size), status(size - 1)), (0, 1));
}

#[test]
fn each_cost_is_named_and_the_advice_removes_it() {
    let keywords = r#"#[regex("select|insert|update|delete|between", ignore(case))] Keyword"#;
    let cases = [
        (
            r#"#[regex("[a-z](?=[a-z]*;)")] A"#.into(),
            "the look-ahead of `A` has no bound",
            r#"#[regex("[a-z](?=[a-z]{0,40};)")] A"#.into(),
        ),
        (
            r#"#[regex("[ab]*a[ab]{7}")] A"#.into(),
            "`A` takes 256 of its mode's 256 states",
            r#"#[regex("[ab]*a[ab]+")] A"#.into(),
        ),
        (
            r#"#[regex("<[^>]*>")] A, #[token("<")] B"#.into(),
            "`A` can read any length after \"<a\", fail, and roll back to `B`",
            r#"#[regex("<[^>]*>")] A, #[token("<")] B, #[regex("<[^>]+")] Open"#.into(),
        ),
        (
            r#"#[regex("(ab)+")] A"#.into(),
            "`A` has a repeat that is read a character at a time",
            r#"#[regex("[ab]+")] A"#.into(),
        ),
        (
            format!(r#"{keywords}, #[regex("[a-z]+")] Name"#),
            "not looked up by a hash: `Keyword`",
            format!(r#"{keywords}, #[regex("[a-zA-Z]+")] Name"#),
        ),
    ];
    for (slow, cost, mended) in cases {
        assert_has(&check("", &slow), &[cost, "--> token.rs:4:9", "= help: "]);
        let report = check("", &mended);
        assert!(!report.contains("note"), "{report}");
    }
}
