//! Files as people save them, in pieces of bounded size.
//!
//! A byte-order mark chooses between UTF-8 and UTF-16, and is dropped. Text with no mark must be
//! UTF-8: a legacy code page can't be told from its bytes, so it is reported and not guessed.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8};

use crate::console::failure_in;
use crate::text::place::{Cursor, Place};

#[derive(Clone, Copy, PartialEq)]
pub enum Reading {
    /// Yields UTF-8.
    Decoded,
    /// Yields the bytes as they are.
    Exact,
}

pub struct Pieces<'a> {
    path: &'a Path,
    /// `None` for standard input, which each call lends.
    source: Option<Box<dyn Read + 'a>>,
    reading: Reading,
    decoder: Option<Decoder>,
    cursor: Cursor,
    /// Set once the source has ended, or can't be decoded any further.
    end: Option<Result<(), &'static str>>,
}

pub fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

impl<'a> Pieces<'a> {
    pub fn open(path: &'a Path, reading: Reading) -> io::Result<Self> {
        let file = (!is_standard_input(path)).then(|| File::open(path)).transpose();
        let file = file.map_err(|error| failure_in(path, error))?;
        Ok(Self::new(path, reading, file.map(|file| Box::new(file) as _)))
    }

    pub fn of_bytes(name: &'a Path, bytes: &'a [u8]) -> Self {
        Self::new(name, Reading::Exact, Some(Box::new(bytes)))
    }

    fn new(path: &'a Path, reading: Reading, source: Option<Box<dyn Read + 'a>>) -> Self {
        Self { path, source, reading, decoder: None, cursor: Cursor::default(), end: None }
    }

    /// What one read brings. Text that can't be decoded is an error after the text before it.
    pub fn next(&mut self, input: &mut dyn Read) -> io::Result<Option<Vec<u8>>> {
        if let Some(end) = self.end {
            let Place { line, column } = self.cursor.place;
            let located =
                |cause| format!("line {line}, column {column}: {cause}; save it as UTF-8");
            return end.map(|()| None).map_err(|cause| failure_in(self.path, located(cause)));
        }
        let mut raw = self.read(input)?;
        if self.reading == Reading::Exact {
            return Ok(Some(raw));
        }
        while self.decoder.is_none() && self.end.is_none() && may_start_a_mark(&raw) {
            raw.extend(self.read(input)?);
        }
        let decoder = match &mut self.decoder {
            Some(decoder) => decoder,
            None => match detect(&raw) {
                Ok(encoding) => self.decoder.insert(encoding.new_decoder_with_bom_removal()),
                Err(cause) => {
                    self.end = Some(Err(cause));
                    return self.next(input);
                }
            },
        };
        let room = decoder.max_utf8_buffer_length_without_replacement(raw.len());
        let mut text = vec![0; room.expect("a piece is small")];
        let (result, _, written) =
            decoder.decode_to_utf8_without_replacement(&raw, &mut text, self.end.is_some());
        if let DecoderResult::Malformed(..) = result {
            self.end = Some(Err(match decoder.encoding() == UTF_8 {
                true => "not valid UTF-8, perhaps a legacy code page such as Windows-1252",
                false => "not valid UTF-16: half a character",
            }));
        }
        text.truncate(written);
        self.cursor.advance(&text);
        Ok(Some(text))
    }

    fn read(&mut self, input: &mut dyn Read) -> io::Result<Vec<u8>> {
        let mut raw = vec![0; 64 * 1024];
        let count = loop {
            let result = match &mut self.source {
                Some(source) => source.read(&mut raw),
                None => input.read(&mut raw),
            };
            match result {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                other => break other.map_err(|error| failure_in(self.path, error))?,
            }
        };
        self.end = (count == 0).then_some(Ok(()));
        raw.truncate(count);
        Ok(raw)
    }

    pub fn whole(mut self, input: &mut dyn Read) -> io::Result<Vec<u8>> {
        let mut whole = Vec::new();
        while let Some(piece) = self.next(input)? {
            whole.extend(piece);
        }
        Ok(whole)
    }
}

/// A file's lines, joined by `\n` whatever ended them.
pub fn lines(path: &Path, input: &mut dyn Read) -> io::Result<String> {
    let bytes = Pieces::open(path, Reading::Decoded)?.whole(input)?;
    let text = String::from_utf8_lossy(&bytes).replace("\r\n", "\n").replace('\r', "\n");
    Ok(text.strip_suffix('\n').unwrap_or(&text).to_owned())
}

/// The longest mark has four bytes. A person who types a shorter line should not have to wait.
fn may_start_a_mark(head: &[u8]) -> bool {
    head.len() < 4 && !head.ends_with(b"\n")
}

/// The encoding of a text that starts with `head`, or why it can't be read.
fn detect(head: &[u8]) -> Result<&'static Encoding, &'static str> {
    if let [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] = head {
        return Err("UTF-32 is not supported");
    }
    if let Some((encoding, _)) = Encoding::for_bom(head) {
        return Ok(encoding);
    }
    // UTF-16 in a Latin, Greek or Cyrillic script is often valid UTF-8 too, with a control
    // character in every other byte.
    let units = head[..head.len().min(1024)].chunks_exact(2);
    let is_high = |side: usize| {
        let high = units.clone().filter(|unit| unit[side] < b'\t' && unit[1 - side] != 0).count();
        high > 1 && 2 * high > units.len()
    };
    if is_high(0) || is_high(1) {
        return Err("this looks like UTF-16 without a byte-order mark");
    }
    Ok(UTF_8)
}
