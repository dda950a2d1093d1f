//! The input: rules, subpatterns and options, as plain data.

use crate::compile::{Automaton, analyse};
use crate::error::Errors;
use crate::id::dense_id;
use crate::modes::ModeChange;

dense_id! {
    /// A rule of a [`Grammar`], numbered in the order it was added.
    RuleId
}

/// What the text to lex is made of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// Characters. No token ends inside one, and a pattern that could is an error.
    #[default]
    Utf8,
    /// Any bytes. Characters in patterns match their UTF-8 form.
    Bytes,
}

impl Encoding {
    /// The largest symbol.
    #[doc(hidden)]
    pub fn last_symbol(self) -> u32 {
        match self {
            Self::Utf8 => char::MAX as u32,
            Self::Bytes => 0xFF,
        }
    }

    /// Appends the bytes that stand for `symbol` in a text.
    #[doc(hidden)]
    pub fn write(self, symbol: u32, text: &mut Vec<u8>) {
        match (self, char::from_u32(symbol)) {
            (Self::Utf8, Some(c)) => text.extend(c.encode_utf8(&mut [0; 4]).bytes()),
            _ => text.push(symbol as u8),
        }
    }
}

/// What happens when two rules match the same text at the same priority.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TieBreak {
    /// Priorities default to how specific a pattern is, and a tie is an error.
    #[default]
    Refuse,
    /// As in lex: priorities default to 0, and the rule added first wins.
    First,
}

/// How large a grammar may get before it is refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// How deep groups, repeats and classes may nest in one pattern. 250 by default.
    pub nesting: u32,
    /// The states of the NFA of all rules. 200,000 by default.
    pub nfa_states: u32,
    /// The states of all DFAs before minimisation. 50,000 by default. The work of building and
    /// checking them is limited in proportion.
    pub dfa_states: u32,
}

impl Default for Limits {
    fn default() -> Self {
        Self { nesting: 250, nfa_states: 200_000, dfa_states: 50_000 }
    }
}

/// The text of a pattern, made from a string or from bytes.
///
/// A pattern made from bytes has Unicode off, as under `(?-u)`: its classes match single bytes,
/// and it ignores case in ASCII only.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    pub(crate) bytes: Vec<u8>,
    pub(crate) unicode: bool,
}

impl From<&str> for Pattern {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<String> for Pattern {
    fn from(text: String) -> Self {
        Self { bytes: text.into_bytes(), unicode: true }
    }
}

impl From<&[u8]> for Pattern {
    fn from(bytes: &[u8]) -> Self {
        Self { bytes: bytes.to_vec(), unicode: false }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Notation {
    Literal,
    Regex,
}

/// A pattern, and what a match of it does.
///
/// ```
/// use lexer_core::{ModeChange, Rule};
///
/// let select = Rule::literal("Select", "select").ignore_case();
/// let quote = Rule::literal("Quote", "\"").change_mode(ModeChange::Push("Text".into()));
/// let chars = Rule::regex("Chars", "[^\"]+").in_mode("Text");
/// assert_eq!(chars.name(), "Chars");
/// ```
#[derive(Clone, Debug)]
pub struct Rule {
    pub(crate) name: String,
    pub(crate) pattern: Pattern,
    pub(crate) notation: Notation,
    pub(crate) priority: Option<usize>,
    pub(crate) ignore_case: bool,
    pub(crate) skip: bool,
    pub(crate) more: bool,
    pub(crate) distinct: bool,
    pub(crate) modes: Vec<String>,
    pub(crate) mode_change: Option<ModeChange>,
}

impl Rule {
    /// A rule that matches exactly `text`. Rules with the same name give the same token, so they
    /// may overlap.
    pub fn literal(name: impl Into<String>, text: impl Into<Pattern>) -> Self {
        Self { notation: Notation::Literal, ..Self::regex(name, text) }
    }

    /// A rule that matches a regular expression.
    pub fn regex(name: impl Into<String>, pattern: impl Into<Pattern>) -> Self {
        Self {
            name: name.into(),
            pattern: pattern.into(),
            notation: Notation::Regex,
            priority: None,
            ignore_case: false,
            skip: false,
            more: false,
            distinct: false,
            modes: Vec::new(),
            mode_change: None,
        }
    }

    /// Sets the priority, which settles matches of equal length.
    #[must_use]
    pub fn priority(self, priority: usize) -> Self {
        Self { priority: Some(priority), ..self }
    }

    /// Matches under simple case folding.
    #[must_use]
    pub fn ignore_case(self) -> Self {
        Self { ignore_case: true, ..self }
    }

    /// Drops the match. Skips may overlap each other.
    #[must_use]
    pub fn skip(self) -> Self {
        Self { skip: true, ..self }
    }

    /// Joins the match to the next token.
    #[must_use]
    pub fn more(self) -> Self {
        Self { more: true, ..self }
    }

    /// Says that the rule has an effect of its own, such as a callback. It then ties even with
    /// rules of the same name.
    #[must_use]
    pub fn distinct(self) -> Self {
        Self { distinct: true, ..self }
    }

    /// Adds the rule to a mode. A rule that names none is in `Main`, where lexing starts.
    #[must_use]
    pub fn in_mode(mut self, mode: impl Into<String>) -> Self {
        self.modes.push(mode.into());
        self
    }

    /// Changes the mode after each match.
    #[must_use]
    pub fn change_mode(self, change: ModeChange) -> Self {
        Self { mode_change: Some(change), ..self }
    }

    /// The name given to the constructor.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether it makes no difference which of the two rules wins.
    pub(crate) fn same_effect(&self, other: &Self) -> bool {
        let same_token = match (self.skip, other.skip) {
            _ if self.more && other.more => true,
            (false, false) => self.name == other.name,
            (this, that) => this && that,
        };
        same_token
            && !(self.distinct || other.distinct)
            && (self.more, &self.mode_change) == (other.more, &other.mode_change)
    }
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
    /// How ties are settled.
    pub tie_break: TieBreak,
    /// How large the automata may get.
    pub limits: Limits,
    pub(crate) rules: Vec<Rule>,
    pub(crate) subpatterns: Vec<(String, Pattern)>,
    pub(crate) entry_modes: Vec<String>,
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

    /// Declares a mode that the caller's code enters, so that no rule has to.
    #[doc(hidden)]
    pub fn add_entry_mode(&mut self, mode: impl Into<String>) {
        self.entry_modes.push(mode.into());
    }

    /// The rules, in the order they were added. [`RuleId::index`] is a position here.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// Builds the automaton.
    ///
    /// # Errors
    ///
    /// Every mistake that was found: bad patterns, empty matches, ties, bad modes, and
    /// [`Limits`] that were passed.
    pub fn compile(&self) -> Result<Automaton, Errors> {
        let analysis = analyse(self);
        analysis.automaton.ok_or(Errors(analysis.errors))
    }
}
