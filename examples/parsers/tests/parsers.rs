//! Runs each program on its real library.

use std::process::Command;

const CALCULATOR: &str = env!("CARGO_BIN_EXE_calculator");
const JSON: &str = env!("CARGO_BIN_EXE_json");
const QUERY: &str = env!("CARGO_BIN_EXE_query");
const SETTINGS: &str = env!("CARGO_BIN_EXE_settings");

/// The output of a run that succeeds, or the message of one that exits with 1.
fn run(program: &str, source: &str) -> Result<String, String> {
    let output = Command::new(program).arg(source).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap().trim_end().to_owned();
    match output.status.code() {
        Some(0) => Ok(text(output.stdout)),
        Some(1) => Err(text(output.stderr)),
        _ => panic!("{}: {}", output.status, text(output.stderr)),
    }
}

fn nested(open: &str, depth: usize, close: &str) -> String {
    format!("{}1{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn calculator_follows_precedence() {
    for (source, value) in [("2 * (3 + 4)", "14"), ("8 - 2 - 1 / 4", "5.75"), ("--1.5*-2", "-3")] {
        assert_eq!(run(CALCULATOR, source).unwrap(), value);
    }
    assert_eq!(run(CALCULATOR, &nested("(", 256, ")")).unwrap(), "1");
}

#[test]
fn calculator_places_its_errors() {
    let error = |source| run(CALCULATOR, source).unwrap_err();
    assert_eq!(error("1 +\n * 2"), "2:2: expected `-` or number or `(`, found `*`");
    assert_eq!(error("1 ? 2"), "1:3: unexpected text");
    assert_eq!(error("(1"), "1:3: the input ends before everything is closed");
    assert_eq!(error(&nested("(", 10_000, ")")), "1:257: nested too deeply");
}

#[test]
fn settings_have_scalars_and_lists() {
    assert_eq!(
        run(SETTINGS, "ports = [80, \"http\"]; # both\nnone = []; low = -2;").unwrap(),
        "ports: List([Number(80), Text(\"http\")])\nnone: List([])\nlow: Number(-2)"
    );
}

#[test]
fn settings_place_their_errors() {
    let error = |source| run(SETTINGS, source).unwrap_err();
    assert_eq!(error("a = 1"), "1:6: expected `;`");
    assert_eq!(error("a = 1;\nb = [1 2];"), "2:8: expected `]`");
    assert_eq!(error("a = ;"), "1:5: expected value");
    assert_eq!(error("a = 99999999999999999999;"), "1:5: invalid token");
}

#[test]
fn query_follows_precedence() {
    assert_eq!(
        run(QUERY, r#"cat OR order and not ("hot dog")"#).unwrap(),
        r#"Or(Word("cat"), And(Word("order"), Not(Word("hot dog"))))"#
    );
}

#[test]
fn query_places_its_errors() {
    let error = |source| run(QUERY, source).unwrap_err();
    assert_eq!(error("a\nb").lines().next(), Some("Unrecognized token `word` found at 2:1:2:2"));
    assert_eq!(error("a ? b"), "unexpected text, at bytes 2..3");
}

#[test]
fn json_decodes_values() {
    assert_eq!(
        run(JSON, r#"{"\ud83d\ude00é\n\/": [], "b": [{}, null, true, -1.5e2]}"#).unwrap(),
        r#"Object([("😀é\n/", Array([])), ("b", Array([Object([]), Null, Boolean(true), Number(-150.0)]))])"#
    );
}

#[test]
fn json_draws_its_errors() {
    let drawing = r#"error: expected `,` or `]`, found string
  |
1 | {"a": [
  |       - inside this
2 |  "é" "b"]}
  |      ^^^"#;
    assert_eq!(run(JSON, "{\"a\": [\n \"é\" \"b\"]}").unwrap_err(), drawing);

    for (source, title) in [
        ("", "expected a value, found end of input"),
        ("[1,]", "expected a value, found `]`"),
        ("1 2", "expected end of input, found number"),
        (r#""\ud83d""#, "invalid token"),
        ("[1,", "the input ends before everything is closed"),
        (&nested("[", 10_000, "]"), "nested too deeply"),
    ] {
        let error = run(JSON, source).unwrap_err();
        assert_eq!(error.lines().next().unwrap(), format!("error: {title}"));
    }
}
