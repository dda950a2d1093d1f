//! The editor's tokens after an edit are those of lexing the whole text from its start.

#[path = "../../examples/editor/document.rs"]
mod document;

use document::{Document, Item, Token};
use fastrand::Rng;
use lexer_kit::LexErrorKind;

use crate::program::{Run, example};

/// Only the end of the input can be `Unclosed`, and the editor's lines never say that it has come.
fn from_the_start(text: &str) -> Vec<Item> {
    let items = Token::lexer(text).spanned();
    let items = items.map(|(token, span)| (token.map_err(|error| error.kind), span));
    items.filter(|(token, _)| *token != Err(LexErrorKind::Unclosed)).collect()
}

fn random_line(rng: &mut Rng) -> String {
    const PIECES: [&str; 20] = [
        "a", "é1", " ", " ", "=", "/", "/x/", "/*", "*/", "*/", "\"", "\"s\"", "r#\"", "\"#",
        "r##\"", "\"##", "`", "{", "}", "?",
    ];
    (0..rng.usize(..5)).map(|_| PIECES[rng.usize(..PIECES.len())]).chain(["\n"]).collect()
}

#[test]
fn random_edits_give_the_tokens_of_the_whole_text() {
    let (mut lexed, mut all) = (0, 0);
    for seed in 0..40 {
        let (mut rng, mut document) = (Rng::with_seed(seed), Document::default());
        let mut lines: Vec<String> = Vec::new();
        for _ in 0..100 {
            let start = rng.usize(..=lines.len());
            let old = start..lines.len().min(start + rng.usize(..3));
            let new: Vec<_> = (0..rng.usize(..4)).map(|_| random_line(&mut rng)).collect();
            lexed += document.replace(old.clone(), &new.concat()).len();
            lines.splice(old, new);
            all += lines.len();

            let (text, whole) = (lines.concat(), 0..document.line_count());
            assert_eq!(document.text(whole.clone()), text);
            assert_eq!(document.items(whole), from_the_start(&text), "seed {seed}: {text:?}");
        }
    }
    assert!(lexed < all / 2, "{lexed} of {all} lines were lexed again");
}

#[test]
fn lexing_stops_at_the_first_line_that_ends_as_it_did() {
    let mut document = Document::default();
    assert_eq!(document.replace(0..0, &"a = b;\n".repeat(1000)), 0..1000);
    assert_eq!(document.replace(500..501, "c = `{d}`;"), 500..501);
    // After a word, a `/` on the next line would divide.
    assert_eq!(document.replace(500..501, "c"), 500..502);
    assert_eq!(document.replace(600..601, "*/ e;"), 600..601);
    assert_eq!(document.replace(590..590, "/*"), 590..602);
    assert_eq!(document.replace(595..596, "a note"), 595..596);
    assert_eq!(document.replace(590..591, ""), 590..601);
    assert_eq!(document.replace(10..10, "\"one\ntwo\nthree\nfour\";"), 10..14);
    assert_eq!(document.replace(12..13, "3"), 10..14);
}

#[test]
fn the_program_shows_what_each_edit_lexes_again() {
    let run = |edits: &str| Run::of(example("editor").arg("a\nb\nc\nd"), edits.as_bytes());
    let expected = [
        r#"lexed 4 from line 1: Word("a") Word("b") Word("c") Word("d")"#,
        r#"lexed 3 from line 2: Comment("/*") Comment("c") Comment("d")"#,
        r#"lexed 2 from line 4: Comment("*/") Word("d")"#,
        r#"lexed 0 from line 3:"#,
    ];
    assert_eq!(Vec::from_iter(run("2c /*\n4i */\n3d\n").success().lines()), expected);
    assert_eq!(
        run("5d\n0i a\n1dd\n").failure(1),
        "\"5d\": there is no line 5\n\"0i a\": there is no line 0\n\
         \"1dd\": expected an edit such as `2i TEXT`, `2c TEXT` or `2d`\n"
    );
}
