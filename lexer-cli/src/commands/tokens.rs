//! `lexer-kit tokens`

use std::io;

use clap::Args;

use super::listing::{Entry, Form, Listing};
use super::subject::Subject;
use crate::console::{Console, Verdict, failure_in};
use crate::lexer::{LexerFile, Whens};
use crate::text::place::Cursor;

#[derive(Args)]
pub struct Tokens {
    /// Print each token as a line of JSON, with its kind, start, end and text
    #[arg(long)]
    json: bool,
    /// With `--json`, add the line, the column, the kind of error and the groups
    #[arg(long, requires = "json")]
    details: bool,
    /// Print the text itself, with a colour for each kind of token
    #[arg(long, conflicts_with = "json")]
    highlight: bool,
    /// List what is skipped too
    #[arg(long, conflicts_with_all = ["json", "highlight"])]
    skips: bool,
    /// Give up on a token that is much longer than this, to keep memory bounded
    #[arg(long, value_name = "BYTES", default_value_t = 16 << 20)]
    limit: usize,
    #[command(flatten)]
    whens: Whens,
    #[command(flatten)]
    lexer: LexerFile,
    #[command(flatten)]
    subject: Subject,
}

impl Tokens {
    pub(crate) fn run(self, console: &mut Console<'_>) -> io::Result<Verdict> {
        self.subject.check_beside(&self.lexer)?;
        let mut lexer = self.lexer.load(console)?;
        let automaton = lexer.automaton(console)?;
        let flags = self.whens.flags(&lexer, console)?;
        let mut pieces = self.subject.open(&lexer)?;
        let mut feed = automaton.feed().with_skips();
        for (flag, value) in flags {
            feed.set_flag(flag, value);
        }
        let form = match (self.json, self.highlight) {
            (true, _) => Form::Json { has_details: self.details },
            (_, true) => Form::Highlight,
            _ => Form::Lines,
        };
        let (mut listing, mut cursor) = (Listing::new(form, console.colors), Cursor::default());
        let (mut is_clean, mut has_warned, mut length) = (true, false, 0);
        loop {
            let piece = pieces.next(console.input)?;
            match &piece {
                Some(piece) => feed.push(piece),
                None => feed.finish(),
            }
            while let Some(token) = feed.next_token() {
                let text = feed.text(token.span.clone());
                let item = lexer.item(&token, text, feed.groups(&token));
                if item.is_uncertain && !std::mem::replace(&mut has_warned, true) {
                    console.say(lexer.caveat());
                }
                is_clean &= item.error.is_none();
                if !item.is_skipped || self.skips || self.highlight {
                    let entry =
                        Entry { item: &item, span: token.span.clone(), place: cursor.place, text };
                    listing.print(&entry, console.output)?;
                }
                cursor.advance(text);
                if item.is_overruled {
                    feed.retract(&token);
                }
            }
            let Some(piece) = piece else { return Ok(Verdict::clean_if(is_clean)) };
            // The feed scans a long token again only when its text has doubled.
            length += piece.len();
            if (length - cursor.offset) / 2 > self.limit.max(piece.len()) {
                let (place, limit) = (cursor.place, self.limit);
                let cause = format!(
                    "the token at {place} has not ended after {limit} bytes; raise `--limit`"
                );
                return Err(failure_in(self.subject.name(), cause));
            }
            // The next read may wait for a person.
            console.output.flush()?;
        }
    }
}
