//! Makes a file whose lines end in a lone `\r` look like any other.

use std::io::{self, Read};

/// Turns each `\r` into `\n`, until the input shows a `\n` of its own. After that a lone `\r` is left
/// to the grammar: some languages take it for a space, or for part of a string.
pub struct LineBreaks<R> {
    source: R,
    has_line_feeds: bool,
    /// Whether the last read ended in a `\r`, which may have been half of a CRLF.
    ended_in_return: bool,
}

impl<R: Read> LineBreaks<R> {
    pub fn new(source: R) -> Self {
        Self { source, has_line_feeds: false, ended_in_return: false }
    }
}

impl<R: Read> Read for LineBreaks<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(buffer)?;
        if self.has_line_feeds || count == 0 {
            return Ok(count);
        }
        let text = &mut buffer[..count];
        let line_feed = text.iter().position(|&byte| byte == b'\n');
        self.has_line_feeds = line_feed.is_some();
        if line_feed == Some(0) && self.ended_in_return {
            text.copy_within(1.., 0);
            return if count > 1 { Ok(count - 1) } else { self.read(buffer) };
        }
        self.ended_in_return = text.ends_with(b"\r");
        // The byte before a `\n` stays, since a `\r` there is half of a CRLF.
        let lone = &mut text[..line_feed.map_or(count, |at| at.saturating_sub(1))];
        lone.iter_mut().filter(|byte| **byte == b'\r').for_each(|byte| *byte = b'\n');
        Ok(count)
    }
}
