//! Measuring how far a line is indented.

use crate::raw::block::Block;
use crate::raw::chunk;
use crate::text::bytes::Text;
use crate::text::profile::Profile;

/// Two lines must compare alike by both measures, or else their order depends on the width of a tab.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Indentation {
    /// With a tab stop at every eighth column. It saturates.
    pub columns: u32,
    pub characters: u32,
}

impl Indentation {
    pub const NONE: Self = Self { columns: 0, characters: 0 };

    /// With one more byte, if that is part of an indentation.
    #[inline]
    fn and(self, byte: u8) -> Option<Self> {
        let columns = match byte {
            b' ' => self.columns,
            b'\t' => self.columns | 7,
            b'\x0C' => return Some(Self::NONE),
            _ => return None,
        };
        let characters = self.characters.saturating_add(1);
        Some(Self { columns: columns.saturating_add(1), characters })
    }
}

/// The physical line that an offset lies in. It only moves forward, so no text is searched twice,
/// and the text before it may be dropped.
#[derive(Clone, Copy)]
pub(crate) struct Ruler {
    at: usize,
    indentation: Indentation,
    /// Whether the line is all indentation up to `at`.
    is_open: bool,
}

impl Ruler {
    pub const NEW: Self = Self { at: 0, indentation: Indentation::NONE, is_open: true };

    /// At a line's first token.
    #[inline(always)]
    pub fn at(first: First) -> Self {
        Self { at: first.start, indentation: first.indentation, is_open: false }
    }

    /// The indentation of the line that `at` is in, if that is where it has just measured.
    #[inline(always)]
    pub fn measured(&self, at: usize) -> Option<Indentation> {
        (self.at == at && !self.is_open).then_some(self.indentation)
    }

    /// The indentation of the line that `at` is in, or `None` if it depends on input yet to come.
    #[inline(always)]
    pub fn measure<P: Profile>(&mut self, text: Text<'_, P>, at: usize) -> Option<Indentation> {
        // The call gets a copy. One that saw the original would keep the lexer out of registers.
        let mut copy = *self;
        copy.advance::<P>(text.bytes, at);
        *self = copy;
        (!(self.is_open && text.is_partial())).then_some(self.indentation)
    }

    /// Makes it fit for measuring at `at`, which may lie before it.
    #[inline]
    pub fn back_to(&mut self, at: usize) {
        if at < self.at {
            *self = Self::NEW;
        }
    }

    /// Notes that the first `dropped` bytes of the text are about to go.
    pub fn slide<P: Profile>(&mut self, text: Text<'_, P>, dropped: usize) {
        self.advance::<P>(text.bytes, dropped);
        self.at -= dropped;
    }

    /// Moves at least as far as `to`, and no further than its line's indentation.
    #[inline(never)]
    fn advance<P: Profile>(&mut self, bytes: &[u8], to: usize) {
        let between = bytes.get(self.at..to).unwrap_or_default();
        let line_break = between.iter().rposition(|byte| matches!(byte, b'\n' | b'\r'));
        P::count(between.len() - line_break.unwrap_or(0));
        if let Some(line_break) = line_break {
            *self = Self { at: self.at + line_break + 1, ..Self::NEW };
        }
        self.extend(Text::<P>::new(bytes, false));
        self.at = self.at.max(to);
    }

    /// Goes over what there is of the rest of the indentation.
    fn extend<P: Profile>(&mut self, text: Text<'_, P>) {
        while let Some(byte) = self.is_open.then(|| text.get(self.at)).flatten() {
            match self.indentation.and(byte) {
                Some(wider) => (self.indentation, self.at) = (wider, self.at + 1),
                None => self.is_open = false,
            }
        }
    }
}

/// Where a line's first token starts, and how far that line is indented.
#[derive(Clone, Copy)]
pub(crate) struct First {
    pub start: usize,
    pub indentation: Indentation,
}

/// The start of an everyday line: a few spaces or a few tabs.
pub(crate) struct Margin {
    pub blank: u8,
    pub len: u32,
    pub next: u8,
}

impl Margin {
    /// The margin at `line`, if a line feed comes before it.
    #[inline(always)]
    pub fn read<P: Profile>(text: Text<'_, P>, line: usize) -> Option<Self> {
        let bytes = chunk::<33>(text.bytes, line.wrapping_sub(1))?;
        if bytes[0] != b'\n' {
            return None;
        }
        let run = |blank| {
            let blanks = |from| P::Block::load(chunk(bytes, from).unwrap_or(&[0; 16])).is(blank);
            let len = blanks(1).first_of_two(blanks(1 + P::Block::LANES), false)?;
            Some(Self { blank, len: len as u32, next: *bytes.get(len + 1)? })
        };
        if bytes[1] == b'\t' { run(b'\t') } else { run(b' ') }
    }

    #[inline(always)]
    pub fn indentation(&self) -> Indentation {
        let columns = if self.blank == b'\t' { 8 * self.len } else { self.len };
        Indentation { columns, characters: self.len }
    }
}
