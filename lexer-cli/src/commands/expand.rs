//! `lexer-kit expand`

use std::io;

use clap::Args;

use crate::console::{Console, Verdict, failure_in};
use crate::lexer::LexerFile;
use crate::text::escape::printable;

#[derive(Args)]
pub struct Expand {
    #[command(flatten)]
    lexer: LexerFile,
}

impl Expand {
    pub(crate) fn run(self, console: &mut Console<'_>) -> io::Result<Verdict> {
        let mut lexer = self.lexer.load(console)?;
        lexer.automaton(console)?;
        let Some(report) = lexer.report else {
            return Err(failure_in(
                &self.lexer.path,
                "only an enum in a Rust file has generated code",
            ));
        };
        // A callback that is no expression is for rustc to report.
        let code = match syn::parse2(report.expansion.clone()) {
            Ok(file) => prettyplease::unparse(&file),
            Err(_) => format!("{}\n", report.expansion),
        };
        console.output.write_all(printable(&code).as_bytes()).map(|()| Verdict::Clean)
    }
}
