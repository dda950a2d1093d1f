//! `tokenize`'s Rust grammar against proc-macro2's lexer.

use std::fs;
use std::path::{Path, PathBuf};

use proc_macro2::{Delimiter, Spacing, Span, TokenStream, TokenTree};

use crate::program::{fields, package, piped};

/// A token as both lexers can see it: its place, class and text.
type Piece = (String, &'static str, String);

/// proc-macro2 has single punctuation characters, and a lifetime is `'` and a name.
fn ours(source: &str) -> (Vec<Piece>, Vec<String>) {
    let (mut pieces, mut joints) = (Vec::new(), Vec::new());
    for [place, kind, text] in fields(&piped("rust", source).success()) {
        let (line, column) = place.split_once(':').unwrap();
        let at = |offset: usize| format!("{line}:{}", column.parse::<usize>().unwrap() + offset);
        let mut push = |offset, class, text: &str| pieces.push((at(offset), class, text.into()));
        match kind {
            "Keyword" | "Identifier" => push(0, "name", text),
            "Lifetime" => {
                push(0, "punctuation", "'");
                push(1, "name", &text[1..]);
            }
            "Punctuation" => {
                (0..text.len()).for_each(|index| push(index, "punctuation", &text[index..=index]));
                joints.extend((0..text.len() - 1).map(at));
            }
            "Delimiter" => push(0, "delimiter", text),
            "DocComment" => push(0, "doc", text),
            _ => push(0, "literal", text),
        }
    }
    (pieces, joints)
}

/// Also lists the places of punctuation that has more straight after it.
fn theirs(source: &str, stream: TokenStream, pieces: &mut Vec<Piece>, joints: &mut Vec<String>) {
    let piece = |span: Span, class| {
        let place = format!("{}:{}", span.start().line, span.start().column + 1);
        (place, class, source[span.byte_range()].replace('\n', r"\n").replace('\t', r"\t"))
    };
    for tree in stream {
        let text = &source[tree.span().byte_range()];
        // A doc comment becomes an attribute, and each of its tokens spans the whole comment.
        if text.starts_with("//") || text.starts_with("/*") {
            if matches!(tree, TokenTree::Group(_)) {
                pieces.push(piece(tree.span(), "doc"));
            }
            continue;
        }
        match tree {
            TokenTree::Group(group) => {
                assert_ne!(group.delimiter(), Delimiter::None);
                pieces.push(piece(group.span_open(), "delimiter"));
                theirs(source, group.stream(), pieces, joints);
                pieces.push(piece(group.span_close(), "delimiter"));
            }
            TokenTree::Ident(name) => pieces.push(piece(name.span(), "name")),
            TokenTree::Literal(literal) => pieces.push(piece(literal.span(), "literal")),
            TokenTree::Punct(punct) => {
                let piece = piece(punct.span(), "punctuation");
                joints.extend((punct.spacing() == Spacing::Joint).then(|| piece.0.clone()));
                pieces.push(piece);
            }
        }
    }
}

/// Returns how many tokens agree.
fn compare(name: &Path, source: &str) -> usize {
    let (mut expected, mut joinable) = (Vec::new(), Vec::new());
    theirs(source, source.parse().unwrap(), &mut expected, &mut joinable);
    let (found, joints) = ours(source);
    for (found, expected) in found.iter().zip(&expected) {
        assert_eq!(found, expected, "{name:?}");
    }
    assert_eq!(found.len(), expected.len(), "{name:?}");
    let mut joinable = joinable.iter();
    for joint in &joints {
        assert!(joinable.any(|place| place == joint), "{name:?}:{joint}");
    }
    found.len()
}

fn files(path: PathBuf) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| files(entry.unwrap().path())).collect(),
        Err(_) => vec![path],
    }
}

#[test]
fn agrees_on_the_sources_of_syn() {
    let files = files(package("syn", "2.0.119").join("src"));
    let tokens: usize =
        files.iter().map(|file| compare(file, &fs::read_to_string(file).unwrap())).sum();
    println!("{tokens} tokens in {} files", files.len());
    assert!(files.len() > 50 && tokens > 300_000);
}

#[test]
fn agrees_on_rare_syntax() {
    let source = r####"
        1. 1.0 1..2 1.max(2) 1._a 1.é t.0.1 1e3 1E-_3f64 1_f32 0x1e+3 0b1_u8 1.5suffix
        'a 'a' '\'' '\u{1F600}' b'\\' '"' 'é'x 'r#a '_ <'a,'b>
        "a\
          b"suffix b"\"" c"é" r"\" r#"a"b"# br##"a"#b"##suffix cr"" r#match
        /**/ /***/ /** a /* b */ */ /*! c */ /* /** */ */ //// d
        /// e
        a<-b x>>=y ..= größe
    "####;
    assert!(compare(Path::new("rare syntax"), source) > 60);
}
