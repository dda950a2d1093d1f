//! `lexer-kit trace`: each scan of a text, with its states and its roll-back.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::{ArgGroup, Args};
use lexer_core::Fault;
use lexer_core::toolkit::{Nfa, Scan};

use crate::console::{Console, Verdict, failure};
use crate::input::{self, Pieces, Reading, is_standard_input};
use crate::lexer::Sources;
use crate::text::escape::{escape, is_continuation, printable};

#[derive(Args)]
#[command(group = ArgGroup::new("source").required(true))]
#[group(skip)]
pub struct Trace {
    /// A Rust file or a `.rules` file, or rules, each `Name = pattern` or a pattern alone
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
}

impl Trace {
    pub(crate) fn run(self, sources: &Sources, console: &mut Console<'_>) -> io::Result<Verdict> {
        if self.input.as_deref().is_some_and(is_standard_input) && self.input == sources.file {
            return Err(failure("standard input can't hold both rules and text"));
        }
        let mut lexer = sources.load_some(&self.rules, console)?;
        let dfa = Nfa::new(&lexer.grammar).and_then(|nfa| nfa.determinize());
        let dfa = dfa.map_err(|errors| lexer.locate(&errors, console))?.minimize();
        let text = match self.input {
            Some(path) if self.exact => {
                Pieces::open(&path, Reading::Exact)?.whole(console.input)?
            }
            Some(path) => input::lines(&path, console.input)?.into_bytes(),
            None => self.text.unwrap_or_default().into_bytes(),
        };
        lexer.warn(console);

        let mut is_clean = true;
        let (mut line, mut column, mut at) = (1, 1, 0);
        for scan in dfa.trace(&text) {
            let span = scan.token.span.clone();
            // An unclosed token starts where its first part did, and is reported at the end.
            let start = if scan.path.is_empty() { span.end } else { span.start }.max(at);
            for &byte in &text[at..start] {
                match byte {
                    b'\n' => (line, column) = (line + 1, 1),
                    _ => column += usize::from(!is_continuation(byte)),
                }
            }
            at = start;
            let caption = match scan.token.rule {
                Ok(rule) => &lexer.rules[rule.index()].caption,
                Err(Fault::Unclosed) => "error: the text ends inside a mode or a token",
                Err(Fault::TooDeep) => "error: modes nest too deep",
                Err(Fault::NothingToPop) => "error: no mode to pop",
                Err(Fault::BadIndent) => "error: the indentation fits no open block",
                Err(_) => "error: no rule matches",
            };
            is_clean &= scan.token.fault().is_none();
            let (caption, matched) = (printable(caption), escape(&text[span]));
            writeln!(console.output, "{line}:{column} {caption} \"{matched}\"")?;
            print_path(&scan, &text, console.output)?;
        }
        Ok(Verdict::clean_if(is_clean))
    }
}

fn print_path(Scan { token, path, .. }: &Scan, text: &[u8], out: &mut dyn Write) -> io::Result<()> {
    let (Some(first), Some(last)) = (path.first(), path.last()) else { return Ok(()) };
    write!(out, "    {}", first.state)?;
    for (from, to) in path.iter().zip(&path[1..]) {
        match &text[from.offset..to.offset] {
            [] => write!(out, " ⇢ ")?,
            symbol => write!(out, " ─{}→ ", escape(symbol).replace(' ', "␣"))?,
        }
        match to.accept {
            Some(_) => write!(out, "({})", to.state)?,
            None => write!(out, "{}", to.state)?,
        }
    }
    writeln!(out)?;
    match path.iter().rfind(|visit| visit.accept.is_some()) {
        Some(end) if last.offset > token.span.end => {
            let again = escape(&text[end.offset..last.offset]);
            writeln!(out, "    rolls back over \"{again}\" to ({})", end.state)
        }
        _ => Ok(()),
    }
}
