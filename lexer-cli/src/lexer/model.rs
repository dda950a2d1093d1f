//! A grammar, and where each of its parts was written.

use std::io;
use std::ops::Range;

use annotate_snippets::Level;
use lexer_codegen::{Diagnostic, Report, RuleSource, Severity};
use lexer_core::{Automaton, Error, ErrorKind, Errors, Grammar, Limit, Origin, RuleId};

use super::fields::Field;
use crate::console::{Console, failure};
use crate::text::escape::counted;
use crate::text::snippet::{Drawing, Mark};

#[derive(Default)]
pub struct Lexer {
    /// The enum's, or else the file's.
    pub name: String,
    pub path: String,
    pub text: String,
    pub grammar: Grammar,
    pub rules: Vec<Site>,
    pub subpatterns: Vec<Site>,
    /// What the derive says, if the lexer is an enum.
    pub report: Option<Report>,
    /// Each variant's.
    pub fields: Vec<Vec<Field>>,
    /// The variant that errors are yielded as.
    pub on_error: Option<String>,
}

#[derive(Clone)]
pub struct Site {
    /// `file:line`, or `rule 2` for an argument.
    pub place: String,
    pub line: usize,
    /// The pattern in [`Lexer::text`].
    pub range: Range<usize>,
    /// A rule's name, with its effects.
    pub caption: String,
}

pub struct Problem {
    pub is_error: bool,
    pub site: Option<Site>,
    pub message: String,
}

impl Lexer {
    pub fn site(&self, range: Range<usize>, caption: &str) -> Site {
        let line = 1 + self.text.bytes().take(range.start).filter(|&byte| byte == b'\n').count();
        Site { place: format!("{}:{line}", self.path), line, range, caption: caption.to_owned() }
    }

    pub fn rule_name(&self, rule: RuleId) -> &str {
        self.grammar.rules()[rule.index()].name()
    }

    pub fn source(&self, rule: RuleId) -> Option<&RuleSource> {
        self.report.as_ref()?.rules.get(rule.index())
    }

    /// Takes the automaton, if there are no errors, and lists what the derive objects to.
    pub fn check(&mut self) -> (Option<Automaton>, Vec<Problem>) {
        let automaton = self.report.as_mut().and_then(|report| report.automaton.take());
        if let Some(report) = &self.report {
            let problem = |diagnostic: &Diagnostic| Problem {
                is_error: diagnostic.severity == Severity::Error,
                site: Some(self.site(diagnostic.span.byte_range(), ""))
                    .filter(|it| it.range.end > 0),
                message: diagnostic.message.clone(),
            };
            return (automaton, report.diagnostics.iter().map(problem).collect());
        }
        let analysis = lexer_core::internal::analyse(&self.grammar);
        let errors = analysis.errors.iter().map(|error| self.problem(error));
        let dead = analysis.warnings.iter().map(|it| (Origin::Rule(it.rule), it.to_string()));
        let odd = analysis.pattern_warnings.iter().map(|it| (it.origin, it.to_string()));
        let warnings = dead.chain(odd).map(|(origin, message)| Problem {
            is_error: false,
            site: self.site_of(origin),
            message,
        });
        (analysis.automaton, errors.chain(warnings).collect())
    }

    /// For a command that needs a lexer with no errors. It draws any that there are.
    pub fn automaton(&mut self, console: &mut Console<'_>) -> io::Result<Automaton> {
        let (automaton, mut problems) = self.check();
        problems.retain(|problem| problem.is_error);
        for problem in &problems {
            let _ = writeln!(console.messages, "{}", self.draw(problem, console.message_colors));
        }
        automaton.ok_or_else(|| {
            failure(format_args!("`{}` has {}", self.name, counted(problems.len(), "error")))
        })
    }

    pub fn draw(&self, problem: &Problem, colors: bool) -> String {
        let level = if problem.is_error { Level::ERROR } else { Level::WARNING };
        self.draw_at(level, problem.site.as_ref(), &problem.message, colors)
    }

    pub fn draw_at(
        &self,
        level: Level<'_>,
        site: Option<&Site>,
        message: &str,
        colors: bool,
    ) -> String {
        let marks = Vec::from_iter(
            site.map(|site| Mark { range: site.range.clone(), label: String::new() }),
        );
        Drawing { level, message, path: &self.path, text: self.text.as_bytes(), marks }
            .render(colors)
    }

    /// Says what the derive would object to. Such rules are still worth looking at.
    pub fn warn(&mut self, console: &mut Console<'_>) {
        for problem in self.check().1 {
            console.say(format_args!("warning: {}", problem.in_a_line()));
        }
    }

    /// Errors of a stage, each with its place.
    pub fn locate(&self, errors: &Errors, console: &Console<'_>) -> io::Error {
        let lines = Vec::from_iter(errors.iter().map(|error| self.problem(error).in_a_line()));
        failure(lines.join(&format!("\n{}: ", console.program)))
    }

    fn site_of(&self, origin: Origin) -> Option<Site> {
        match origin {
            Origin::Rule(rule) => self.rules.get(rule.index()).cloned(),
            Origin::Subpattern(index) => self.subpatterns.get(index).cloned(),
            _ => None,
        }
    }

    fn problem(&self, error: &Error) -> Problem {
        let help = match error.kind {
            _ if self.report.is_some() => "",
            ErrorKind::TooLarge { limit: Limit::Nesting, .. } => "; `--nesting` raises it",
            ErrorKind::TooLarge { limit: Limit::NfaStates, .. } => "; `--nfa-states` raises it",
            ErrorKind::TooLarge { .. } => "; `--dfa-states` raises it",
            ErrorKind::InvalidUtf8 => "; pass `--bytes`",
            _ => "",
        };
        Problem {
            is_error: true,
            site: self.site_of(error.origin),
            message: format!("{error}{help}"),
        }
    }
}

impl Problem {
    fn in_a_line(&self) -> String {
        let place = self.site.as_ref().map(|site| format!("{}: ", site.place));
        place.unwrap_or_default() + &self.message
    }
}
