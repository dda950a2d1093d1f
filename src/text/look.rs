//! Anchors and word boundaries, with the meaning that they have in the `regex` crate.

use super::bytes::Text;
use super::profile::Profile;

#[derive(Clone, Copy)]
pub enum Look {
    Start,
    End,
    StartLine,
    EndLine,
    StartLineCrlf,
    EndLineCrlf,
    Word(WordEdge, Script),
}

#[derive(Clone, Copy)]
pub enum WordEdge {
    Either,
    Neither,
    Start,
    End,
    StartHalf,
    EndHalf,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Script {
    Ascii,
    Unicode,
}

/// What lies on one side of a position.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    Word,
    Gap,
    /// Bytes that are not a character. No Unicode assertion may hold in the middle of one.
    Invalid,
}

impl<P: Profile> Text<'_, P> {
    /// Whether `look` holds at `at`, or `None` if that depends on input yet to come.
    #[inline(always)]
    pub fn look(&self, look: Look, at: usize, is_word: fn(u32) -> bool) -> Option<bool> {
        const LF: u32 = b'\n' as u32;
        const CR: u32 = b'\r' as u32;
        const EDGE: u32 = 256;
        let byte = |at| self.get(at).map_or(EDGE, u32::from);
        let before = || byte(at.wrapping_sub(1));
        let after = || (!self.starves(at)).then(|| byte(at));
        Some(match look {
            Look::Start => at == 0 && !self.edges.follows_line(),
            Look::End => after()? == EDGE && !self.edges.goes_on(),
            Look::StartLine => matches!(before(), EDGE | LF),
            Look::EndLine => matches!(after()?, EDGE | LF),
            Look::StartLineCrlf => {
                matches!(before(), EDGE | LF) || (before() == CR && after()? != LF)
            }
            Look::EndLineCrlf => {
                matches!(after()?, EDGE | CR) || (after()? == LF && before() != CR)
            }
            Look::Word(edge, script) => {
                let before = match ascii_side(before(), script) {
                    Some(side) => side,
                    None => self.char_before(at, is_word),
                };
                let after =
                    || ascii_side(after()?, script).or_else(|| self.char_after(at, is_word));
                match edge {
                    WordEdge::Either => (before == Side::Word) != (after()? == Side::Word),
                    WordEdge::Neither => before != Side::Invalid && before == after()?,
                    WordEdge::Start => before != Side::Word && after()? == Side::Word,
                    WordEdge::End => before == Side::Word && after()? != Side::Word,
                    WordEdge::StartHalf => before == Side::Gap,
                    WordEdge::EndHalf => after()? == Side::Gap,
                }
            }
        })
    }

    fn char_before(&self, at: usize, is_word: fn(u32) -> bool) -> Side {
        let window = self.bytes.get(at.saturating_sub(4)..at).unwrap_or_default();
        let whole = window.utf8_chunks().last().filter(|chunk| chunk.invalid().is_empty());
        Self::char_side(whole.and_then(|chunk| chunk.valid().chars().next_back()), is_word)
    }

    fn char_after(&self, at: usize, is_word: fn(u32) -> bool) -> Option<Side> {
        let rest = self.bytes.get(at..).unwrap_or_default();
        let window = &rest[..rest.len().min(4)];
        let is_cut =
            |error: core::str::Utf8Error| error.valid_up_to() == 0 && error.error_len().is_none();
        if self.is_partial() && core::str::from_utf8(window).is_err_and(is_cut) {
            return None;
        }
        Some(Self::char_side(
            window.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next()),
            is_word,
        ))
    }

    fn char_side(character: Option<char>, is_word: fn(u32) -> bool) -> Side {
        character.map_or(Side::Invalid, |c| if is_word(c.into()) { Side::Word } else { Side::Gap })
    }
}

/// The side that `byte` belongs to, if that can be told without decoding.
#[inline(always)]
fn ascii_side(byte: u32, script: Script) -> Option<Side> {
    match byte {
        0x30..=0x39 | 0x41..=0x5A | 0x5F | 0x61..=0x7A => Some(Side::Word),
        0x80..=0xFF if script == Script::Unicode => None,
        _ => Some(Side::Gap),
    }
}
