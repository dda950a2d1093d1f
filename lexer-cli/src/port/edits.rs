//! Changes to one file's text, and what is left for a person to do there.

use std::cmp::Reverse;
use std::ops::Range;

#[derive(Default)]
pub struct Edits {
    changes: Vec<(Range<usize>, String)>,
    pub notes: Vec<(usize, String)>,
}

impl Edits {
    pub fn replace(&mut self, range: &Range<usize>, text: impl Into<String>) {
        self.changes.push((range.clone(), text.into()));
    }

    /// Insertions at one offset keep their order.
    pub fn insert(&mut self, at: usize, text: impl Into<String>) {
        self.replace(&(at..at), text);
    }

    /// Removes a range of `text`, and its line if nothing else stands there.
    pub fn remove_line(&mut self, text: &str, range: &Range<usize>) {
        let before = text[..range.start].trim_end_matches([' ', '\t']);
        let after = text[range.end..].trim_start_matches([' ', '\t']);
        let next_line = after.strip_prefix("\r\n").or(after.strip_prefix('\n'));
        let starts_file = matches!(before, "" | "\u{FEFF}");
        match next_line.filter(|_| starts_file || before.ends_with('\n')) {
            Some(rest) => {
                // A paragraph of one line takes its blank line along.
                let is_first = starts_file || before.ends_with(&line_break(text).repeat(2));
                let rest = rest.strip_prefix(line_break(text)).filter(|_| is_first).unwrap_or(rest);
                self.replace(&(before.len()..text.len() - rest.len()), "");
            }
            None => self.replace(&(range.start..text.len() - after.len()), ""),
        }
    }

    pub fn note(&mut self, at: usize, message: impl Into<String>) {
        self.notes.push((at, message.into()));
    }

    /// Takes over the edits of a text that starts at `base` in this one.
    pub fn absorb(&mut self, base: usize, other: Self) {
        for (range, text) in other.changes {
            self.changes.push((base + range.start..base + range.end, text));
        }
        self.notes.extend(other.notes.into_iter().map(|(at, message)| (base + at, message)));
    }

    /// The new text, with the notes moved to their places in it. A change inside another is dropped.
    pub fn apply(&mut self, old: &str) -> String {
        self.changes.sort_by_key(|(range, _)| (range.start, !range.is_empty(), Reverse(range.end)));
        let (mut new, mut done) = (String::new(), 0);
        // Where each stretch that is kept starts, in the old text and in the new.
        let mut stretches = vec![(0, 0)];
        for (range, text) in &self.changes {
            if range.start >= done {
                new += &old[done..range.start];
                new += text;
                done = range.end;
                stretches.push((done, new.len()));
            }
        }
        new += &old[done..];
        for (at, _) in &mut self.notes {
            let index = stretches.partition_point(|&(start, _)| start <= *at);
            let (from, to) = stretches[index - 1];
            *at = (to + *at - from).min(stretches.get(index).map_or(new.len(), |next| next.1));
        }
        new
    }
}

/// The line break that a text uses.
pub fn line_break(text: &str) -> &'static str {
    match text.find('\n') {
        Some(at) if text[..at].ends_with('\r') => "\r\n",
        _ => "\n",
    }
}
