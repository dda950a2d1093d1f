//! A rule: a pattern, and what a match of it does.

use crate::support::id::dense_id;

dense_id! {
    /// A rule of a [`Grammar`], numbered in the order it was added.
    RuleId
}

/// What a rule does to the stack of modes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModeChange<M = String> {
    /// Enters a mode, and remembers the current one.
    Push(M),
    /// Returns to the mode that the last `Push` remembered.
    Pop,
    /// Replaces the current mode.
    Goto(M),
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
