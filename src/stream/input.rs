//! From a reader to a buffer of text.

use std::boxed::Box;
use std::io::{self, Read};
use std::string::String;
use std::vec::Vec;

/// A growing piece of a source.
pub trait Buffer: Default {
    type Source: ?Sized;

    fn source(&self) -> &Self::Source;

    /// Appends as much of `bytes` as is text. Returns how much that is, and whether what follows
    /// can never be.
    fn append(&mut self, bytes: &[u8]) -> (usize, bool);

    /// Drops the first `len` bytes, which end on a boundary.
    fn discard(&mut self, len: usize);
}

impl Buffer for Vec<u8> {
    type Source = [u8];

    fn source(&self) -> &[u8] {
        self
    }

    fn append(&mut self, bytes: &[u8]) -> (usize, bool) {
        self.extend_from_slice(bytes);
        (bytes.len(), false)
    }

    fn discard(&mut self, len: usize) {
        self.drain(..len);
    }
}

impl Buffer for String {
    type Source = str;

    fn source(&self) -> &str {
        self
    }

    fn append(&mut self, bytes: &[u8]) -> (usize, bool) {
        match core::str::from_utf8(bytes) {
            Ok(text) => {
                self.push_str(text);
                (bytes.len(), false)
            }
            Err(error) => {
                (self.append(&bytes[..error.valid_up_to()]).0, error.error_len().is_some())
            }
        }
    }

    fn discard(&mut self, len: usize) {
        self.drain(..len);
    }
}

/// What a read has shown about the rest of the input.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Rest {
    Unknown,
    Nothing,
    Invalid,
}

pub(super) struct Input<R> {
    pub reader: R,
    chunk: Box<[u8]>,
    /// How many bytes of a cut character wait at the start of `chunk`.
    pub held: usize,
}

impl<R: Read> Input<R> {
    const CHUNK: usize = 64 * 1024;

    pub fn new(reader: R) -> Self {
        Self { reader, chunk: std::vec![0; Self::CHUNK].into(), held: 0 }
    }

    /// Reads once, at most `most` bytes, and at least one unless the input is over.
    pub fn fill(&mut self, buffer: &mut impl Buffer, most: usize) -> io::Result<Rest> {
        let room = &mut self.chunk[self.held..Self::CHUNK.min(self.held.saturating_add(most))];
        let read = loop {
            match self.reader.read(room) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result?.min(room.len()),
            }
        };
        if read == 0 {
            return Ok(if self.held == 0 { Rest::Nothing } else { Rest::Invalid });
        }
        let filled = self.held + read;
        let (taken, is_invalid) = buffer.append(&self.chunk[..filled]);
        self.chunk.copy_within(taken..filled, 0);
        self.held = filled - taken;
        Ok(if is_invalid { Rest::Invalid } else { Rest::Unknown })
    }
}
