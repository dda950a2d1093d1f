//! Mistakes in the text of a pattern.

use std::fmt::Display;
use std::ops::Range;

/// A mistake at a place in a pattern's text.
pub(super) struct Flaw {
    pub span: Range<usize>,
    pub message: String,
    pub help: Option<String>,
}

impl Flaw {
    pub fn new(span: Range<usize>, message: impl Display) -> Self {
        Self { span, message: message.to_string(), help: None }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }
}
