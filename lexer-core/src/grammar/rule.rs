//! A rule: a pattern, and what a match of it does.

use crate::support::id::dense_id;

dense_id! {
    /// A rule of a [`Grammar`](crate::Grammar), numbered in the order it was added.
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
    /// As `Pop`, but does nothing if no mode is pushed.
    PopIfAny,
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

impl Pattern {
    /// The pattern as text. A byte pattern's bytes outside ASCII become escapes.
    pub(crate) fn text(&self) -> String {
        if self.unicode {
            return String::from_utf8_lossy(&self.bytes).into_owned();
        }
        let mut text = String::new();
        let mut escaped = false;
        for &byte in &self.bytes {
            match byte {
                ..0x80 => text.push(byte as char),
                _ if escaped => text += &format!("x{byte:02X}"),
                _ => text += &format!("\\x{byte:02X}"),
            }
            escaped = byte == b'\\' && !escaped;
        }
        text
    }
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

/// What makes a rule yield its token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Trigger {
    Pattern,
    Fallback,
    Eof,
    Error,
    /// A change of indentation.
    Layout,
}

/// What the last token can be. Skips, errors and trivia don't count as tokens.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Last {
    /// There is none yet.
    Start,
    /// The token of this name.
    Token(String),
}

impl From<&str> for Last {
    fn from(name: &str) -> Self {
        Self::Token(name.to_owned())
    }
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
    pub(crate) trivia: bool,
    pub(crate) trigger: Trigger,
    /// Lists that the last token must be in, or must not be in.
    pub(crate) afters: Vec<(Vec<Last>, bool)>,
    pub(crate) flags: Vec<String>,
    pub(crate) every_mode: bool,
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
            trivia: false,
            trigger: Trigger::Pattern,
            afters: Vec::new(),
            flags: Vec::new(),
            every_mode: false,
            modes: Vec::new(),
            mode_change: None,
        }
    }

    /// A token for the text that no rule of its mode matches, up to where one does.
    pub fn fallback(name: impl Into<String>) -> Self {
        Self::triggered(name.into(), Trigger::Fallback)
    }

    /// An empty token at the end of the text, in any mode. Those with a condition come first.
    pub fn eof(name: impl Into<String>) -> Self {
        Self::triggered(name.into(), Trigger::Eof)
    }

    /// A token that stands in for each error, in any mode and context.
    pub fn on_error(name: impl Into<String>) -> Self {
        Self::triggered(name.into(), Trigger::Error)
    }

    pub(crate) fn triggered(name: String, trigger: Trigger) -> Self {
        Self { trigger, ..Self::regex(name, "") }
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

    /// Adds the rule to every mode that the grammar has.
    #[must_use]
    pub fn in_every_mode(self) -> Self {
        Self { every_mode: true, ..self }
    }

    /// Applies only if the last token is one of these.
    ///
    /// ```
    /// use lexer_core::{Last, Rule};
    ///
    /// let end = Rule::literal("End", "\n").after(["Name", "Close"]);
    /// let shebang = Rule::regex("Shebang", "#!.*").after([Last::Start]);
    /// ```
    #[must_use]
    pub fn after(mut self, tokens: impl IntoIterator<Item = impl Into<Last>>) -> Self {
        self.afters.push((tokens.into_iter().map(Into::into).collect(), true));
        self
    }

    /// Applies only if the last token is none of these.
    #[must_use]
    pub fn not_after(mut self, tokens: impl IntoIterator<Item = impl Into<Last>>) -> Self {
        self.afters.push((tokens.into_iter().map(Into::into).collect(), false));
        self
    }

    /// Applies only while the caller has set the flag of this name.
    #[must_use]
    pub fn when(mut self, flag: impl Into<String>) -> Self {
        self.flags.push(flag.into());
        self
    }

    /// Yields the token, but hides it from [`after`](Self::after) and from the layout.
    #[must_use]
    pub fn trivia(self) -> Self {
        Self { trivia: true, ..self }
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

    /// Whether [`skip`](Self::skip) was called.
    pub fn is_skip(&self) -> bool {
        self.skip
    }

    /// Whether [`more`](Self::more) was called.
    pub fn is_more(&self) -> bool {
        self.more
    }

    /// Whether [`trivia`](Self::trivia) was called.
    pub fn is_trivia(&self) -> bool {
        self.trivia
    }

    /// The flags given to [`when`](Self::when).
    pub fn flags(&self) -> &[String] {
        &self.flags
    }

    /// The text or the regex given to the constructor, if there was one.
    pub fn pattern(&self) -> Option<&[u8]> {
        (self.trigger == Trigger::Pattern).then_some(&self.pattern.bytes)
    }

    pub(crate) fn is_conditional(&self) -> bool {
        !(self.afters.is_empty() && self.flags.is_empty())
    }

    /// Whether its token becomes the last token.
    pub(crate) fn counts_as_last(&self) -> bool {
        !(self.skip
            || self.more
            || self.trivia
            || matches!(self.trigger, Trigger::Error | Trigger::Layout))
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
            && (self.more, self.trivia) == (other.more, other.trivia)
            && self.mode_change == other.mode_change
    }
}
