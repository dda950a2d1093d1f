//! Rules from lines of text, and the place that each came from.

use std::io::{self, Write};
use std::path::Path;

use lexer_core::toolkit::Nfa;
use lexer_core::{Error, ErrorKind, Errors, Grammar, Limit, ModeChange, Origin, Rule};

pub const HELP: &str = "\
A rule is `Name = pattern`. Blanks around the pattern are dropped, so write a space there as `[ ]`.
In a file, a line that starts with `#` is a comment. These words may come before the name:

  token         the pattern is literal text, not a regex
  skip          drop the match
  ignore-case   match in any case
  priority:N    settle matches of equal length
  mode:M        belong to the mode M, not to Main; may be repeated
  push:M, pop   enter a mode, and return from it
  goto:M        replace the mode
  more          join the match to the next token
  let           define a subpattern, which others use as `(?&Name)`";

#[derive(Default)]
pub struct Rules {
    pub grammar: Grammar,
    /// For each rule, the name to show in a trace.
    pub captions: Vec<String>,
    rule_places: Vec<String>,
    subpattern_places: Vec<String>,
}

impl Rules {
    pub fn add_file(&mut self, path: &Path, text: &str) -> io::Result<()> {
        for (line, number) in text.lines().zip(1..) {
            let place = format!("{}:{number}", path.display());
            match split(line) {
                _ if line.trim().is_empty() || line.trim_start().starts_with('#') => {}
                Some((head, pattern)) => self.add(head, pattern, place)?,
                None => {
                    return Err(io::Error::other(format!("{place}: expected `Name = pattern`")));
                }
            }
        }
        Ok(())
    }

    pub fn add_arguments(&mut self, arguments: &[String]) -> io::Result<()> {
        for (argument, number) in arguments.iter().zip(1..) {
            let name = if arguments.len() == 1 { "Match".into() } else { format!("Rule{number}") };
            let (head, pattern) = split(argument).unwrap_or((&name, argument));
            self.add(head, pattern, format!("rule {number}"))?;
        }
        Ok(())
    }

    fn add(&mut self, head: &str, pattern: &str, place: String) -> io::Result<()> {
        let mistake = |message: String| io::Error::other(format!("{place}: {message}"));
        let mut words: Vec<_> = head.split_whitespace().collect();
        let Some(name) = words.pop().filter(|name| !name.contains([':', '-'])) else {
            return Err(mistake("expected a name before `=`".into()));
        };
        if words == ["let"] {
            self.grammar.define(name, pattern);
            self.subpattern_places.push(place);
            return Ok(());
        }
        let is_change =
            |word: &&&str| matches!(word.split(':').next(), Some("push" | "pop" | "goto"));
        if words.iter().filter(is_change).count() > 1 {
            return Err(mistake("a rule takes only one of `push`, `pop` and `goto`".into()));
        }
        let is_literal = words.contains(&"token");
        let mut rule =
            if is_literal { Rule::literal(name, pattern) } else { Rule::regex(name, pattern) };
        for word in &words {
            rule = match word.split_once(':').unwrap_or((word, "")) {
                ("token", "") => rule,
                ("skip", "") => rule.skip(),
                ("ignore-case", "") => rule.ignore_case(),
                ("more", "") => rule.more(),
                ("pop", "") => rule.change_mode(ModeChange::Pop),
                ("let", "") => return Err(mistake("`let` takes no other word".into())),
                ("priority", number) => match number.parse() {
                    Ok(priority) => rule.priority(priority),
                    Err(_) => return Err(mistake("expected a number, as in `priority:3`".into())),
                },
                (key @ ("mode" | "push" | "goto"), "") => {
                    return Err(mistake(format!("expected a mode, as in `{key}:Text`")));
                }
                ("mode", mode) => rule.in_mode(mode),
                ("push", mode) => rule.change_mode(ModeChange::Push(mode.into())),
                ("goto", mode) => rule.change_mode(ModeChange::Goto(mode.into())),
                _ => return Err(mistake(format!("unknown word `{word}`; `--help` lists them"))),
            };
        }
        self.grammar.add(rule);
        let is_effect = |word: &&str| matches!(*word, "skip" | "more") || is_change(&word);
        let effects = words.iter().copied().filter(is_effect);
        self.captions.push(Vec::from_iter([name].into_iter().chain(effects)).join(" "));
        self.rule_places.push(place);
        Ok(())
    }

    pub fn nfa(&self) -> io::Result<Nfa> {
        if self.grammar.rules().is_empty() {
            return Err(io::Error::other("no rules: pass `Name = pattern`, or `--file`"));
        }
        Nfa::new(&self.grammar).map_err(|errors| self.locate(&errors))
    }

    /// Prints what the derive would object to. Such rules are still worth looking at.
    pub fn warn(&self) {
        let messages =
            match self.grammar.compile() {
                Ok(automaton) => Vec::from_iter(automaton.warnings().iter().map(|warning| {
                    format!("{}: {warning}", self.rule_places[warning.rule.index()])
                })),
                Err(errors) => self.messages(&errors, &self.rule_places),
            };
        for message in messages {
            let _ = writeln!(io::stderr(), "inspect: warning: {message}");
        }
    }

    pub fn locate(&self, errors: &Errors) -> io::Error {
        io::Error::other(self.messages(errors, &self.rule_places).join("\ninspect: "))
    }

    /// For errors whose rules are not these.
    pub fn locate_subpatterns(&self, errors: &Errors) -> io::Error {
        io::Error::other(self.messages(errors, &[]).join("\ninspect: "))
    }

    fn messages(&self, errors: &Errors, rule_places: &[String]) -> Vec<String> {
        let message = |error: &Error| {
            let place = match error.origin {
                Origin::Rule(rule) => rule_places.get(rule.index()),
                Origin::Subpattern(index) => self.subpattern_places.get(index),
                _ => None,
            };
            let help = match error.kind {
                ErrorKind::TooLarge { limit: Limit::Nesting, .. } => "; `--nesting` raises it",
                ErrorKind::TooLarge { limit: Limit::NfaStates, .. } => "; `--nfa-states` raises it",
                ErrorKind::TooLarge { .. } => "; `--dfa-states` raises it",
                ErrorKind::InvalidUtf8 => "; pass `--bytes`",
                _ => "",
            };
            format!("{}{error}{help}", place.map(|place| format!("{place}: ")).unwrap_or_default())
        };
        errors.iter().map(message).collect()
    }
}

/// The words before the first `=` and the pattern after it, if the line starts with words.
fn split(line: &str) -> Option<(&str, &str)> {
    let (head, pattern) = line.split_once('=')?;
    let is_words = head.trim_start().starts_with(|c: char| c.is_alphabetic() || c == '_')
        && head.chars().all(|c| c.is_alphanumeric() || c.is_whitespace() || "_:-".contains(c));
    is_words.then_some((head, pattern.trim()))
}
