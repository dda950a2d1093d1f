//! A reader that cuts its text where a test wants.

use std::io::{self, Read};

/// No read gives more than the rest of one piece.
pub struct Pieces<'a, I> {
    current: &'a [u8],
    later: I,
}

impl<'a, I: Iterator<Item = &'a [u8]>> Pieces<'a, I> {
    pub fn new(pieces: impl IntoIterator<IntoIter = I>) -> Self {
        Self { current: &[], later: pieces.into_iter() }
    }
}

impl<'a, I: Iterator<Item = &'a [u8]>> Read for Pieces<'a, I> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.current.is_empty() {
            self.current = self.later.find(|piece| !piece.is_empty()).unwrap_or_default();
        }
        self.current.read(buffer)
    }
}

/// Fails once, and is then at its end. Chain it between two readers.
pub struct Failure(Option<io::ErrorKind>);

impl Failure {
    pub fn new(kind: io::ErrorKind) -> Self {
        Self(Some(kind))
    }
}

impl Read for Failure {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        self.0.take().map_or(Ok(0), |kind| Err(kind.into()))
    }
}
