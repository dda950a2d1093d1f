//! Mistakes in the text of a pattern.

use std::fmt::Display;
use std::ops::Range;

use regex_syntax::ast;

use crate::grammar::{ErrorKind, Origin, Pattern, PatternWarning};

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

    pub fn error(self, pattern: &Pattern) -> ErrorKind {
        let Self { span, message, help } = self;
        ErrorKind::Syntax { message, pattern: pattern.text(), span, help }
    }

    pub fn warning(self, origin: Origin, name: &str, pattern: &Pattern) -> PatternWarning {
        let Self { span, message, help } = self;
        let (name, pattern) = (name.to_owned(), pattern.text());
        PatternWarning { origin, name, message, pattern, span, help: help.unwrap_or_default() }
    }
}

pub(super) fn offsets(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}
