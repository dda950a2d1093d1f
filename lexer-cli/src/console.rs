//! The three standard streams, and how a command ends.

use std::fmt::Display;
use std::io::{self, Read, Write};

use anstyle::{AnsiColor, Style};

use crate::text::escape::printable;

/// Where a command reads and writes.
pub struct Console<'a> {
    /// What the file name `-` stands for.
    pub input: &'a mut dyn Read,
    /// Results.
    pub output: &'a mut dyn Write,
    /// Errors, warnings and notes.
    pub messages: &'a mut dyn Write,
    /// Whether `output` gets ANSI colours.
    pub colors: bool,
    /// Whether `messages` does.
    pub message_colors: bool,
    /// The program's name, which starts each message.
    pub program: &'static str,
}

impl Console<'_> {
    /// Writes a message. The exit status still tells, if nobody reads it.
    pub(crate) fn say(&mut self, message: impl Display) {
        let _ = writeln!(self.messages, "{}: {}", self.program, printable(&message.to_string()));
    }

    pub(crate) fn style(&self, style: Style) -> Style {
        if self.colors { style } else { Style::new() }
    }
}

pub(crate) const RED: Style = AnsiColor::Red.on_default();
pub(crate) const GREEN: Style = AnsiColor::Green.on_default();
pub(crate) const CYAN: Style = AnsiColor::Cyan.on_default();
pub(crate) const BOLD: Style = Style::new().bold();

/// What a command found, if it could do its work.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Verdict {
    Clean,
    /// A text or a lexer has errors, or two patterns differ.
    Faulty,
}

impl Verdict {
    pub fn clean_if(is_clean: bool) -> Self {
        if is_clean { Self::Clean } else { Self::Faulty }
    }
}

/// Why a command can't do its work.
pub(crate) fn failure(message: impl Display) -> io::Error {
    io::Error::other(message.to_string())
}

/// A failure that concerns a file.
pub(crate) fn failure_in(file: &std::path::Path, cause: impl Display) -> io::Error {
    failure(format_args!("{}: {cause}", file.display()))
}
