//! `lexer-kit stages`

use std::io;

use clap::{Args, ValueEnum};
use lexer_core::toolkit::{Nfa, Positions};
use lexer_core::{Errors, Grammar};

use super::draw::Format;
use crate::console::{Console, Verdict, failure};
use crate::lexer::Sources;

#[derive(Args)]
#[group(skip)]
pub struct Stages {
    /// A Rust file or a `.rules` file, or rules, each `Name = pattern` or a pattern alone
    rules: Vec<String>,
    /// The stage
    #[arg(short, long, default_value = "minimal")]
    stage: Stage,
    /// How to print it
    #[arg(long, default_value = "table")]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Stage {
    /// Thompson's ε-NFA
    Nfa,
    /// The ε-closure of each of its states
    Closures,
    /// The NFA after ε-elimination
    NoEpsilon,
    /// The DFA of subset construction
    Subsets,
    /// The minimal DFA, by Hopcroft's algorithm
    Minimal,
    /// The minimal DFA, by table filling
    TableFilling,
    /// The positions in the patterns, with followpos, nullable, firstpos and lastpos
    Followpos,
    /// The DFA that is built from those, with no NFA
    Direct,
}

impl Stages {
    pub(crate) fn run(self, sources: &Sources, console: &mut Console<'_>) -> io::Result<Verdict> {
        let mut lexer = sources.load_some(&self.rules, console)?;
        if self.stage == Stage::Closures && self.format != Format::Table {
            return Err(failure("closures have no diagram"));
        }
        let text = self.render(&lexer.grammar).map_err(|errors| lexer.locate(&errors, console))?;
        lexer.warn(console);
        console.output.write_all(text.as_bytes()).map(|()| Verdict::Clean)
    }

    fn render(&self, grammar: &Grammar) -> Result<String, Errors> {
        let (nfa, format) = (|| Nfa::new(grammar), self.format.into());
        Ok(match self.stage {
            Stage::Followpos => Positions::new(grammar)?.render(format),
            Stage::Direct => Positions::new(grammar)?.determinize()?.render(format),
            Stage::Nfa => nfa()?.render(format),
            Stage::Closures => closures(&nfa()?),
            Stage::NoEpsilon => nfa()?.without_epsilon()?.render(format),
            Stage::Subsets => nfa()?.determinize()?.render(format),
            Stage::Minimal => nfa()?.determinize()?.minimize().render(format),
            Stage::TableFilling => {
                nfa()?.determinize()?.minimize_by_table_filling()?.render(format)
            }
        })
    }
}

fn closures(nfa: &Nfa) -> String {
    let mut text = String::from("state  ε-closure\n");
    for state in 0..nfa.state_count() {
        let members: Vec<_> = nfa.closure(&[state]).iter().map(usize::to_string).collect();
        text += &format!("  {state:<4} {{{}}}\n", members.join(","));
    }
    text
}
