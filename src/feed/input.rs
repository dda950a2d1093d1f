//! From a reader to a buffer of text.

use std::boxed::Box;
use std::io::{self, Read};

use crate::text::buffer::Buffer;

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
