//! Prints each scan of a text, with its states and its roll-back.

use std::io::{self, Write};

use lexer_core::Fault;
use lexer_core::toolkit::{Dfa, Scan};

use crate::rules::Rules;

/// Returns false if the text has errors.
pub fn print(rules: &Rules, dfa: &Dfa, text: &[u8], out: &mut dyn Write) -> io::Result<bool> {
    let mut is_clean = true;
    let (mut line, mut column, mut at) = (1, 1, 0);
    for scan in dfa.trace(text) {
        let span = scan.token.span.clone();
        // An unclosed token starts where its first part did, and is reported at the end.
        let start = if scan.path.is_empty() { span.end } else { span.start };
        for &byte in &text[at..start] {
            match byte {
                b'\n' => (line, column) = (line + 1, 1),
                0x80..=0xBF => {}
                _ => column += 1,
            }
        }
        at = start;
        let caption = match scan.token.rule {
            Ok(rule) => &rules.captions[rule.index()],
            Err(Fault::Unclosed) => "error: the text ends inside a mode or a token",
            Err(Fault::TooDeep) => "error: modes nest too deep",
            Err(Fault::NothingToPop) => "error: no mode to pop",
            Err(_) => "error: no rule matches",
        };
        is_clean &= scan.token.rule.is_ok();
        writeln!(out, "{line}:{column} {caption} \"{}\"", escape(&text[span]))?;
        print_path(&scan, text, out)?;
    }
    Ok(is_clean)
}

fn print_path(Scan { token, path, .. }: &Scan, text: &[u8], out: &mut dyn Write) -> io::Result<()> {
    let (Some(first), Some(last)) = (path.first(), path.last()) else { return Ok(()) };
    write!(out, "    {}", first.state)?;
    for (from, to) in path.iter().zip(&path[1..]) {
        match &text[from.offset..to.offset] {
            [] => write!(out, " ⇢ ")?,
            symbol => write!(out, " ─{}→ ", escape(symbol).replace(' ', "␣"))?,
        }
        match to.accept {
            Some(_) => write!(out, "({})", to.state)?,
            None => write!(out, "{}", to.state)?,
        }
    }
    writeln!(out)?;
    match path.iter().rfind(|visit| visit.accept.is_some()) {
        Some(end) if last.offset > token.span.end => {
            let again = escape(&text[end.offset..last.offset]);
            writeln!(out, "    rolls back over \"{again}\" to ({})", end.state)
        }
        _ => Ok(()),
    }
}

fn escape(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        let quoted = format!("{:?}", chunk.valid());
        text += &quoted[1..quoted.len() - 1];
        text += &chunk.invalid().escape_ascii().to_string();
    }
    text
}
