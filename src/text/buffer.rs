//! Text that grows at its end and shrinks at its start.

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
