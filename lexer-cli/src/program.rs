//! From a command line to an exit status.

use std::ffi::OsString;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::process::ExitCode;

use anstream::{AutoStream, ColorChoice};
use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;

use crate::commands::{Check, Compare, Draw, Expand, Explain, Stages, Tokens, Trace};
use crate::console::{Console, Verdict};
use crate::lexer::{RULES_HELP, Sources};
use crate::port::Port;

/// Which command lines to understand.
#[derive(Clone, Copy)]
pub enum Program {
    /// Those of `lexer-kit`.
    LexerKit,
    /// Those of the `inspect` example.
    Inspect,
}

/// Runs, explains, checks and draws the lexer in a Rust file, without compiling it.
///
/// The exit status is 1 if a text or a checked lexer has errors, or if compared patterns differ.
/// It is 2 if the command can't do its work.
#[derive(Parser)]
#[command(name = "lexer-kit", version)]
struct LexerKit {
    #[command(subcommand)]
    command: Command,
    /// When to use colours
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    color: clap::ColorChoice,
}

#[derive(Subcommand)]
enum Command {
    /// List the tokens of a text
    Tokens(Tokens),
    /// Say why the token at one place is what it is
    Explain(Explain),
    /// Show the derive's errors and warnings, and what makes the lexer slow or large
    Check(Check),
    /// Print the minimal DFA as a diagram or a table
    Draw(Draw),
    /// Print one stage of the automaton's construction
    #[command(alias = "show", after_long_help = RULES_HELP)]
    Stages {
        #[command(flatten)]
        command: Stages,
        #[command(flatten)]
        sources: Sources,
    },
    /// Lex a text, and print the states of the minimal DFA that each scan goes through
    #[command(after_long_help = RULES_HELP)]
    Trace {
        #[command(flatten)]
        command: Trace,
        #[command(flatten)]
        sources: Sources,
    },
    /// Say whether two patterns are equivalent or overlap, with a shortest text for each answer
    Compare {
        #[command(flatten)]
        command: Compare,
        #[command(flatten)]
        sources: Sources,
    },
    /// Print the code that the derive generates
    Expand(Expand),
    /// Move a crate or a workspace from logos 0.12 to 0.16 to lexer-kit
    Port(Port),
    /// Print a script that completes this command in a shell
    Completions {
        /// The shell
        shell: Shell,
    },
}

/// Looks inside the automaton of a set of rules.
///
/// The exit status is 1 if a traced text has errors or compared patterns differ, and 2 if the
/// rules or the input can't be read.
#[derive(Parser)]
#[command(name = "inspect", after_long_help = RULES_HELP)]
struct Inspect {
    #[command(subcommand)]
    command: InspectCommand,
    #[command(flatten)]
    sources: Sources,
}

#[derive(Subcommand)]
enum InspectCommand {
    /// Print one stage of the construction
    #[command(after_long_help = RULES_HELP)]
    Show(Stages),
    /// Lex a text, and print the states of the minimal DFA that each scan goes through
    #[command(after_long_help = RULES_HELP)]
    Trace(Trace),
    /// Say whether two patterns are equivalent or overlap, with a shortest text for each answer
    Compare(Compare),
}

/// `syn` recurses once for each operator of a chain. Only the part in use takes memory.
const STACK: usize = 256 << 20;

/// Runs with the arguments and the streams of the process.
pub fn main(program: Program) -> ExitCode {
    let work = move || {
        let (output, messages) = (io::stdout(), io::stderr());
        let colors = AutoStream::choice(&output) != ColorChoice::Never;
        let message_colors = AutoStream::choice(&messages) != ColorChoice::Never;
        // A command writes no colour where none is wanted, so nothing has to be stripped.
        let console = &mut Console {
            input: &mut io::stdin().lock(),
            output: &mut BufWriter::new(AutoStream::always(output.lock())),
            messages: &mut AutoStream::always(messages),
            colors,
            message_colors,
            program: match program {
                Program::LexerKit => "lexer-kit",
                Program::Inspect => "inspect",
            },
        };
        run(program, std::env::args_os().skip(1), console)
    };
    let status = match std::thread::Builder::new().stack_size(STACK).spawn(work) {
        Ok(thread) => thread.join().unwrap_or(101),
        // There is a limit on address space.
        Err(_) => work(),
    };
    ExitCode::from(status)
}

/// What a run of `lexer-kit` wrote, and its exit status.
pub struct Captured {
    /// The exit status.
    pub status: u8,
    /// Standard output.
    pub output: String,
    /// Standard error.
    pub messages: String,
}

/// Runs `lexer-kit` in this process, with `input` as its standard input.
pub fn capture(arguments: &[&str], mut input: &[u8]) -> Captured {
    let (mut output, mut messages) = (Vec::new(), Vec::new());
    let console = &mut Console {
        input: &mut input,
        output: &mut output,
        messages: &mut messages,
        colors: false,
        message_colors: false,
        program: "lexer-kit",
    };
    let status = run(Program::LexerKit, arguments, console);
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Captured { status, output: text(&output), messages: text(&messages) }
}

/// Runs the arguments that follow the program's name, and returns the exit status.
fn run(
    program: Program,
    arguments: impl IntoIterator<Item = impl Into<OsString>>,
    console: &mut Console<'_>,
) -> u8 {
    let arguments = arguments.into_iter().map(Into::into);
    let arguments = Vec::from_iter([console.program.into()].into_iter().chain(arguments));
    if let Some(colors) = asks_for_colors(&arguments) {
        (console.colors, console.message_colors) = (colors, colors);
    }
    let parsed = match program {
        Program::LexerKit => LexerKit::try_parse_from(arguments),
        Program::Inspect => Inspect::try_parse_from(arguments).map(LexerKit::from),
    };
    let result = match parsed {
        Ok(LexerKit { command, color: _ }) => command.run(console),
        Err(error) if error.use_stderr() => {
            let _ = write_styled(console.messages, &error, console.message_colors);
            return 2;
        }
        Err(help) => write_styled(console.output, &help, console.colors).map(|()| Verdict::Clean),
    };
    let flushed = console.output.flush();
    match result.and_then(|verdict| flushed.map(|()| verdict)) {
        Ok(Verdict::Clean) => 0,
        Ok(Verdict::Faulty) => 1,
        Err(error) if error.kind() == ErrorKind::BrokenPipe => 0,
        Err(error) => {
            console.say(error);
            2
        }
    }
}

/// What `--color` says. Help and usage errors obey it too, and they come in place of parsed arguments.
fn asks_for_colors(arguments: &[OsString]) -> Option<bool> {
    let options = arguments.split(|argument| argument == "--").next()?;
    let value = |pair: &[OsString]| match (pair[0].to_str(), pair[1].to_str()?) {
        (Some("--color"), "always") | (_, "--color=always") => Some(true),
        (Some("--color"), "never") | (_, "--color=never") => Some(false),
        _ => None,
    };
    options.windows(2).rev().find_map(value)
}

fn write_styled(stream: &mut dyn Write, text: &clap::Error, colors: bool) -> io::Result<()> {
    match colors {
        true => write!(stream, "{}", text.render().ansi()),
        false => write!(stream, "{}", text.render()),
    }
}

impl From<Inspect> for LexerKit {
    fn from(Inspect { command, mut sources }: Inspect) -> Self {
        sources.takes_no_file_argument = true;
        let command = match command {
            InspectCommand::Show(command) => Command::Stages { command, sources },
            InspectCommand::Trace(command) => Command::Trace { command, sources },
            InspectCommand::Compare(command) => Command::Compare { command, sources },
        };
        Self { command, color: clap::ColorChoice::Auto }
    }
}

impl Command {
    fn run(self, console: &mut Console<'_>) -> io::Result<Verdict> {
        match self {
            Self::Tokens(command) => command.run(console),
            Self::Explain(command) => command.run(console),
            Self::Check(command) => command.run(console),
            Self::Draw(command) => command.run(console),
            Self::Stages { command, sources } => command.run(&sources, console),
            Self::Trace { command, sources } => command.run(&sources, console),
            Self::Compare { command, sources } => command.run(&sources, console),
            Self::Expand(command) => command.run(console),
            Self::Port(command) => command.run(console),
            Self::Completions { shell } => {
                // `generate` panics if it can't write.
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut LexerKit::command(), "lexer-kit", &mut script);
                // For bash it spells the hyphen in our name in two ways, so no subcommand is found.
                let script = String::from_utf8_lossy(&script);
                let script = script.replace("lexer__subcmd__kit", "lexer__kit");
                console.output.write_all(script.as_bytes()).map(|()| Verdict::Clean)
            }
        }
    }
}
