//! `lexer-kit check`

use std::io;

use annotate_snippets::Level;
use clap::Args;

use super::advice::Adviser;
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
        let adviser = Adviser::new(&lexer.grammar, &automaton);
        let mut figures = vec![
            counted(
                automaton.rules().iter().filter(|rule| rule.pattern().is_some()).count(),
                "rule",
            ),
            counted(automaton.modes().names.len(), "mode"),
            counted(automaton.state_count(), "state"),
        ];
        if adviser.lifted > 0 {
            figures.push(format!("{} looked up by a hash", counted(adviser.lifted, "keyword")));
        }
        writeln!(console.output, "{name}: {}", figures.join(", "))?;
        if let Some(size) = lexer.report.as_ref().and_then(|report| report.code_size) {
            let branches = counted(size.branches, "branch");
            writeln!(console.output, "code size: {branches}, of a limit of {}", size.limit)?;
        }
        for ((_, rule), message) in &adviser.notes {
            let site = lexer.rules.get(rule.index());
            write!(
                console.output,
                "\n{}",
                lexer.draw_at(Level::NOTE, site, message, console.colors)
            )?;
        }
        Ok(Verdict::Clean)
    }
}
