//! Random grammars, as enums in a file, against the oracle that their derived lexers agree with.

use serde_json::Value;
use test_support::{Oracle, Outcome, Spec};

use crate::program::Folder;

fn output(arguments: &[&str], input: &[u8]) -> String {
    let run = lexer_cli::capture(arguments, input);
    assert!(run.status < 2, "{}", run.messages);
    run.output
}

#[test]
fn tokens_and_explain_agree_with_the_oracle() {
    for seed in 0..40 {
        let spec = Spec::valid(seed);
        let source = format!("#[derive(Lexer)]\n{}", spec.to_enum("Token"));
        let folder = Folder::of_lexer(&source);
        let path = folder.0.join("token.rs").display().to_string();
        let oracle = Oracle::new(&spec);
        for text in spec.texts(1, 12).chunks(4).map(<[_]>::concat) {
            let context = format!("\"{}\" with\n{source}", text.escape_ascii());
            let mut expected = Vec::new();
            for (outcome, span) in oracle.lex(&text) {
                match outcome {
                    Outcome::Variant(number) => expected.push((Some(format!("V{number}")), span)),
                    Outcome::Error(_) => expected.push((None, span)),
                    Outcome::Skip => {}
                }
            }
            let listed = output(&["tokens", &path, "-", "--exact", "--json", "--details"], &text);
            let listed: Vec<Value> =
                listed.lines().map(|it| serde_json::from_str(it).unwrap()).collect();
            let number = |value: &Value| value.as_u64().unwrap() as usize;
            let found = listed.iter().map(|it| {
                (it["kind"].as_str().map(str::to_owned), number(&it["start"])..number(&it["end"]))
            });
            assert_eq!(Vec::from_iter(found), expected, "{context}");

            // No column names the middle of a character or of a CRLF.
            let has_place = |at: usize| !matches!(text.get(at), Some(0x80..=0xBF | b'\n'));
            let Some(token) = listed.iter().rfind(|it| has_place(number(&it["start"]))) else {
                continue;
            };
            let place = format!("{}:{}", token["line"], token["column"]);
            let explained = output(&["explain", &path, "-", "--exact", "--at", &place], &text);
            let title =
                token["kind"].as_str().map_or("error: ".into(), |kind| format!("token: {kind} "));
            assert!(
                explained.lines().any(|line| line.starts_with(&title)),
                "{explained}\nat {place} of {context}"
            );
        }
    }
}
