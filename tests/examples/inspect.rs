//! Runs the `inspect` example, as a user would.

use std::path::Path;

use crate::program::{Run, example};

const RULES: &str = "examples/inspect/numbers.rules";

fn piped(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    Run::of(example("inspect").args(arguments), input.as_ref())
}

fn inspect(arguments: &[&str]) -> Run {
    piped(arguments, "")
}

#[test]
fn each_stage_is_shown() {
    let cases = [
        ("nfa", "state  ε    a  b  accepts\n→ 0    1,2  -  -\n  1    -    0  -\n"),
        ("closures", "state  ε-closure\n  0    {0,1,2}\n  1    {1}\n"),
        ("no-epsilon", "state  a  b  accepts  subset\n→ 0    0  1           {0,1,2}\n"),
        ("subsets", "state  a  b  accepts  subset\n→ 0    0  1           {0,1,2}\n"),
        ("minimal", "state  a  b  accepts\n→ 0    0  1\n  1    -  -  Match\n"),
        ("table-filling", "state  a  b  accepts\n→ 0    0  1\n  1    -  -  Match\n"),
    ];
    for (stage, start) in cases {
        let shown = inspect(&["show", "--stage", stage, "a*b"]).success();
        assert!(shown.starts_with(start), "{stage}:\n{shown}");
    }
    let targets_of_a = |stage| inspect(&["show", "-s", stage, "a*a"]).success().contains(" 0,1 ");
    assert_eq!((targets_of_a("no-epsilon"), targets_of_a("subsets")), (true, false));
}

#[test]
fn diagrams_name_unicode_classes() {
    let dot = inspect(&["show", "--format", "dot", "--file", RULES]).success();
    assert!(
        dot.starts_with("digraph") && dot.contains(r#"0 -> 4 [label="[\\p{L}--[i]]"]"#),
        "{dot}"
    );
    let mermaid = inspect(&["show", "--format", "mermaid", "--file", RULES]).success();
    assert!(
        mermaid.starts_with("flowchart") && mermaid.contains("s4 -->|\"#92;w\"| s4"),
        "{mermaid}"
    );
}

#[test]
fn a_trace_shows_states_and_roll_backs() {
    let expected = r#"1:1 Name "é"
    0 ─é→ (4)
1:2 Space skip "\n"
    0 ─\n→ (1)
2:1 Int "1"
    0 ─1→ (3) ─.→ 7
    rolls back over "." to (3)
2:2 Range ".."
    0 ─.→ 2 ─.→ (6)
"#;
    assert_eq!(inspect(&["trace", "--file", RULES, "--text", "é\n1.."]).success(), expected);
}

#[test]
fn a_trace_reports_errors_and_goes_on() {
    let rules = ["token push:Text Open = \"", "mode:Text more ignore-case Letter = a"];
    let run = inspect(&["trace", rules[0], rules[1], "--text", "-\"A"]);
    let tokens: Vec<_> = run.stdout.lines().filter(|line| !line.starts_with(' ')).collect();
    let expected = [
        r#"1:1 error: no rule matches "-""#,
        r#"1:2 Open push:Text "\"""#,
        r#"1:3 Letter more "A""#,
        r#"1:4 error: the text ends inside a mode or a token "A""#,
    ];
    assert_eq!((run.status, &tokens[..]), (1, &expected[..]));
}

#[test]
fn patterns_are_compared() {
    let same = inspect(&["compare", "--file", RULES, "(?&digits)", "[0-9][0-9]*"]).success();
    assert_eq!(same, "equivalent\nboth: \"0\"\n");
    let cases = [
        ("(a|b)+", "a+|b+", "the first matches more\nonly the first: \"ab\"\nboth: \"a\"\n"),
        ("a", "a?", "the second matches more\nonly the second: \"\"\nboth: \"a\"\n"),
        ("a", "b", "they don't overlap\nonly the first: \"a\"\nonly the second: \"b\"\n"),
        (
            "[ab]",
            "[bc]",
            "they overlap\nonly the first: \"a\"\nonly the second: \"c\"\nboth: \"b\"\n",
        ),
    ];
    for (first, second, expected) in cases {
        let run = inspect(&["compare", first, second]);
        assert_eq!((run.status, run.stdout), (1, format!("not equivalent: {expected}")));
    }
}

#[test]
fn an_argument_is_a_pattern_even_if_it_names_a_file() {
    assert!(inspect(&["trace", "Cargo.toml", "-t", "Cargo-toml"]).success().contains("Match"));
    assert!(inspect(&["compare", "a.rs", "a.rs"]).success().starts_with("equivalent"));
}

#[test]
fn a_tie_is_a_warning_that_a_priority_or_the_order_settles() {
    let tied = inspect(&["show", "A = [ab]", "B = [bc]"]);
    assert!(tied.stdout.starts_with("state"));
    assert_eq!(
        tied.failure(0),
        "inspect: warning: rule 2: `A` and `B` both match \"b\" at priority 2\n"
    );
    let winner =
        |more: &[&str]| inspect(&[&["trace", "-t", "b", "A = [ab]"], more].concat()).success();
    assert!(winner(&["B = [bc]", "--first-wins"]).starts_with("1:1 A"));
    assert!(winner(&["priority:3 B = [bc]"]).starts_with("1:1 B"));
}

#[test]
fn a_mistake_is_reported_with_its_place() {
    let cases: [(&[&str], &str, &str); 11] = [
        (&["-f", "-"], "# note\n\nA = a(", "-:3: bad pattern for `A`: unclosed group"),
        (&["-f", "-"], "A = a\nlet b = [", "-:2: bad pattern for `b`"),
        (&["-f", "-"], "A = a\n[0-9]+", "-:2: expected `Name = pattern`"),
        (&["-f", "-"], "# only this", "no rules"),
        (&["-f", "missing.rules"], "", "missing.rules: "),
        (&["a", "skipp B = b"], "", "rule 2: unknown word `skipp`"),
        (&["priority:high A = a"], "", "rule 1: expected a number"),
        (&["pop goto:Main A = a"], "", "rule 1: a rule takes only one of"),
        (&["push:Nowhere A = a"], "", "rule 1: unknown mode `Nowhere`"),
        (
            &["(?-u:.)"],
            "",
            "rule 1: `Match` can match bytes that are not valid UTF-8; pass `--bytes`",
        ),
        (
            &["--dfa-states", "3", "a{4}"],
            "",
            "rule 1: `Match` takes the grammar past the limit of 3",
        ),
    ];
    for (arguments, input, expected) in cases {
        let message = piped(&[&["show"], arguments].concat(), input).failure(2);
        assert!(message.starts_with(&format!("inspect: {expected}")), "{message}");
    }
}

fn as_people_save_it(text: &str) -> Vec<Vec<u8>> {
    let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    vec![
        format!("\u{FEFF}{text}").into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.trim_end().into(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ]
}

#[test]
fn files_give_the_same_result_however_they_were_saved() {
    let cases: [(&[&str], _, _); 2] = [
        (&["trace", "-f", RULES, "--input", "-"], "if größe\n  1..5\n", "2:4 Range"),
        (&["trace", "-f", "-", "--text", "aé"], "token A = a\n# note\nB = é\n", "1:2 B"),
    ];
    for (arguments, text, line) in cases {
        let expected = piped(arguments, text).success();
        assert!(expected.contains(line), "{expected}");
        for saved in as_people_save_it(text) {
            assert_eq!(piped(arguments, saved).success(), expected);
        }
        let message = piped(arguments, b"a\ncaf\xE9").failure(2);
        assert!(message.contains("line 2, column 4: not valid UTF-8"), "{message}");
    }
}

#[test]
fn an_exact_trace_sees_every_byte() {
    let arguments = ["trace", "--bytes", "--exact", "--input", "-", "(?s-u:.)+"];
    assert!(piped(&arguments, b"\xFF\r\n").success().starts_with(r#"1:1 Match "\xff\r\n""#));
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut child =
        example("inspect").args(["trace", "a", "-t", &"a".repeat(20_000)]).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &[][..]));
}

#[test]
fn the_manual_shows_what_the_program_prints() {
    let page = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/toolkit.md");
    let page = std::fs::read_to_string(page).unwrap();
    let sessions = page.split("```console\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let commands: Vec<_> = sessions.flat_map(|text| text.split("$ inspect ").skip(1)).collect();
    assert!(commands.len() >= 3);
    for (command, expected) in commands.iter().map(|text| text.split_once('\n').unwrap()) {
        let mut arguments = Vec::new();
        for (index, part) in command.split('\'').enumerate() {
            let is_quoted = index % 2 == 1;
            arguments.extend(if is_quoted {
                vec![part]
            } else {
                part.split_whitespace().collect()
            });
        }
        assert_eq!(inspect(&arguments).stdout, expected, "{command}");
    }
}
