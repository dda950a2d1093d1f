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

    /// The indentation of the line that `at` is in, or `None` if it depends on input yet to come.
    /// It is quickest if that line starts at `guess`.
    #[inline(always)]
    pub fn measure<P: Profile>(
        &mut self,
        text: Text<'_, P>,
        guess: usize,
        at: usize,
    ) -> Option<Indentation> {
        match spaces_between(text, guess, at) {
            Some(columns) => {
                let indentation = Indentation { columns, characters: columns };
                *self = Self { at, indentation, is_open: false };
                Some(indentation)
            }
            None if self.at == at && !self.is_open => Some(self.indentation),
            None => self.search(text, at),
        }
    }

    #[inline(never)]
    fn search<P: Profile>(&mut self, text: Text<'_, P>, at: usize) -> Option<Indentation> {
        self.advance(text, at);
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
        self.advance(text, dropped);
        self.at -= dropped;
    }

    /// Moves at least as far as `to`, and no further than its line's indentation.
    fn advance<P: Profile>(&mut self, text: Text<'_, P>, to: usize) {
        let between = text.bytes.get(self.at..to).unwrap_or_default();
        let line_break = between.iter().rposition(|byte| matches!(byte, b'\n' | b'\r'));
        P::count(between.len() - line_break.unwrap_or(0));
        if let Some(line_break) = line_break {
            *self = Self { at: self.at + line_break + 1, ..Self::NEW };
        }
        self.extend(text);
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

/// `at - line`, if a line starts at `line` whose indentation is spaces that end at `at`.
#[inline(always)]
fn spaces_between<P: Profile>(text: Text<'_, P>, line: usize, at: usize) -> Option<u32> {
    let bytes = chunk::<33>(text.bytes, line.wrapping_sub(1))?;
    let spaces = |from| P::Block::load(chunk(bytes, from).unwrap_or(&[0; 16])).is(b' ');
    let len = spaces(1).first_of_two(spaces(1 + P::Block::LANES), false)?;
    let is_plain = bytes[0] == b'\n' && line + len == at && *bytes.get(len + 1)? > b' ';
    is_plain.then_some(len as u32)
}
