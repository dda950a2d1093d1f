//! `tokens` and `explain` on each example's file, against its compiled lexers.

use lexer_kit::{Lex, LexErrorKind, Lexer};
use serde_json::{Value, json};

include!(concat!(env!("OUT_DIR"), "/examples.rs"));

const PIECES: &str = "a|If|not|true|é|7|-1|1.5|2e9|99999999999999999999| | |\n|\n  |\n\t|\r\n|\"|\"|'|\
                      \\n|\\u00e9|\\|$|${|{|}|(|)|(*|*)|/*|*/|[|]|#|+|..|:=|=|;|,|?";

fn texts() -> impl Iterator<Item = String> {
    let (pieces, mut random) = (Vec::from_iter(PIECES.split('|')), fastrand::Rng::with_seed(1));
    [8, 40, 200, 1000].into_iter().map(move |length| {
        String::from_iter((0..length).map(|_| pieces[random.usize(..pieces.len())]))
    })
}

fn assert_agrees<'s, T: Lex<'s, Source = str>>(
    path: &str,
    name: &str,
    mut lexer: Lexer<'s, T>,
    kind_of: fn(T) -> &'static str,
) {
    let text = lexer.source();
    let run = |command, more: &[&str]| {
        let arguments = [&[command, path, "--enum", name, "-"], more].concat();
        lexer_cli::capture(&arguments, text.as_bytes())
    };
    let listed = run("tokens", &["--json", "--details"]);
    let mut items = listed.output.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let mut last = None;
    while let Some(token) = lexer.next() {
        let (span, kind) = (lexer.span(), token.ok().map(kind_of));
        let error = kind.is_none().then(|| lexer.error().kind);
        let item = items.next().unwrap_or_else(|| panic!("{}{text:?}", listed.messages));
        assert_eq!(json!([item["start"], item["end"]]), json!([span.start, span.end]), "{text:?}");
        // Only a callback that the command has warned of may turn its token into an error.
        let is_excused = error == Some(LexErrorKind::Rejected)
            && item["kind"].as_str().is_some_and(|it| listed.messages.contains(&format!("`{it}`")));
        if !is_excused {
            let expected = json!([kind, error.map(|kind| format!("{kind:?}"))]);
            assert_eq!(json!([item["kind"], item["error"]]), expected, "{span:?} of {text:?}");
            last = kind.zip(Some(format!("{}:{}", item["line"], item["column"]))).or(last);
        }
    }
    assert_eq!(items.next(), None, "{text:?}");
    if let Some((kind, place)) = last {
        let explained = run("explain", &["--at", &place]).output;
        assert!(explained.contains(&format!("token: {kind} ")), "{explained}\n{place} of {text:?}");
    }
}
