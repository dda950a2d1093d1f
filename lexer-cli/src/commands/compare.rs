//! `lexer-kit compare`

use std::io;

use clap::Args;
use lexer_core::Rule;
use lexer_core::toolkit::Nfa;

use super::draw::Format;
use crate::console::{Console, Verdict, failure};
use crate::lexer::Sources;

#[derive(Args)]
#[group(skip)]
pub struct Compare {
    /// A pattern, which may use the subpatterns of `--file`
    first: String,
    /// Another
    second: String,
    /// Also print the minimal DFA of each, in this format
    #[arg(long)]
    format: Option<Format>,
}

impl Compare {
    pub(crate) fn run(self, sources: &Sources, console: &mut Console<'_>) -> io::Result<Verdict> {
        if let Some(file) = [&self.first, &self.second].iter().find(|it| sources.names_a_file(it)) {
            return Err(failure(format_args!(
                "`compare` takes two patterns, and `{file}` names a file; write `({file})` if it is a pattern"
            )));
        }
        let mut lexer = sources.load(&[], console)?;
        // The rules in an error are the two patterns, and not the file's.
        lexer.rules.clear();
        let compared = lexer.grammar.compare(self.first.clone(), self.second.clone());
        let comparison = compared.map_err(|errors| lexer.locate(&errors, console))?;
        let verdict = match (&comparison.only_first, &comparison.only_second, &comparison.both) {
            (None, None, _) => "equivalent",
            (_, _, None) => "not equivalent: they don't overlap",
            (None, _, _) => "not equivalent: the second matches more",
            (_, None, _) => "not equivalent: the first matches more",
            _ => "not equivalent: they overlap",
        };
        let comment = match self.format {
            Some(Format::Dot) => "// ",
            Some(Format::Mermaid) => "%% ",
            Some(Format::Table) | None => "",
        };
        writeln!(console.output, "{comment}{verdict}")?;
        for (who, witness) in [
            ("only the first", &comparison.only_first),
            ("only the second", &comparison.only_second),
            ("both", &comparison.both),
        ] {
            witness
                .iter()
                .try_for_each(|witness| writeln!(console.output, "{comment}{who}: {witness}"))?;
        }
        if let Some(format) = self.format {
            for (name, pattern) in [("first", self.first), ("second", self.second)] {
                let alone = lexer.grammar.with_only(vec![Rule::regex(name, pattern)]);
                let dfa = Nfa::new(&alone).and_then(|nfa| nfa.determinize());
                let dfa = dfa.map_err(|errors| lexer.locate(&errors, console))?;
                write!(console.output, "\n{}", dfa.minimize().render(format.into()))?;
            }
        }
        Ok(Verdict::clean_if(comparison.is_equivalent()))
    }
}
