//! A line editor that, after each edit, lexes again only the lines whose tokens may have changed.
//!
//! The argument is the text, and each line of the input is an edit: `2i TEXT` inserts a line before
//! the second, `2c TEXT` changes it, and `2d` deletes it.
//!
//! ```sh
//! printf '2c b /*\n4i */\n' | cargo run --example editor -- $'a\nb\nc\nd\ne'
//! ```

mod document;

use std::io::{self, Write};
use std::ops::Range;
use std::process::ExitCode;

use document::Document;
use lexer_kit::Lexer;

#[derive(Lexer)]
enum Edit<'s> {
    #[regex("(?<0>[0-9]+)i ?(?<1>.*)")]
    Insert(usize, &'s str),
    #[regex("(?<0>[0-9]+)c ?(?<1>.*)")]
    Change(usize, &'s str),
    #[regex("(?<0>[0-9]+)d$")]
    Delete(usize),
}

/// The lines that a command replaces, and their new text.
fn parse(command: &str, line_count: usize) -> Result<(Range<usize>, String), String> {
    let (line, removed, text) = match Edit::lexer(command).next() {
        Some(Ok(Edit::Insert(line, text))) => (line, 0, format!("{text}\n")),
        Some(Ok(Edit::Change(line, text))) => (line, 1, format!("{text}\n")),
        Some(Ok(Edit::Delete(line))) => (line, 1, String::new()),
        _ => return Err("expected an edit such as `2i TEXT`, `2c TEXT` or `2d`".to_owned()),
    };
    if line == 0 || line > line_count + 1 - removed {
        return Err(format!("there is no line {line}"));
    }
    Ok((line - 1..line - 1 + removed, text))
}

fn show(document: &Document, lines: Range<usize>) -> io::Result<()> {
    let (text, mut output) = (document.text(lines.clone()), io::stdout().lock());
    write!(output, "lexed {} from line {}:", lines.len(), lines.start + 1)?;
    for (token, span) in document.items(lines) {
        match token {
            Ok(token) => write!(output, " {token:?}({:?})", &text[span])?,
            Err(kind) => write!(output, " {kind:?}({:?})", &text[span])?,
        }
    }
    writeln!(output)
}

fn main() -> io::Result<ExitCode> {
    let (mut document, mut status) = (Document::default(), ExitCode::SUCCESS);
    let lines = document.replace(0..0, &std::env::args().nth(1).unwrap_or_default());
    show(&document, lines)?;
    for command in io::stdin().lines() {
        let command = command?;
        match parse(&command, document.line_count()) {
            Ok((old, text)) => {
                let lines = document.replace(old, &text);
                show(&document, lines)?;
            }
            Err(message) => {
                eprintln!("{command:?}: {message}");
                status = ExitCode::FAILURE;
            }
        }
    }
    Ok(status)
}
