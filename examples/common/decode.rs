//! Reads a text file as people save it, and yields UTF-8.
//!
//! A byte-order mark chooses between UTF-8 and UTF-16, and is dropped. Text with no mark must be
//! UTF-8: a legacy code page can't be told from its bytes, so it is reported and not guessed.

use std::io::{self, ErrorKind, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8};

const CHUNK: usize = 64 * 1024;

/// An adapter that decodes in bounded memory. Text that can't be decoded gives an error of kind
/// `InvalidData` with its line and column, once all the text before it has been read.
pub struct Decode<R> {
    source: R,
    /// `None` until the start of the source has been seen.
    decoder: Option<Decoder>,
    raw: Vec<u8>,
    text: io::Cursor<Vec<u8>>,
    /// Where the next decoded character goes, counted from 1.
    line: usize,
    column: usize,
    follows_return: bool,
    end: Option<Result<(), String>>,
}

impl<R: Read> Decode<R> {
    pub fn new(source: R) -> Self {
        Self {
            source,
            decoder: None,
            raw: Vec::new(),
            text: io::Cursor::default(),
            line: 1,
            column: 1,
            follows_return: false,
            end: None,
        }
    }

    /// Reads once from the source, and decodes what came.
    fn refill(&mut self) -> io::Result<()> {
        let mut chunk = [0; CHUNK];
        let count = self.source.read(&mut chunk)?;
        self.raw.extend_from_slice(&chunk[..count]);
        let last = count == 0;
        let decoder = match &mut self.decoder {
            Some(decoder) => decoder,
            // The longest mark has four bytes.
            None if self.raw.len() < 4 && !last => return Ok(()),
            None => match detect(&self.raw) {
                Ok(encoding) => self.decoder.insert(encoding.new_decoder_with_bom_removal()),
                Err(cause) => {
                    self.fail(cause);
                    return Ok(());
                }
            },
        };

        let room = decoder.max_utf8_buffer_length_without_replacement(self.raw.len());
        let mut text = vec![0; room.expect("a chunk is small")];
        let (result, _, written) =
            decoder.decode_to_utf8_without_replacement(&self.raw, &mut text, last);
        let is_utf8 = decoder.encoding() == UTF_8;
        text.truncate(written);
        self.raw.clear();
        self.advance(&text);
        self.text = io::Cursor::new(text);
        match result {
            DecoderResult::Malformed(..) if is_utf8 => {
                self.fail("not valid UTF-8, perhaps a legacy code page such as Windows-1252")
            }
            DecoderResult::Malformed(..) => self.fail("not valid UTF-16: half a character"),
            _ => self.end = last.then_some(Ok(())),
        }
        Ok(())
    }

    fn advance(&mut self, text: &[u8]) {
        for &byte in text {
            match byte {
                b'\n' if self.follows_return => {}
                b'\n' | b'\r' => (self.line, self.column) = (self.line + 1, 1),
                0x80..=0xBF => {}
                _ => self.column += 1,
            }
            self.follows_return = byte == b'\r';
        }
    }

    fn fail(&mut self, cause: &str) {
        let Self { line, column, .. } = self;
        self.end = Some(Err(format!("line {line}, column {column}: {cause}; save it as UTF-8")));
    }
}

impl<R: Read> Read for Decode<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = self.text.read(buffer)?;
            match &self.end {
                _ if count > 0 || buffer.is_empty() => return Ok(count),
                None => self.refill()?,
                Some(Ok(())) => return Ok(0),
                Some(Err(message)) => {
                    return Err(io::Error::new(ErrorKind::InvalidData, message.clone()));
                }
            }
        }
    }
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
        2 * units.clone().filter(|unit| unit[side] < b'\t' && unit[1 - side] != 0).count()
            > units.len()
    };
    if is_high(0) || is_high(1) {
        return Err("this looks like UTF-16 without a byte-order mark");
    }
    Ok(UTF_8)
}
