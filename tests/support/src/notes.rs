//! The extras of a generated lexer whose rules have flags or groups.

use std::ops::Range;

use crate::piece::{Groups, flags_after};

#[derive(Clone, Debug, Default)]
pub struct Notes {
    /// What `when` reads.
    pub flags: u8,
    /// The token whose callback ran last, and its groups.
    noted: Option<(Range<usize>, Groups)>,
}

impl Notes {
    /// What a callback does with its parameters.
    pub fn note(&mut self, span: Range<usize>, slice: impl Part, groups: &[&dyn Part]) {
        let base = slice.bytes().map_or(0, |bytes| bytes.as_ptr().addr());
        let span_of = |bytes: &[u8]| {
            let start = span.start + (bytes.as_ptr().addr() - base);
            start..start + bytes.len()
        };
        let groups = groups.iter().map(|group| group.bytes().map(span_of)).collect();
        self.noted = Some((span, groups));
    }

    /// Call this after each item. Returns its groups.
    pub fn after_item(&mut self, span: &Range<usize>) -> Groups {
        if !span.is_empty() {
            self.flags = flags_after(span.end);
        }
        self.noted.take_if(|(noted, _)| noted == span).map_or(Vec::new(), |(_, groups)| groups)
    }
}

/// The type of a callback's parameter.
pub trait Part {
    fn bytes(&self) -> Option<&[u8]>;
}

impl Part for &str {
    fn bytes(&self) -> Option<&[u8]> {
        Some(self.as_bytes())
    }
}

impl Part for &[u8] {
    fn bytes(&self) -> Option<&[u8]> {
        Some(self)
    }
}

impl<T: Part> Part for Option<T> {
    fn bytes(&self) -> Option<&[u8]> {
        self.as_ref()?.bytes()
    }
}
