//! From the arguments to the items that are explained.

use std::io;

use clap::Args;

use super::case::Case;
use super::{attempts, summary};
use crate::commands::subject::Subject;
use crate::console::{Console, Verdict, failure_in};
use crate::lexer::{LexerFile, Whens};
use crate::text::escape::is_continuation;
use crate::text::place::{Cursor, Place};

#[derive(Args)]
pub struct Explain {
    /// A place in the token. Without it, the first error is explained, or else the first token
    #[arg(long, value_name = "LINE:COLUMN")]
    at: Option<Place>,
    #[command(flatten)]
    whens: Whens,
    #[command(flatten)]
    lexer: LexerFile,
    #[command(flatten)]
    subject: Subject,
}

impl Explain {
    pub(crate) fn run(self, console: &mut Console<'_>) -> io::Result<Verdict> {
        self.subject.check_beside(&self.lexer)?;
        let mut lexer = self.lexer.load(console)?;
        let automaton = &lexer.automaton(console)?;
        let flags = self.whens.flags(&lexer, console)?;
        let text = &self.subject.open(&lexer)?.whole(console.input)?;
        let path = self.subject.name();
        let case = Case { lexer: &lexer, automaton, flags, path: path.display().to_string(), text };
        let offset = match self.at {
            Some(place) => offset_of(text, place).map_err(|cause| failure_in(path, cause))?,
            None => case.first_of_interest(),
        };

        let (found, is_uncertain) = case.items_at(offset, case.tokens());
        if is_uncertain {
            console.say(lexer.caveat());
        }
        if found.is_empty() {
            writeln!(console.output, "The input ends here, and the lexer yields nothing more.")?;
        }
        for (index, whole) in found.iter().enumerate() {
            console.output.write_all(if index > 0 { b"\n" } else { b"" })?;
            let is_joined = offset < whole.token.match_start() && !whole.token.span.is_empty();
            let part = is_joined
                .then(|| case.items_at(offset, case.tokens().unjoined()).0.pop())
                .flatten();
            let drawing = summary::draw(&case, whole, part.as_ref(), console.colors);
            console.output.write_all(drawing.as_bytes())?;
            attempts::print(&case, part.as_ref().unwrap_or(whole), console)?;
        }
        Ok(Verdict::Clean)
    }
}

/// The line's end is its last column.
fn offset_of(text: &[u8], place: Place) -> Result<usize, String> {
    let mut cursor = Cursor::default();
    for (at, &byte) in text.iter().enumerate() {
        let is_inside = is_continuation(byte) || byte == b'\n' && text[..at].ends_with(b"\r");
        if cursor.place == place && !is_inside {
            return Ok(at);
        } else if cursor.place.line == place.line && !is_inside && matches!(byte, b'\n' | b'\r') {
            break;
        }
        cursor.advance(&[byte]);
    }
    match cursor.place {
        end if end == place => Ok(text.len()),
        Place { line, column } if line == place.line => {
            Err(format!("line {line} ends at column {column}"))
        }
        end => Err(format!("there is no line {}; the text ends at {end}", place.line)),
    }
}
