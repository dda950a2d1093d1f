//! A message with marks under the text that it is about.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::escape::{is_continuation, is_unsafe, printable};
use super::place::Cursor;

/// How many bytes of a long line are shown on each side of the marks.
const MARGIN: usize = 200;

pub struct Mark {
    pub range: Range<usize>,
    pub label: String,
}

pub struct Drawing<'a> {
    pub level: Level<'a>,
    /// Lines after the first go under the text, and may start with `help: `.
    pub message: &'a str,
    pub path: &'a str,
    pub text: &'a [u8],
    /// The first is the main one.
    pub marks: Vec<Mark>,
}

impl Drawing<'_> {
    pub fn render(self, colors: bool) -> String {
        let message = printable(self.message);
        let (body, help) = message.split_once("\nhelp: ").unwrap_or((&message, ""));
        let (title, more) = body.split_once('\n').unwrap_or((body, ""));
        let group = Group::with_title(self.level.clone().primary_title(title))
            .elements(self.snippet())
            .elements((!more.is_empty()).then(|| Level::NOTE.no_name().message(more)))
            .elements((!help.is_empty()).then(|| Level::HELP.message(help)));
        let renderer = if colors { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[group]) + "\n"
    }

    fn snippet(&self) -> Option<Snippet<'_, annotate_snippets::Annotation<'_>>> {
        let text = self.text;
        let start = self.marks.iter().map(|mark| mark.range.start).min()?;
        let end = self.marks.iter().map(|mark| mark.range.end).max()?;
        let is_break = |byte: &u8| matches!(byte, b'\n' | b'\r');
        let boundary = |at: usize| {
            (at..text.len()).take(4).find(|&at| !is_continuation(text[at])).unwrap_or(at)
        };
        // The `\n` of a CRLF belongs to the line before.
        let inside =
            start - usize::from(text[..start].ends_with(b"\r") && text[start..].starts_with(b"\n"));
        let line_start = text[..inside].iter().rposition(is_break).map_or(0, |at| at + 1);
        let line_end = text[end..].iter().position(is_break).map_or(text.len(), |at| end + at);
        let from = if start - line_start > MARGIN { boundary(start - MARGIN) } else { line_start };
        let to = if line_end - end > MARGIN { boundary(end + MARGIN) } else { line_end };

        let mut cursor = Cursor::default();
        cursor.advance(&text[..from]);
        // Blanks in place of what is cut off keep the column right, and the renderer trims them.
        let padding = " ".repeat(cursor.place.column - 1);
        let shown = padding.clone() + &visible(&text[from..to]);
        let offset = |at: usize| {
            let at = (padding.len() + visible(&text[from..at]).len()).min(shown.len());
            (0..=at).rfind(|&at| shown.is_char_boundary(at)).unwrap_or(0)
        };
        let annotations = Vec::from_iter(self.marks.iter().enumerate().map(|(index, mark)| {
            let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
            let label = (!mark.label.is_empty()).then(|| printable(&mark.label));
            kind.span(offset(mark.range.start)..offset(mark.range.end)).label(label)
        }));
        let snippet = Snippet::source(shown).line_start(cursor.place.line);
        Some(snippet.path(printable(self.path)).annotations(annotations))
    }
}

/// One character for each, so that columns stay right. The renderer has pictures for ASCII's controls.
fn visible(bytes: &[u8]) -> String {
    let text = String::from_utf8_lossy(bytes).replace("\r\n", "\n").replace('\r', "\n");
    text.replace(|c: char| !c.is_ascii() && is_unsafe(c), "\u{FFFD}")
}
