//! `lexer-kit tokens`

use std::io;

use clap::Args;

use super::listing::{Entry, Form, Listing};
use super::subject::Subject;
use crate::console::{Console, Verdict};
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
        let text = self.subject.open(&lexer, console.input)?.whole()?;
        let mut tokens = automaton.tokens(&text).with_skips();
        for (flag, value) in flags {
            tokens.set_flag(flag, value);
        }
        let form = match (self.json, self.highlight) {
            (true, _) => Form::Json { has_details: self.details },
            (_, true) => Form::Highlight,
            _ => Form::Lines,
        };
        let (mut listing, mut cursor) = (Listing::new(form, console.colors), Cursor::default());
        let (mut is_clean, mut has_warned) = (true, false);
        for token in tokens {
            let (item, text) = (lexer.item(&token), &text[token.span.clone()]);
            if item.is_uncertain && !std::mem::replace(&mut has_warned, true) {
                console.say(lexer.caveat());
            }
            is_clean &= item.error.is_none();
            if !item.is_skipped || self.skips || self.highlight {
                listing.print(
                    &Entry { item: &item, span: token.span, place: cursor.place, text },
                    console.output,
                )?;
            }
            cursor.advance(text);
        }
        Ok(Verdict::clean_if(is_clean))
    }
}
