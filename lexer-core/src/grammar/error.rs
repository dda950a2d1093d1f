//! What can be wrong with a grammar, as data.

use std::ops::Range;

use super::definition::Grammar;
use super::rule::RuleId;

/// The part of a grammar that an [`Error`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Origin {
    /// A subpattern, counted from 0 in the order of definition.
    Subpattern(usize),
    /// A mode that the caller's code enters, counted from 0 in the order of declaration.
    #[doc(hidden)]
    EntryMode(usize),
    /// A mode, counted from 0 in the order of [`Grammar::declare_mode`].
    Mode(usize),
    /// The layout.
    Layout,
    /// A rule.
    Rule(RuleId),
}

/// One of the [`Limits`](crate::Limits).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// [`Limits::nesting`](crate::Limits::nesting).
    Nesting,
    /// [`Limits::nfa_states`](crate::Limits::nfa_states).
    NfaStates,
    /// [`Limits::dfa_states`](crate::Limits::dfa_states).
    DfaStates,
}

/// A shortest input that shows a finding. The context is empty unless an anchor or a look-ahead
/// needs it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// The text before the match.
    pub before: Vec<u8>,
    /// The matched text.
    pub text: Vec<u8>,
    /// The text after the match.
    pub after: Vec<u8>,
}

/// A mistake in a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    /// The part at fault.
    pub origin: Origin,
    /// Its name.
    pub name: String,
    /// What is wrong.
    pub kind: ErrorKind,
}

impl Error {
    pub(crate) fn in_rule(grammar: &Grammar, rule: RuleId, kind: ErrorKind) -> Self {
        Self { origin: Origin::Rule(rule), name: grammar.rules[rule.index()].name.clone(), kind }
    }

    pub(crate) fn in_mode(grammar: &Grammar, index: usize, kind: ErrorKind) -> Self {
        Self { origin: Origin::Mode(index), name: grammar.modes[index].name.clone(), kind }
    }

    pub(crate) fn in_subpattern(grammar: &Grammar, index: usize, kind: ErrorKind) -> Self {
        Self { origin: Origin::Subpattern(index), name: grammar.subpatterns[index].0.clone(), kind }
    }
}

/// The kinds of [`Error`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A pattern can't be read, or uses something that isn't supported.
    #[non_exhaustive]
    Syntax {
        /// What is wrong.
        message: String,
        /// The pattern.
        pattern: String,
        /// The bytes of `pattern` at fault.
        span: Range<usize>,
        /// What to write instead.
        help: Option<String>,
    },
    /// Under [`Encoding::Utf8`](crate::Encoding::Utf8), a pattern can match bytes that are not UTF-8.
    InvalidUtf8,
    /// The rule can match the empty string.
    EmptyMatch,
    /// The rule and an earlier one match the same text, and neither wins.
    #[non_exhaustive]
    Tie {
        /// The earlier rule.
        other: RuleId,
        /// Its name.
        other_name: String,
        /// The priority of both.
        priority: usize,
        /// A shortest input on which they tie.
        witness: Witness,
    },
    /// An earlier subpattern has the same name.
    DuplicateSubpattern,
    /// Subpatterns refer to each other in a way that no finite automaton can follow.
    Recursion,
    /// No rule belongs to the mode that is entered.
    #[non_exhaustive]
    UnknownMode {
        /// The mode.
        mode: String,
        /// The mode with the most similar name.
        nearest: String,
    },
    /// Nothing enters the rule's mode.
    #[non_exhaustive]
    UnreachableMode {
        /// The mode.
        mode: String,
    },
    /// The rule's mode is one more than a grammar can have.
    #[non_exhaustive]
    TooManyModes {
        /// How many there can be.
        most: usize,
    },
    /// A limit was passed, and this rule or subpattern is most to blame.
    #[non_exhaustive]
    TooLarge {
        /// Which limit.
        limit: Limit,
        /// Its value.
        value: u32,
    },
    /// The mode inherits from itself.
    #[non_exhaustive]
    InheritanceCycle {
        /// The modes on the way round, from this one.
        modes: Vec<String>,
    },
    /// An earlier declaration gave the mode another parent.
    SecondParent,
    /// The rule is a fallback in a mode that has one.
    #[non_exhaustive]
    SecondFallback {
        /// The mode.
        mode: String,
    },
    /// The rule is a fallback in a mode that pops where nothing matches.
    #[non_exhaustive]
    FallbackWithOtherwise {
        /// The mode.
        mode: String,
    },
    /// The rule's condition names a token that the grammar lacks.
    #[non_exhaustive]
    UnknownToken {
        /// The name.
        token: String,
        /// The most similar name that it could have.
        nearest: String,
    },
    /// The rule's condition names a token that never counts as the last one.
    #[non_exhaustive]
    NeverLast {
        /// The name.
        token: String,
    },
    /// The rule has a priority under [`Matching::First`](crate::Matching::First).
    PriorityUnderFirst,
    /// No rule yields the layout's token for the end of a line.
    NewlineWithoutRule,
    /// The layout's token for an indent or a dedent has another rule.
    IndentWithRule,
    /// The toolkit's positions can't express the rule. Compiling never gives this.
    #[non_exhaustive]
    NoPositions {
        /// What stands in the way, such as "a lazy repeat".
        obstacle: &'static str,
    },
}

/// Every [`Error`] in a grammar. There is at least one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Errors(pub(crate) Vec<Error>);

impl std::ops::Deref for Errors {
    type Target = [Error];

    fn deref(&self) -> &[Error] {
        &self.0
    }
}

/// A part of a pattern that is valid, and probably doesn't mean what its author thinks.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PatternWarning {
    /// The rule or subpattern.
    pub origin: Origin,
    /// Its name.
    pub name: String,
    /// What the part means.
    pub message: String,
    /// The pattern.
    pub pattern: String,
    /// The bytes of `pattern` in question.
    pub span: Range<usize>,
    /// What to write instead.
    pub help: String,
}

/// A rule that can never win.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// The rule.
    pub rule: RuleId,
    /// Its name.
    pub name: String,
    /// The rules that win in its place, with their names. None if it matches no text at all.
    pub hidden_by: Vec<(RuleId, String)>,
}
