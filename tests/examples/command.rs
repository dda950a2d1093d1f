//! The command reads the files of `tokenize` and `split`, and must list what they print.

use std::fs;

use serde_json::Value;

use crate::program::{Run, example, fields, piped};

/// What `tokens` lists, and its note on callbacks.
fn listed(file: &str, name: &str, text: &str) -> (Vec<Value>, String) {
    let arguments = ["tokens", file, "--enum", name, "-", "--json", "--details"];
    let run = lexer_cli::capture(&arguments, text.as_bytes());
    assert!(run.status < 2, "{}", run.messages);
    (run.output.lines().map(|line| serde_json::from_str(line).unwrap()).collect(), run.messages)
}

fn place(item: &Value) -> String {
    format!("{}:{}", item["line"], item["column"])
}

/// Returns whether the two agree to the end. They may part only at a callback that the note names.
fn agrees(language: &str, text: &str) -> bool {
    let file = format!("examples/tokenize/{language}.rs");
    let (mut items, note) = listed(&file, "Token", text);
    let printed = piped(language, text);
    let (mut tokens, mut errors) = (fields(&printed.stdout), printed.stderr.lines());
    let mut is_printed = |item: &Value| match (item["kind"].as_str(), item["text"].as_str()) {
        (Some(kind), Some(text)) => tokens.next().is_some_and(|printed| {
            let text = text.replace('\n', "\\n").replace('\t', "\\t");
            printed == [&place(item), kind, &text]
        }),
        // `tokenize` reports this one at its opener.
        _ if item["error"] == "Unclosed" => errors.next().is_some_and(|it| it.contains("closed")),
        _ => errors.next().is_some_and(|it| it.starts_with(&format!("<stdin>:{}:", place(item)))),
    };
    let parting = items.iter().position(|item| !is_printed(item));
    if let Some(at) = parting {
        let kind = items[at]["kind"].as_str().unwrap_or("no callback");
        assert!(note.contains(&format!("`{kind}`")), "{language}: {} in:\n{text}", items[at]);
        items.truncate(at);
    } else {
        assert_eq!((tokens.next(), errors.next()), (None, None), "{language}:\n{text}");
    }
    if let Some(item) = items.iter().rfind(|item| item["kind"].is_string() && item["text"] != "") {
        let arguments = ["explain", &file, "--enum", "Token", "-", "--at", &place(item)];
        let explained = lexer_cli::capture(&arguments, text.as_bytes()).output;
        let title = format!("token: {} ", item["kind"].as_str().unwrap());
        assert!(explained.contains(&title), "{language}: {item}\n{explained}");
    }
    parting.is_none()
}

#[test]
fn tokens_and_explain_agree_with_tokenize() {
    let samples = [
        ("c", "samples/hello.c"),
        ("go", "samples/count.go"),
        ("javascript", "samples/words.js"),
        ("json", "samples/cities.json"),
        ("python", "samples/primes.py"),
        ("rust", "pascal.rs"),
        ("sql", "samples/report.sql"),
    ];
    for (language, sample) in samples {
        let text = fs::read_to_string(format!("examples/{sample}")).unwrap();
        assert!(agrees(language, &text), "{language}");
        // With its words in reverse, a text has errors, and leaves modes open.
        agrees(language, &Vec::from_iter(text.rsplit(' ')).join(" "));
    }
}

#[test]
fn tokens_agree_with_split() {
    let text = "They've 12345 cats,  DON'T  they?\r\n\r\n  Größe/Ελλάδα 日本語 ";
    for name in ["Cl100k", "O200k"] {
        let printed = Run::of(example("split").args(["--encoding", name]), text.as_bytes());
        let (items, note) = listed("examples/split.rs", name, text);
        let pieces = String::from_iter(items.iter().map(|item| format!("{}\n", item["text"])));
        assert_eq!((pieces, note), (printed.success(), String::new()));
    }
}
