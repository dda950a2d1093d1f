//! `lexer-kit check`

use std::io;

use clap::Args;

use crate::console::{Console, Verdict};
use crate::lexer::LexerFile;
use crate::text::escape::{counted, printable};

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    lexer: LexerFile,
}

impl Check {
    pub(crate) fn run(self, console: &mut Console<'_>) -> io::Result<Verdict> {
        let mut lexer = self.lexer.load(console)?;
        let (automaton, problems) = lexer.check();
        for problem in &problems {
            writeln!(console.output, "{}", lexer.draw(problem, console.colors))?;
        }
        let name = printable(&lexer.name);
        let errors = problems.iter().filter(|problem| problem.is_error).count();
        let Some(automaton) = automaton else {
            writeln!(console.output, "{name}: {}", counted(errors, "error"))?;
            return Ok(Verdict::Faulty);
        };
        writeln!(console.output, "{name}: {}", counted(automaton.state_count(), "state"))?;
        Ok(Verdict::Clean)
    }
}
