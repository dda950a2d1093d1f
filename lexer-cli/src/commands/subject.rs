//! The text that `tokens` and `explain` lex.

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use lexer_core::Encoding;

use crate::console::failure;
use crate::input::{Pieces, Reading, is_standard_input};
use crate::lexer::{Lexer, LexerFile};

#[derive(Args)]
pub struct Subject {
    /// A file with the text, or `-` for standard input
    #[arg(required_unless_present = "text", value_hint = ValueHint::FilePath)]
    input: Option<PathBuf>,
    /// The text itself
    #[arg(short, long, conflicts_with = "input", allow_hyphen_values = true)]
    text: Option<OsString>,
    /// Keep a byte-order mark, and decode nothing. A lexer of bytes always does so
    #[arg(long)]
    exact: bool,
}

impl Subject {
    pub fn name(&self) -> &Path {
        self.input.as_deref().unwrap_or(Path::new("<text>"))
    }

    pub fn check_beside(&self, lexer: &LexerFile) -> io::Result<()> {
        match is_standard_input(self.name()) && is_standard_input(&lexer.path) {
            true => Err(failure("standard input can't hold both the lexer and the text")),
            false => Ok(()),
        }
    }

    pub fn open(&self, lexer: &Lexer) -> io::Result<Pieces<'_>> {
        let is_exact = self.exact || lexer.grammar.encoding == Encoding::Bytes;
        match &self.text {
            Some(text) => Ok(Pieces::of_bytes(self.name(), text.as_encoded_bytes())),
            None => {
                Pieces::open(self.name(), if is_exact { Reading::Exact } else { Reading::Decoded })
            }
        }
    }
}
