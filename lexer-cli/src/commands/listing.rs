//! The three forms in which `tokens` prints.

use std::io::{self, Write};
use std::ops::Range;

use anstyle::{AnsiColor, Style};

use crate::console::{CYAN, RED};
use crate::lexer::{Item, Reason};
use crate::text::escape::{escape, is_unsafe, printable};
use crate::text::place::Place;

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Lines,
    Json { has_details: bool },
    Highlight,
}

pub struct Listing<'l> {
    form: Form,
    colors: bool,
    /// In the order of their first tokens, which gives each its colour.
    kinds: Vec<&'l str>,
    is_after_cr: bool,
}

/// An item with its text.
pub struct Entry<'e, 'l> {
    pub item: &'e Item<'l>,
    pub span: Range<usize>,
    pub place: Place,
    pub text: &'e [u8],
}

impl Entry<'_, '_> {
    fn part(&self, span: &Range<usize>) -> &[u8] {
        &self.text[span.start - self.span.start..span.end - self.span.start]
    }
}

impl<'l> Listing<'l> {
    pub fn new(form: Form, colors: bool) -> Self {
        Self { form, colors, kinds: Vec::new(), is_after_cr: false }
    }

    pub fn print(&mut self, entry: &Entry<'_, 'l>, out: &mut dyn Write) -> io::Result<()> {
        match self.form {
            Form::Lines => self.line(entry, out),
            Form::Json { has_details } => json(entry, has_details, out),
            Form::Highlight => self.highlight(entry, out),
        }
    }

    fn line(&self, entry: &Entry<'_, '_>, out: &mut dyn Write) -> io::Result<()> {
        let Entry { item, place, text, .. } = entry;
        let style = match item.error {
            _ if !self.colors => Style::new(),
            Some(_) => RED.bold(),
            None if item.is_skipped => Style::new().dimmed(),
            None => CYAN,
        };
        let kind = if item.is_skipped { "(skip)" } else { item.kind.unwrap_or("(error)") };
        write!(out, "{place}\t{style}{kind}{style:#}\t\"{}\"", escape(text))?;
        for (name, span) in &item.groups {
            match span {
                Some(span) => write!(out, "\t{name}=\"{}\"", escape(entry.part(span)))?,
                None => write!(out, "\t{name}=None")?,
            }
        }
        item.error.iter().try_for_each(|reason| write!(out, "\t{reason}"))?;
        writeln!(out)
    }

    fn highlight(
        &mut self,
        Entry { item, text, .. }: &Entry<'_, 'l>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        use AnsiColor::{Blue, Cyan, Green, Magenta, Yellow};
        let style = match item.kind {
            _ if !self.colors => Style::new(),
            _ if item.is_skipped => Style::new().dimmed(),
            Some(kind) if item.error.is_none() => {
                let known = self.kinds.iter().position(|known| *known == kind);
                let index = known.unwrap_or(self.kinds.len());
                self.kinds.extend(known.is_none().then_some(kind));
                let color = [Blue, Green, Magenta, Yellow, Cyan][index % 5];
                color.bright(index / 5 % 2 == 1).on_default()
            }
            _ => RED.invert(),
        };
        // Every line ends in `\n`, and no colour reaches over it, so that a pager can cut anywhere.
        for line in text.split_inclusive(|byte| matches!(byte, b'\n' | b'\r')) {
            let last = line[line.len() - 1];
            let ends_line = matches!(last, b'\n' | b'\r');
            let content = &line[..line.len() - usize::from(ends_line)];
            for chunk in content.utf8_chunks() {
                let (valid, invalid) = (printable(chunk.valid()), chunk.invalid().escape_ascii());
                write!(out, "{style}{valid}{invalid}{style:#}")?;
            }
            if ends_line && !(self.is_after_cr && line == b"\n") {
                writeln!(out)?;
            }
            self.is_after_cr = last == b'\r';
        }
        Ok(())
    }
}

fn json(entry: &Entry<'_, '_>, has_details: bool, out: &mut dyn Write) -> io::Result<()> {
    let Entry { item, span: Range { start, end }, place: Place { line, column }, text } = entry;
    let (kind, text) = (string(item.kind.map(str::as_bytes)), string(Some(text)));
    write!(out, r#"{{"kind":{kind},"start":{start},"end":{end},"text":{text}"#)?;
    if has_details {
        let error = item.error.as_ref().map(Reason::name);
        let error = string(error.as_deref().map(str::as_bytes));
        let groups = Vec::from_iter(item.groups.iter().map(|(name, span)| {
            format!(r#""{name}":{}"#, string(span.as_ref().map(|span| entry.part(span))))
        }));
        write!(
            out,
            r#","line":{line},"column":{column},"error":{error},"groups":{{{}}}"#,
            groups.join(",")
        )?;
    }
    writeln!(out, "}}")
}

/// Escapes more than JSON asks for, since it may reach a terminal.
fn string(bytes: Option<&[u8]>) -> String {
    let Some(bytes) = bytes else { return "null".to_owned() };
    let mut text = String::with_capacity(bytes.len() + 2);
    text.push('"');
    for c in String::from_utf8_lossy(bytes).chars() {
        match c {
            '"' | '\\' | '\n' | '\r' | '\t' => text.extend(c.escape_default()),
            _ if is_unsafe(c) => text += &format!("\\u{:04x}", u32::from(c)),
            _ => text.push(c),
        }
    }
    text + "\""
}
