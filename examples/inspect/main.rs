//! Shows the automata of rules that are given at run time, traces a text, or compares two patterns.
//!
//! ```sh
//! cargo run --example inspect -- show --stage subsets '(a|b)*abb'
//! cargo run --example inspect -- trace --file examples/inspect/numbers.rules --text '1..5'
//! cargo run --example inspect -- compare '(a|b)*' 'a*|b*'
//! ```

#[path = "../common/decode.rs"]
mod decode;
mod rules;
mod trace;

use std::fs::File;
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{ArgGroup, Args, Parser, Subcommand, ValueEnum};
use lexer_core::toolkit::{self, Nfa};
use lexer_core::{Encoding, TieBreak};

use rules::Rules;

/// Looks inside the automaton of a set of rules.
///
/// The exit status is 1 if a traced text has errors or compared patterns differ, and 2 if the
/// rules or the input can't be read.
#[derive(Parser)]
#[command(name = "inspect", after_long_help = rules::HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    options: Options,
}

#[derive(Args)]
struct Options {
    /// Read rules from a file, one on each line, or from standard input for `-`
    #[arg(short, long, global = true)]
    file: Option<PathBuf>,
    /// Match bytes, not characters
    #[arg(long, global = true)]
    bytes: bool,
    /// Let the rule listed first win a tie, as lex does
    #[arg(long, global = true)]
    first_wins: bool,
    /// Raise the limit on NFA states
    #[arg(long, global = true, value_name = "COUNT")]
    nfa_states: Option<u32>,
    /// Raise the limit on DFA states
    #[arg(long, global = true, value_name = "COUNT")]
    dfa_states: Option<u32>,
    /// Raise the limit on nesting in a pattern
    #[arg(long, global = true, value_name = "DEPTH")]
    nesting: Option<u32>,
}

#[derive(Subcommand)]
enum Command {
    /// Print one stage of the construction
    #[command(after_long_help = rules::HELP)]
    Show {
        /// Rules, each `Name = pattern` or a pattern alone
        rules: Vec<String>,
        /// The stage
        #[arg(short, long, default_value = "minimal")]
        stage: Stage,
        /// How to print it
        #[arg(long, default_value = "table")]
        format: Format,
    },
    /// Lex a text, and print the states of the minimal DFA that each scan goes through
    #[command(after_long_help = rules::HELP, group = ArgGroup::new("source").required(true))]
    Trace {
        /// Rules, each `Name = pattern` or a pattern alone
        rules: Vec<String>,
        /// The text
        #[arg(short, long, group = "source", allow_hyphen_values = true)]
        text: Option<String>,
        /// A file with the text, or `-` for standard input. Its lines are joined by `\n`
        #[arg(short, long, group = "source", value_name = "FILE")]
        input: Option<PathBuf>,
        /// Take the file's bytes as they are, with its byte-order mark and every line end
        #[arg(long, conflicts_with = "text")]
        exact: bool,
    },
    /// Say whether two patterns are equivalent or overlap, with a shortest text for each answer
    Compare {
        /// A pattern, which may use the subpatterns of `--file`
        first: String,
        /// Another
        second: String,
    },
}

#[derive(Clone, Copy, ValueEnum)]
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
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Table,
    Dot,
    Mermaid,
}

fn main() -> ExitCode {
    let out = &mut io::BufWriter::new(io::stdout().lock());
    match run(Arguments::parse(), out).and_then(|is_clean| out.flush().map(|()| is_clean)) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(1),
        Err(error) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            let _ = writeln!(io::stderr(), "inspect: {error}");
            ExitCode::from(2)
        }
    }
}

/// Returns false if a text has errors or two patterns differ.
fn run(Arguments { command, options }: Arguments, out: &mut dyn Write) -> io::Result<bool> {
    match command {
        Command::Show { rules, stage, format } => {
            show(&options.rules(&rules)?, stage, format, out).map(|()| true)
        }
        Command::Trace { rules, text, input, exact } => {
            if input.as_deref() == Some(Path::new("-")) && input == options.file {
                return Err(io::Error::other("standard input can't hold both rules and text"));
            }
            let rules = options.rules(&rules)?;
            let dfa = rules.nfa()?.determinize().map_err(|errors| rules.locate(&errors))?;
            let text = match input {
                Some(path) if exact => read(&path, false)?,
                Some(path) => read_lines(&path)?.into_bytes(),
                None => text.unwrap_or_default().into_bytes(),
            };
            rules.warn();
            trace::print(&rules, &dfa.minimize(), &text, out)
        }
        Command::Compare { first, second } => compare(&options.rules(&[])?, &first, &second, out),
    }
}

impl Options {
    fn rules(&self, arguments: &[String]) -> io::Result<Rules> {
        let mut rules = Rules::default();
        let grammar = &mut rules.grammar;
        grammar.encoding = if self.bytes { Encoding::Bytes } else { Encoding::Utf8 };
        grammar.tie_break = if self.first_wins { TieBreak::First } else { TieBreak::Refuse };
        grammar.limits.nfa_states = self.nfa_states.unwrap_or(grammar.limits.nfa_states);
        grammar.limits.dfa_states = self.dfa_states.unwrap_or(grammar.limits.dfa_states);
        grammar.limits.nesting = self.nesting.unwrap_or(grammar.limits.nesting);
        if let Some(path) = &self.file {
            rules.add_file(path, &read_lines(path)?)?;
        }
        rules.add_arguments(arguments)?;
        Ok(rules)
    }
}

fn read(path: &Path, decode: bool) -> io::Result<Vec<u8>> {
    let read = || {
        let mut source: Box<dyn Read> = if path == Path::new("-") {
            Box::new(io::stdin())
        } else {
            Box::new(File::open(path)?)
        };
        if decode {
            source = Box::new(decode::Decode::new(source));
        }
        let mut bytes = Vec::new();
        source.read_to_end(&mut bytes).map(|_| bytes)
    };
    read().map_err(|error| io::Error::other(format!("{}: {error}", path.display())))
}

/// A file's lines, joined by `\n` whatever ended them.
fn read_lines(path: &Path) -> io::Result<String> {
    let text = String::from_utf8(read(path, true)?).map_err(io::Error::other)?;
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    Ok(text.strip_suffix('\n').unwrap_or(&text).to_owned())
}

fn show(rules: &Rules, stage: Stage, format: Format, out: &mut dyn Write) -> io::Result<()> {
    let nfa = rules.nfa()?;
    let style = match format {
        Format::Table => toolkit::Format::Table,
        Format::Dot => toolkit::Format::Dot,
        Format::Mermaid => toolkit::Format::Mermaid,
    };
    let text = match stage {
        Stage::Nfa => Ok(nfa.render(style)),
        Stage::Closures if format == Format::Table => Ok(closures(&nfa)),
        Stage::Closures => return Err(io::Error::other("closures have no diagram")),
        Stage::NoEpsilon => nfa.without_epsilon().map(|nfa| nfa.render(style)),
        Stage::Subsets => nfa.determinize().map(|dfa| dfa.render(style)),
        Stage::Minimal => nfa.determinize().map(|dfa| dfa.minimize().render(style)),
        Stage::TableFilling => {
            nfa.determinize().and_then(|dfa| Ok(dfa.minimize_by_table_filling()?.render(style)))
        }
    };
    let text = text.map_err(|errors| rules.locate(&errors))?;
    rules.warn();
    out.write_all(text.as_bytes())
}

fn closures(nfa: &Nfa) -> String {
    let mut text = String::from("state  ε-closure\n");
    for state in 0..nfa.state_count() {
        let members: Vec<_> = nfa.closure(&[state]).iter().map(usize::to_string).collect();
        text += &format!("  {state:<4} {{{}}}\n", members.join(","));
    }
    text
}

fn compare(rules: &Rules, first: &str, second: &str, out: &mut dyn Write) -> io::Result<bool> {
    let compared = rules.grammar.compare(first, second);
    let comparison = compared.map_err(|errors| rules.locate_subpatterns(&errors))?;
    let verdict = match (&comparison.only_first, &comparison.only_second, &comparison.both) {
        (None, None, _) => "equivalent",
        (_, _, None) => "not equivalent: they don't overlap",
        (None, _, _) => "not equivalent: the second matches more",
        (_, None, _) => "not equivalent: the first matches more",
        _ => "not equivalent: they overlap",
    };
    writeln!(out, "{verdict}")?;
    for (who, witness) in [
        ("only the first", &comparison.only_first),
        ("only the second", &comparison.only_second),
        ("both", &comparison.both),
    ] {
        witness.iter().try_for_each(|witness| writeln!(out, "{who}: {witness}"))?;
    }
    Ok(comparison.is_equivalent())
}
