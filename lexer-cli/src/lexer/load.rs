//! The arguments that name a lexer.

use std::io;
use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use lexer_core::{Encoding, TieBreak};

use super::derived::Choice;
use super::model::Lexer;
use crate::console::{Console, failure, failure_in};
use crate::input;

#[derive(Args)]
pub struct LexerFile {
    /// A Rust file with the token enum, or a file of rules
    #[arg(value_name = "LEXER", value_hint = ValueHint::FilePath)]
    pub path: PathBuf,
    #[command(flatten)]
    choice: Choice,
    #[command(flatten)]
    settings: Settings,
}

// For the commands that also take rules as arguments.
#[derive(Args)]
pub struct Sources {
    /// Read a Rust file, or a file with a rule on each line, or standard input for `-`
    #[arg(short, long, global = true)]
    pub file: Option<PathBuf>,
    /// For `inspect`, where `a.rs` is a pattern.
    #[arg(skip)]
    pub takes_no_file_argument: bool,
    #[command(flatten)]
    choice: Choice,
    #[command(flatten)]
    settings: Settings,
}

const HEADING: &str = "For rules";

#[derive(Args, Default, PartialEq)]
struct Settings {
    /// Match bytes, not characters
    #[arg(long, global = true, help_heading = HEADING)]
    bytes: bool,
    /// Let the rule listed first win a tie, as lex does
    #[arg(long, global = true, help_heading = HEADING)]
    first_wins: bool,
    /// Raise the limit on NFA states
    #[arg(long, global = true, value_name = "COUNT", help_heading = HEADING)]
    nfa_states: Option<u32>,
    /// Raise the limit on DFA states
    #[arg(long, global = true, value_name = "COUNT", help_heading = HEADING)]
    dfa_states: Option<u32>,
    /// Raise the limit on nesting in a pattern
    #[arg(long, global = true, value_name = "DEPTH", help_heading = HEADING)]
    nesting: Option<u32>,
}

impl LexerFile {
    pub fn load(&self, console: &mut Console<'_>) -> io::Result<Lexer> {
        let lexer = load(Some(&self.path), &self.choice, &self.settings, console)?;
        if lexer.report.is_none() && lexer.rules.is_empty() {
            return Err(failure_in(&self.path, "no lexer here: no line is `Name = pattern`"));
        }
        Ok(lexer)
    }
}

impl Sources {
    pub fn load(&self, arguments: &[String], console: &mut Console<'_>) -> io::Result<Lexer> {
        let (file, arguments) = match arguments {
            [only] if self.file.is_none() && self.names_a_file(only) => {
                (Some(Path::new(only)), &[][..])
            }
            _ => (self.file.as_deref(), arguments),
        };
        let mut lexer = load(file, &self.choice, &self.settings, console)?;
        if lexer.report.is_some() && !arguments.is_empty() {
            return Err(failure("rules can't be added to an enum; pass one or the other"));
        }
        lexer.add_arguments(arguments).map(|()| lexer)
    }

    /// As [`load`](Self::load), for a command that needs a rule.
    pub fn load_some(&self, arguments: &[String], console: &mut Console<'_>) -> io::Result<Lexer> {
        let lexer = Some(self.load(arguments, console)?).filter(|lexer| !lexer.rules.is_empty());
        lexer.ok_or_else(|| failure("no rules: pass `Name = pattern`, or `--file`"))
    }

    /// Any word is a pattern too, so a file must also look like one.
    pub fn names_a_file(&self, argument: &str) -> bool {
        let is_plain = !argument.contains(['=', '\\', '*', '+', '[', '(', '|', '?']);
        let looks_like_one = is_plain
            && (argument.ends_with(".rs") || argument.ends_with(".rules"))
            || argument.contains(['.', '/']) && Path::new(argument).is_file();
        looks_like_one && !self.takes_no_file_argument
    }
}

fn is_rust(path: &Path, text: &str) -> bool {
    match path.extension().and_then(|extension| extension.to_str()) {
        Some("rs") => true,
        Some("rules") => false,
        _ => ["#[", "derive(", "enum "].iter().all(|mark| text.contains(mark)),
    }
}

fn load(
    file: Option<&Path>,
    choice: &Choice,
    settings: &Settings,
    console: &mut Console<'_>,
) -> io::Result<Lexer> {
    let mut lexer = Lexer::default();
    if let Some(path) = file {
        lexer.text = input::lines(path, console.input)?;
        lexer.path = path.display().to_string();
        lexer.name.clone_from(&lexer.path);
    }
    if let Some(path) = file.filter(|path| is_rust(path, &lexer.text)) {
        if *settings != Settings::default() {
            let cause =
                "`--bytes`, `--first-wins` and the limits are for rules; an enum states its own";
            return Err(failure_in(path, cause));
        }
        return choice.read(&mut lexer, path, console).map(|()| lexer);
    }
    if choice.name.is_some() {
        return Err(failure("`--enum` is for a Rust file"));
    }
    let grammar = &mut lexer.grammar;
    grammar.encoding = if settings.bytes { Encoding::Bytes } else { Encoding::Utf8 };
    grammar.tie_break = if settings.first_wins { TieBreak::First } else { TieBreak::Refuse };
    grammar.limits.nfa_states = settings.nfa_states.unwrap_or(grammar.limits.nfa_states);
    grammar.limits.dfa_states = settings.dfa_states.unwrap_or(grammar.limits.dfa_states);
    grammar.limits.nesting = settings.nesting.unwrap_or(grammar.limits.nesting);
    match lexer.add_lines() {
        // The text and the lexer may have changed places.
        Err(error) if lexer.rules.is_empty() && !lexer.text.contains('=') => {
            Err(failure(format_args!("{error}; this is neither a Rust file nor a file of rules")))
        }
        result => result.map(|()| lexer),
    }
}
