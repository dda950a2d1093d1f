//! A whole grammar: its rules, subpatterns and options.

use super::modes::Mode;
use super::options::{Encoding, Limits, Matching, TieBreak};
use super::rule::{Pattern, Rule, RuleId, Trigger};

/// The tokens of indentation.
#[derive(Clone, Debug)]
pub(crate) struct Layout {
    pub newline: String,
    pub indent: RuleId,
    pub dedent: RuleId,
}

/// A set of rules. [`compile`](Self::compile) checks them and builds their automaton.
///
/// ```
/// use lexer_core::{Grammar, Rule};
///
/// let mut grammar = Grammar::new();
/// grammar.define("digits", "[0-9]+");
/// grammar.add(Rule::regex("Dec", "(?&digits)"));
/// grammar.add(Rule::regex("Hex", "[0-9a-f]+"));
/// let errors = grammar.compile().unwrap_err();
/// assert_eq!(errors.to_string(), r#"`Dec` and `Hex` both match "0" at priority 2"#);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Grammar {
    /// What the text is made of.
    pub encoding: Encoding,
    /// Which of the rules that match takes the text.
    pub matching: Matching,
    /// Whether every rule ignores case. A regex opts out with `(?-i)`.
    pub ignore_case: bool,
    /// How ties are settled.
    pub tie_break: TieBreak,
    /// How large the automata may get.
    pub limits: Limits,
    pub(crate) rules: Vec<Rule>,
    pub(crate) subpatterns: Vec<(String, Pattern)>,
    pub(crate) entry_modes: Vec<String>,
    pub(crate) modes: Vec<Mode>,
    pub(crate) declared_tokens: Vec<String>,
    pub(crate) layout: Option<Layout>,
}

impl Grammar {
    /// A grammar with no rules, over UTF-8 text.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a rule.
    pub fn add(&mut self, rule: Rule) -> RuleId {
        self.rules.push(rule);
        RuleId::new(self.rules.len() - 1)
    }

    /// Defines a subpattern, which regexes and other subpatterns use as `(?&name)`.
    pub fn define(&mut self, name: impl Into<String>, pattern: impl Into<Pattern>) {
        self.subpatterns.push((name.into(), pattern.into()));
    }

    /// Creates a mode, or says more about one.
    pub fn declare_mode(&mut self, mode: Mode) {
        self.modes.push(mode);
    }

    /// Turns indentation into tokens, as Python does. `newline` names the rules that end a line.
    /// The other two are added as rules without a pattern, and are returned in that order.
    pub fn add_layout(&mut self, newline: &str, indent: &str, dedent: &str) -> [RuleId; 2] {
        let [indent, dedent] = [indent, dedent]
            .map(|name| self.add(Rule::triggered(name.to_owned(), Trigger::Layout)));
        self.layout = Some(Layout { newline: newline.to_owned(), indent, dedent });
        [indent, dedent]
    }

    /// Declares a token that only the caller's code makes, so that [`Rule::after`] may name it.
    #[doc(hidden)]
    pub fn declare_token(&mut self, name: impl Into<String>) {
        self.declared_tokens.push(name.into());
    }

    /// Declares a mode that the caller's code enters, so that no rule has to.
    #[doc(hidden)]
    pub fn add_entry_mode(&mut self, mode: impl Into<String>) {
        self.entry_modes.push(mode.into());
    }

    /// The rules, in the order they were added. [`RuleId::index`] is a position here.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }
}
