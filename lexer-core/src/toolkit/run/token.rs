//! What the engines yield.

use std::ops::Range;

use super::input::Situation;
use crate::grammar::RuleId;

/// A piece of the text, and what matched it. Tokens are equal if `rule` and `span` are.
#[derive(Clone)]
#[non_exhaustive]
pub struct Token {
    /// The rule that won, or why none did. [`fault`](Self::fault) tells more.
    pub rule: Result<RuleId, Fault>,
    /// Byte offsets in the text.
    pub span: Range<usize>,
    pub(super) fault: Option<Fault>,
    pub(super) is_skipped: bool,
    /// Where its scan began, and under which rules. `None` if it took no scan.
    pub(super) scan: Option<(usize, Situation)>,
}

/// Why a piece of text is an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// No rule matches.
    NoMatch,
    /// The text ends inside a pushed mode, or after a rule with `more`.
    Unclosed,
    /// A rule pushes a mode past [`Limits::mode_depth`](crate::Limits::mode_depth), or a line opens
    /// a block when 100 are open.
    TooDeep,
    /// A rule pops a mode when none is pushed.
    NothingToPop,
    /// A rule matches so far, but the text ends before it does. Only [`Token::fault`] tells this
    /// from `NoMatch`.
    Unfinished,
    /// A line's indentation is that of no open block, or depends on the width of a tab.
    BadIndent,
}

impl Token {
    /// What is wrong, for an error or for the token of [`Rule::on_error`](crate::Rule::on_error).
    pub fn fault(&self) -> Option<Fault> {
        self.fault
    }

    /// Whether only [`with_skips`](crate::Tokens::with_skips) yields it: a skip, or the end of a
    /// line that has no token.
    pub fn is_skipped(&self) -> bool {
        self.is_skipped
    }

    /// Where its own match starts, past any text that `more` has joined to it.
    pub fn match_start(&self) -> usize {
        self.scan.as_ref().map_or(self.span.end, |scan| scan.0)
    }
}

impl PartialEq for Token {
    fn eq(&self, other: &Self) -> bool {
        (self.rule, &self.span) == (other.rule, &other.span)
    }
}

impl Eq for Token {}

impl std::fmt::Debug for Token {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Token").field("rule", &self.rule).field("span", &self.span).finish()
    }
}
