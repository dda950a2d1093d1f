//! Each module here is written for logos. The build script ports it, and both versions must make
//! the same observations on every short text that can be put together from its `PIECES`.

use std::collections::BTreeSet;

/// Every sequence of up to three pieces, and then all of them in one.
fn texts(pieces: &[&str]) -> Vec<String> {
    let mut texts = vec![String::new()];
    for _ in 0..3 {
        let longer =
            texts.iter().flat_map(|text| pieces.iter().map(move |piece| text.clone() + piece));
        texts = longer.chain([String::new()]).collect();
    }
    texts.push(pieces.concat());
    texts
}

/// `seen` are what the texts must bring out between them, lest the two agree on nothing.
fn compare(pieces: &[&str], seen: &str, theirs: fn(&str) -> String, ours: fn(&str) -> String) {
    let mut unseen: BTreeSet<_> = seen.split_whitespace().collect();
    for text in texts(pieces) {
        let (found, expected) = (ours(&text), theirs(&text));
        for (ours, theirs) in found.lines().zip(expected.lines()) {
            assert_eq!(ours, theirs, "on {text:?}");
        }
        assert_eq!(found.len(), expected.len(), "on {text:?}");
        unseen.retain(|word| !expected.contains(word));
    }
    assert!(unseen.is_empty(), "no text brings out {unseen:?}");
}

macro_rules! compare {
    ($($module:ident)*) => {$(
        #[test]
        fn $module() {
            mod ported {
                include!(concat!(env!("OUT_DIR"), "/", stringify!($module), ".rs"));
            }
            compare($module::PIECES, $module::SEEN, $module::observe, ported::observe);
        }
    )*};
}

mod api;
mod bytes;
mod callbacks;
mod enums;
mod errors;
mod ignored;
mod patterns;
mod priorities;

compare!(api bytes callbacks enums errors ignored patterns priorities);

/// The tokens of a lexer, with their spans.
macro_rules! tokens {
    ($lexer:expr) => {
        format!("{:?}\n", $lexer.spanned().collect::<Vec<_>>())
    };
}
use tokens;
