//! Rules from lines of text, each `Name = pattern`.

use std::io;

use lexer_core::{ModeChange, Rule};

use super::model::{Lexer, Site};
use crate::console::failure;

pub const RULES_HELP: &str = "\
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

impl Lexer {
    /// Reads [`text`](Self::text).
    pub(super) fn add_lines(&mut self) -> io::Result<()> {
        let mut start = 0;
        for (line, number) in self.text.clone().split('\n').zip(1..) {
            let place = format!("{}:{number}", self.path);
            match split(line) {
                _ if line.trim().is_empty() || line.trim_start().starts_with('#') => {}
                Some((head, pattern)) => {
                    let end = start + line.trim_end().len();
                    let range = end - pattern.len()..end;
                    self.add(
                        head,
                        pattern,
                        Site { place, line: number, range, caption: String::new() },
                    )?;
                }
                None => return Err(failure(format_args!("{place}: expected `Name = pattern`"))),
            }
            start += line.len() + 1;
        }
        Ok(())
    }

    pub(super) fn add_arguments(&mut self, arguments: &[String]) -> io::Result<()> {
        for (argument, number) in arguments.iter().zip(1..) {
            let name = if arguments.len() == 1 { "Match".into() } else { format!("Rule{number}") };
            let (head, pattern) = split(argument).unwrap_or((&name, argument));
            self.add(
                head,
                pattern,
                Site { place: format!("rule {number}"), ..self.site(0..0, "") },
            )?;
        }
        Ok(())
    }

    fn add(&mut self, head: &str, pattern: &str, mut site: Site) -> io::Result<()> {
        let mistake = |message: String| failure(format_args!("{}: {message}", site.place));
        let mut words: Vec<_> = head.split_whitespace().collect();
        let Some(name) = words.pop().filter(|name| !name.contains([':', '-'])) else {
            return Err(mistake("expected a name before `=`".into()));
        };
        if words == ["let"] {
            self.grammar.define(name, pattern);
            self.subpatterns.push(site);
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
        site.caption = Vec::from_iter([name].into_iter().chain(effects)).join(" ");
        self.rules.push(site);
        Ok(())
    }
}

/// The words before the first `=` and the pattern after it, if the line starts with words.
fn split(line: &str) -> Option<(&str, &str)> {
    let (head, pattern) = line.split_once('=')?;
    let is_words = head.trim_start().starts_with(|c: char| c.is_alphabetic() || c == '_')
        && head.chars().all(|c| c.is_alphanumeric() || c.is_whitespace() || "_:-".contains(c));
    is_words.then_some((head, pattern.trim()))
}
