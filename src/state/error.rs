//! The ready-made error type.

use core::fmt::{self, Display, Formatter};

/// A range of byte offsets in the input.
pub type Span = core::ops::Range<usize>;

/// An error that says what happened and where. Choose it with `#[lexer(error = LexError)]`.
///
/// ```
/// use lexer_kit::{LexError, LexErrorKind, Lexer};
///
/// #[derive(Lexer, Debug)]
/// #[lexer(error = LexError)]
/// enum Token {
///     #[regex("'[^']*'")]
///     Text,
/// }
///
/// let error = Token::lexer("'a''b").find_map(Result::err).unwrap();
/// assert_eq!(error, LexError::new(LexErrorKind::Unfinished, 3..5));
/// assert_eq!(error.to_string(), "the input ends inside a token, at bytes 3..5");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct LexError {
    /// What happened.
    pub kind: LexErrorKind,
    /// Where.
    pub span: Span,
}

impl LexError {
    /// An error of your own, for a callback to return or a test to expect.
    pub const fn new(kind: LexErrorKind, span: Span) -> Self {
        Self { kind, span }
    }
}

/// The kinds of [`LexError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LexErrorKind {
    /// No rule matches the text.
    NoMatch,
    /// A rule matches the text so far, but the input ends before it does.
    Unfinished,
    /// A callback returned `None` or `false`.
    Rejected,
    /// The input ends inside a pushed mode, or after a rule with `more`. The span is the text that
    /// `more` has joined. With none, it is empty and at the end, and
    /// [`opened_at`](crate::Lexer::opened_at) says where the mode was entered.
    Unclosed,
    /// A mode was pushed past `limits(mode_depth = …)`, which is 256 by default, or a layout's block
    /// was opened when 100 were open already.
    TooDeep,
    /// A mode was popped when none was pushed.
    NothingToPop,
    /// A line's indentation is that of no open block, or depends on the width of a tab.
    BadIndent,
}

impl Display for LexErrorKind {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoMatch => "unexpected text",
            Self::Unfinished => "the input ends inside a token",
            Self::Rejected => "invalid token",
            Self::Unclosed => "the input ends before everything is closed",
            Self::TooDeep => "nested too deeply",
            Self::NothingToPop => "there is nothing to close",
            Self::BadIndent => "the indentation matches no open block",
        })
    }
}

impl Display for LexError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}, at bytes {:?}", self.kind, self.span)
    }
}

impl core::error::Error for LexError {}
