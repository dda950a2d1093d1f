//! The forms of `tokens`, and what it says of the code that it can't run.

use std::io::{BufRead, BufReader, Write};

use crate::program::{Folder, Run, assert_has, command};

const WORDS: &str = r#"#[derive(Lexer)]
#[lexer(skip r"\s+")]
enum Token {
    #[regex("[a-z]+")] Word,
    #[regex("'[^']*'")] Text,
    #[regex("%.*", lexer_kit::skip)] Comment,
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())] Number(u8),
    #[lexer(eof)] End,
}"#;

#[test]
fn json_has_a_line_for_each_token_and_null_for_an_error() {
    let run =
        Folder::of_lexer(WORDS).run(&["tokens", "token.rs", "--json", "-t", "a '\"é\n' ? % b"]);
    let expected = r#"{"kind":"Word","start":0,"end":1,"text":"a"}
{"kind":"Text","start":2,"end":8,"text":"'\"é\n'"}
{"kind":null,"start":9,"end":10,"text":"?"}
{"kind":"End","start":14,"end":14,"text":""}
"#;
    assert_eq!(run, Run { status: 1, stdout: expected.into(), stderr: String::new() });
}

#[test]
fn skips_are_listed_on_request() {
    let run = Folder::of_lexer(WORDS).run(&["tokens", "token.rs", "--skips", "-t", "a %b"]);
    assert_eq!(run.kinds(), "Word (skip) (skip) End");
}

#[test]
fn colours_are_for_terminals_and_for_those_who_ask() {
    let folder = Folder::of_lexer(WORDS);
    let run = |variables: &[(&str, &str)], more: &[&str]| {
        let arguments = ["tokens", "token.rs", "--highlight", "-t", "a 'b\r\nc'\rd"];
        Run::of(command(&folder.0).args(arguments).args(more).envs(variables.to_vec()), b"")
            .success()
    };
    let plain = "a 'b\nc'\nd";
    let colored =
        "\x1B[34ma\x1B[0m\x1B[2m \x1B[0m\x1B[32m'b\x1B[0m\n\x1B[32mc'\x1B[0m\n\x1B[34md\x1B[0m";
    assert_eq!(run(&[], &[]), plain);
    assert_eq!(run(&[], &["--color", "always"]), colored);
    assert_eq!(run(&[("CLICOLOR_FORCE", "1")], &[]), colored);
    assert_eq!(run(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")], &[]), plain);
}

#[test]
fn help_and_usage_errors_obey_the_color_option() {
    let folder = Folder::with(&[]);
    for rest in ["--help", "tokens"] {
        let is_colored = |color| {
            let mut command = command(&folder.0);
            let run = Run::of(command.args([color, rest]).env("CLICOLOR_FORCE", "1"), b"");
            (run.stdout + &run.stderr).contains('\x1B')
        };
        assert!(is_colored("--color=auto") && !is_colored("--color=never"));
    }
}

#[test]
fn no_control_character_reaches_the_terminal() {
    let controls = "\x1B[2J\x07\x08\x7F\u{9B}\u{202E}";
    let (text, lexer) =
        (format!("'{controls}' {controls}"), WORDS.replace("[^']", "[^'\u{85}\x01]"));
    let folder = Folder::with(&[("token.rs", &lexer), ("bad.rs", &format!("/*{controls}*/ enum"))]);
    let commands: [&[&str]; 9] = [
        &["tokens", "token.rs", "-"],
        &["tokens", "token.rs", "-", "--json"],
        &["tokens", "token.rs", "-", "--highlight"],
        &["explain", "token.rs", "-", "--at", "1:1"],
        &["explain", "token.rs", "-"],
        &["trace", "token.rs", "-i", "-"],
        &["draw", "token.rs"],
        &["check", "bad.rs"],
        &["check", controls],
    ];
    for arguments in commands {
        let Run { stdout, stderr, .. } = folder.pipe(arguments, &text);
        let shown = stdout + &stderr;
        let is_raw = |c: char| c.is_control() && !"\n\t".contains(c) || c == '\u{202E}';
        assert!(!shown.is_empty() && !shown.contains(is_raw), "{arguments:?}: {shown:?}");
    }
    let json = folder.pipe(commands[1], &text).stdout;
    let first: serde_json::Value = serde_json::from_str(json.lines().next().unwrap()).unwrap();
    assert_eq!(first["text"], format!("'{controls}'"));
}

#[test]
fn callbacks_are_mentioned_once_and_only_if_one_would_run() {
    let folder = Folder::of_lexer(WORDS);
    folder.run(&["tokens", "token.rs", "-t", "a % 1"]).success();
    folder.run(&["explain", "token.rs", "-t", "a 1", "--at", "1:1"]).success();
    for more in [&["tokens"][..], &["explain", "--at", "1:5"]] {
        let said = folder.run(&[more, &["token.rs", "-t", "1 2 a"]].concat()).messages(0);
        assert!(
            said.lines().count() == 1 && said.contains("callback") && said.contains("`Number`"),
            "{said}"
        );
    }
}

#[test]
fn a_flag_sets_each_when() {
    let folder = Folder::of_lexer(
        r#"#[derive(Lexer)]
        #[lexer(extras = Dialect, skip " ")]
        #[lexer(skip(";", when = |it| it.is_lax))]
        enum Token {
            #[regex("[a-z]+")] Name,
            #[token("async", when = |it| it.year >= 2018)] Async,
        }"#,
    );
    let run = |more: &[&str]| folder.run(&[&["tokens", "token.rs", "-t", "async;"], more].concat());
    assert_eq!(run(&[]).kinds(), "Name (error)");
    assert_has(&run(&[]).messages(1), &["false for `3` and `Async`", "--when"]);
    assert_eq!(run(&["--when", "Async"]).kinds(), "Async (error)");
    assert_eq!(run(&["--when", "3", "--when", "Async=false"]).success(), "1:1\tName\t\"async\"\n");
    assert_has(&run(&["--when", "Name"]).messages(2), &["`Name` has no `when`", "`Async`"]);
    assert_has(&run(&["--when", "Async=1"]).messages(2), &["expected `true` or `false`"]);
}

#[test]
fn a_lexer_with_errors_lists_nothing() {
    let folder = Folder::of_lexer("#[derive(Lexer)]\nenum Token {\n    #[regex(\"a*\")] A,\n}");
    let run = folder.run(&["tokens", "token.rs", "-t", "a"]);
    assert_eq!(run.stdout, "");
    assert_has(&run.messages(2), &["token.rs:3:13", "^^^^", "`Token` has 1 error"]);
}

#[test]
fn tokens_come_while_the_input_is_still_open() {
    let folder = Folder::of_lexer(WORDS);
    let mut child = command(&folder.0).args(["tokens", "token.rs", "-"]).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    let mut input = child.stdin.take().unwrap();
    for (typed, listed) in [("a\n", "1:1\tWord\t\"a\""), ("bc\n", "2:1\tWord\t\"bc\"")] {
        input.write_all(typed.as_bytes()).unwrap();
        assert_eq!(lines.next().unwrap().unwrap(), listed);
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn only_one_token_has_to_fit_the_limit() {
    let folder = Folder::of_lexer(WORDS);
    let run = |text: String| folder.pipe(&["tokens", "token.rs", "-", "--limit", "100000"], text);
    let long = format!("'{}'\n", "é".repeat(49_000));
    assert_eq!(run(long.repeat(6)).kinds(), "Text Text Text Text Text Text End");
    let unclosed = run(format!("a\n '{}", "b".repeat(600_000)));
    assert_eq!(unclosed.kinds(), "Word");
    assert_has(&unclosed.messages(2), &["the token at 2:2 has not ended", "--limit"]);
}
