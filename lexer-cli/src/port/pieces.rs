//! The Rust in a file: its code, and the blocks that rustdoc would run.

use std::ops::Range;

use crate::rust::trees::{self, Flaw, Tree, walk};

pub struct Piece<'a> {
    /// Where it starts in its file.
    pub base: usize,
    pub written: &'a str,
    /// The same, with blanks for the marks of a doc comment.
    pub code: String,
    pub trees: Vec<Tree>,
}

pub fn of_rust(text: &str) -> Result<Vec<Piece<'_>>, Flaw> {
    let trees = trees::parse(text)?;
    let mut lines = Vec::new();
    // A doc comment comes as an attribute whose every token has the comment's range.
    walk(&trees, &mut |list, at| {
        let Tree { range, .. } = &list[at];
        if list[at].is("#") && text[range.start..].starts_with("//") {
            lines.push(range.start + 3..range.end);
        } else if list[at].is("#") && text[range.start..].starts_with("/*") {
            lines.extend(lines_of(text, range.start + 3..range.end - 2));
        }
    });
    let mut pieces = vec![Piece { base: 0, written: text, code: text.to_owned(), trees }];
    pieces.extend(blocks(text, &lines));
    Ok(pieces)
}

pub fn of_markdown(text: &str) -> Vec<Piece<'_>> {
    blocks(text, &lines_of(text, 0..text.len()))
}

fn lines_of(text: &str, range: Range<usize>) -> Vec<Range<usize>> {
    let mut start = range.start;
    let mut lines = Vec::new();
    for line in text[range].split('\n') {
        lines.push(start..start + line.len());
        start += line.len() + 1;
    }
    lines
}

/// The fenced blocks of Rust among lines of Markdown.
fn blocks<'a>(text: &'a str, lines: &[Range<usize>]) -> Vec<Piece<'a>> {
    let label = |line: &Range<usize>| {
        let line = text[line.clone()].trim();
        (line.starts_with("```") || line.starts_with("~~~")).then(|| line.trim_matches(['`', '~']))
    };
    let fences = Vec::from_iter((0..lines.len()).filter(|&at| label(&lines[at]).is_some()));
    let pairs = fences.chunks_exact(2).filter(|pair| label(&lines[pair[0]]).is_some_and(is_rust));
    pairs.filter_map(|pair| block(text, &lines[pair[0]..=pair[1]])).collect()
}

fn is_rust(label: &str) -> bool {
    let known = ["", "rust", "rs", "no_run", "should_panic", "compile_fail", "ignore"];
    label.split([',', ' ']).all(|word| known.contains(&word) || word.starts_with("edition"))
}

/// `lines` include both fences.
fn block<'a>(text: &'a str, lines: &[Range<usize>]) -> Option<Piece<'a>> {
    let base = lines[0].end;
    let written = &text[base..lines[lines.len() - 1].start];
    let blank = |byte| if matches!(byte, b'\n' | b'\r') { byte } else { b' ' };
    let mut code = Vec::from_iter(written.bytes().map(blank));
    for line in &lines[1..lines.len() - 1] {
        let content = text[line.clone()].trim_start();
        let is_hidden = content.starts_with("# ") || content.trim_end() == "#";
        let content = &content[usize::from(is_hidden)..];
        code[line.end - content.len() - base..line.end - base].copy_from_slice(content.as_bytes());
    }
    let code = String::from_utf8(code).ok()?;
    Some(Piece { base, written, trees: trees::parse(&code).ok()?, code })
}
