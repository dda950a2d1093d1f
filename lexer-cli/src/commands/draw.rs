//! `lexer-kit draw`

use std::io;

use clap::{Args, ValueEnum};
use lexer_core::toolkit;

use crate::console::{Console, Verdict};
use crate::lexer::LexerFile;

#[derive(Args)]
pub struct Draw {
    /// How to print it
    #[arg(long, default_value = "dot")]
    format: Format,
    #[command(flatten)]
    lexer: LexerFile,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    Table,
    Dot,
    Mermaid,
}

impl From<Format> for toolkit::Format {
    fn from(format: Format) -> Self {
        match format {
            Format::Table => Self::Table,
            Format::Dot => Self::Dot,
            Format::Mermaid => Self::Mermaid,
        }
    }
}

impl Draw {
    pub(crate) fn run(self, console: &mut Console<'_>) -> io::Result<Verdict> {
        let text = self.lexer.load(console)?.automaton(console)?.render(self.format.into());
        console.output.write_all(text.as_bytes()).map(|()| Verdict::Clean)
    }
}
