//! `tokenize` as a command: its input, output and errors.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;

use crate::program::{Run, example, fields, piped};

/// Runs `tokenize` on a file that holds `bytes`.
fn saved(name: &str, bytes: &[u8]) -> Run {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("tokenize");
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join(name), bytes).unwrap();
    Run::of(example("tokenize").current_dir(folder).arg(name), b"")
}

#[test]
fn prints_place_kind_and_text() {
    assert_eq!(
        saved("plain.rs", "größe >=\n\t\"a\n\tb\" 1".as_bytes()).success(),
        "1:1\tIdentifier\tgröße\n1:7\tPunctuation\t>=\n2:2\tString\t\"a\\n\\tb\"\n3:5\tInteger\t1\n"
    );
    assert_eq!(saved("empty.h", b"").success(), "");
}

#[test]
fn reports_unmatched_text_and_goes_on() {
    let run = saved("stray.c", b"a @\n\"open\nb");
    assert_eq!(run.stdout, "1:1\tIdentifier\ta\n3:1\tIdentifier\tb\n");
    assert_eq!(
        run.failure(1),
        "stray.c:1:3: unexpected text: @\nstray.c:2:1: unexpected text: \"open\n"
    );
}

#[test]
fn shortens_long_text_in_a_message() {
    assert_eq!(
        piped("json", format!("\"{}", "é".repeat(100))).failure(1),
        format!("<stdin>:1:1: the input ends inside a token: \"{}…\n", "é".repeat(39))
    );
}

#[test]
fn says_in_one_line_why_it_cannot_start() {
    for (file, cause) in [
        ("missing.c", "os error 2"),
        ("Cargo.toml", "unknown language"),
        ("LICENSE-MIT", "unknown language"),
        ("src", "is a directory"),
        ("-", "--language"),
    ] {
        let message = Run::of(example("tokenize").arg(file), b"").failure(2);
        let name = if file == "-" { "<stdin>" } else { file };
        assert!(message.starts_with(&format!("tokenize: {name}: ")), "{message}");
        assert!(message.contains(cause) && message.lines().count() == 1, "{message}");
    }
}

#[test]
fn the_language_option_beats_the_extension() {
    let arguments = ["-l", "JSON", "examples/samples/hello.c"];
    let errors = Run::of(example("tokenize").args(arguments), b"").failure(1);
    assert!(errors.starts_with("examples/samples/hello.c:1:1: unexpected text: #\n"), "{errors}");
}

#[test]
fn reads_files_as_people_save_them() {
    // A token that ends a line or the file has the text and place of whatever ends it.
    let line = |[place, kind, text]: [&str; 3]| match (kind, text) {
        ("Dedent" | "End", _) => kind.to_owned(),
        ("Newline" | "Semicolon", "" | r"\n") => format!("{kind} in {:?}", place.split(':').next()),
        _ => format!("{place} {kind} {text}"),
    };
    let lines = |output: String| fields(&output).map(line).collect::<Vec<_>>();
    let samples = fs::read_dir("examples/samples").unwrap().map(|entry| entry.unwrap().path());
    for path in samples.chain(["examples/tokenize/rust.rs".into()]) {
        let extension = path.extension().unwrap().to_str().unwrap();
        let text = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        let expected = lines(saved(&format!("sample.{extension}"), text.as_bytes()).success());
        assert!(expected.len() > 20, "{path:?}");

        let marked = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
        for (form, bytes) in [
            ("mark", format!("\u{FEFF}{text}").into_bytes()),
            ("cr", text.replace('\n', "\r").into_bytes()),
            ("crlf", text.replace('\n', "\r\n").into_bytes()),
            ("unended", text.trim_end().into()),
            ("utf16le", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
            ("utf16be", marked.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ] {
            let name = format!("{form}.{}", extension.to_uppercase());
            assert_eq!(lines(saved(&name, &bytes).success()), expected, "{name}");
            assert_eq!(lines(piped(extension, bytes).success()), expected, "{name}, piped");
        }
    }
}

#[test]
fn a_lone_return_ends_a_line_wherever_it_stands() {
    let places =
        |text| fields(&piped("c", text).success()).map(|[place, ..]| place).collect::<String>();
    for text in ["a\rb\rc", "a\nb\rc", "a\rb\r\nc", "a\r\nb\rc"] {
        assert_eq!(places(text), "1:12:13:1", "{text:?}");
    }
    assert!(piped("c", b"a\rb\r\n \xE9").failure(2).contains("line 3, column 2"));
}

#[test]
fn a_line_break_may_be_cut_between_two_reads() {
    let mut child = example("tokenize").args(["-l", "c"]).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    for (text, line) in [("first\r", "1:1\tIdentifier\tfirst"), ("\nb ", "2:1\tIdentifier\tb")] {
        input.write_all(text.as_bytes()).unwrap();
        assert_eq!(lines.next().unwrap(), line);
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn names_the_cause_and_place_of_a_legacy_encoding() {
    let run = saved("latin.sql", b"select\n 'caf\xE9'");
    assert_eq!(run.stdout, "1:1\tKeyword\tselect\n");
    let message = run.failure(2);
    assert!(message.starts_with("tokenize: latin.sql: line 2, column 6: "), "{message}");
    assert!(message.contains("Windows-1252"), "{message}");
}

#[test]
fn prints_tokens_while_the_input_is_still_open() {
    let mut child = example("tokenize").args(["-l", "rust"]).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    // Each write stops inside the next token.
    for (text, line) in [
        ("let r##\"a\"#", "1:1\tKeyword\tlet"),
        ("b\"## 1.", "1:5\tRawString\tr##\"a\"#b\"##"),
        ("5;  ", "1:17\tFloat\t1.5"),
    ] {
        input.write_all(text.as_bytes()).unwrap();
        assert_eq!(lines.next().unwrap(), line);
    }
    drop(input);
    assert_eq!(lines.collect::<Vec<_>>(), ["1:20\tPunctuation\t;"]);
    assert!(child.wait().unwrap().success());
}

#[test]
fn the_limit_bounds_a_token_and_not_the_input() {
    let limited = |text: String| {
        Run::of(example("tokenize").args(["-l", "sql", "--limit", "100"]), text.as_bytes())
    };
    assert_eq!(limited("$a$ $$ $a$ /* */\n".repeat(5000)).success().lines().count(), 5000);
    let message = limited(format!("a $${}$$", "x".repeat(100))).failure(2);
    assert!(message.contains("byte 2") && message.contains("--limit"), "{message}");
}

#[test]
fn stops_quietly_when_its_output_is_closed() {
    let mut child = example("tokenize").args(["-l", "json"]).spawn().unwrap();
    drop(child.stdout.take());
    // The input stays open, so only the closed output can end the program.
    let mut input = child.stdin.take().unwrap();
    while input.write_all(b"[1, 2] ").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn goes_on_when_nobody_reads_its_errors() {
    let mut child = example("tokenize").args(["-l", "json"]).spawn().unwrap();
    drop(child.stderr.take());
    child.stdin.take().unwrap().write_all(b"? 1").unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stdout[..]), (Some(1), &b"1:3\tNumber\t1\n"[..]));
}
