//! Anchors and word boundaries: conditions on the two characters around a position.

use regex_syntax::hir::{self, Class, HirKind};

use crate::support::set::SymbolSet;

/// A zero-width assertion of the `regex` crate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Look {
    /// `\A`
    Start,
    /// `\z`
    End,
    /// `(?m:^)`
    StartLine,
    /// `(?m:$)`
    EndLine,
    /// `(?mR:^)`
    StartLineCrlf,
    /// `(?mR:$)`
    EndLineCrlf,
    /// `\b` and its kin.
    Word(WordEdge, Script),
}

/// Where a position lies relative to words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum WordEdge {
    /// `\b`
    Either,
    /// `\B`
    Neither,
    /// `\b{start}`
    Start,
    /// `\b{end}`
    End,
    /// `\b{start-half}`
    StartHalf,
    /// `\b{end-half}`
    EndHalf,
}

/// Which characters make up words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Script {
    /// `(?-u:\w)`
    Ascii,
    /// `\w`
    Unicode,
}

/// All that an assertion can tell about what lies on one side of a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Side {
    /// The start or the end of the text.
    Edge,
    Lf,
    Cr,
    AsciiWord,
    UnicodeWord,
    Other,
    /// Bytes that are not a character.
    Invalid,
}

impl Side {
    pub fn of(c: char) -> Self {
        match c {
            '\n' => Self::Lf,
            '\r' => Self::Cr,
            _ if !regex_syntax::is_word_character(c) => Self::Other,
            _ if c.is_ascii() => Self::AsciiWord,
            _ => Self::UnicodeWord,
        }
    }

    pub fn before(text: &[u8], at: usize) -> Self {
        let last = text[at.saturating_sub(4)..at].utf8_chunks().last();
        match last.map(|chunk| (chunk.valid().chars().next_back(), chunk.invalid())) {
            None => Self::Edge,
            Some((Some(c), [])) => Self::of(c),
            Some(_) => Self::Invalid,
        }
    }

    pub fn after(text: &[u8], at: usize) -> Self {
        if at == text.len() {
            Self::Edge
        } else {
            char_at(text, at).map_or(Self::Invalid, Self::of)
        }
    }
}

/// The character that starts at `at`, if one does.
pub(crate) fn char_at(text: &[u8], at: usize) -> Option<char> {
    match *text.get(at)? {
        byte @ ..0x80 => Some(byte as char),
        _ => text[at..text.len().min(at + 4)].utf8_chunks().next()?.valid().chars().next(),
    }
}

/// The characters of `\w`.
pub fn word_characters() -> SymbolSet {
    match regex_syntax::parse(r"\w").map(hir::Hir::into_kind) {
        Ok(HirKind::Class(Class::Unicode(class))) => SymbolSet::from_chars(&class),
        _ => unreachable!("regex-syntax is built with its Unicode tables"),
    }
}

impl Look {
    pub(crate) fn holds(self, before: Side, after: Side) -> bool {
        use Side::{AsciiWord, Cr, Edge, Invalid, Lf, UnicodeWord};
        match self {
            Self::Start => before == Edge,
            Self::End => after == Edge,
            Self::StartLine => matches!(before, Edge | Lf),
            Self::EndLine => matches!(after, Edge | Lf),
            Self::StartLineCrlf => matches!(before, Edge | Lf) || (before == Cr && after != Lf),
            Self::EndLineCrlf => matches!(after, Edge | Cr) || (after == Lf && before != Cr),
            Self::Word(edge, script) => {
                let unicode = script == Script::Unicode;
                let word = |side| side == AsciiWord || (unicode && side == UnicodeWord);
                // No Unicode assertion may hold in the middle of a character.
                let gap = |side| !(word(side) || (unicode && side == Invalid));
                match edge {
                    WordEdge::Either => word(before) != word(after),
                    WordEdge::Neither => {
                        (word(before) && word(after)) || (gap(before) && gap(after))
                    }
                    WordEdge::Start => !word(before) && word(after),
                    WordEdge::End => word(before) && !word(after),
                    WordEdge::StartHalf => gap(before),
                    WordEdge::EndHalf => gap(after),
                }
            }
        }
    }

    /// Whether it needs to know Unicode's word characters.
    pub fn is_unicode(self) -> bool {
        matches!(self, Self::Word(_, Script::Unicode))
    }
}

impl From<hir::Look> for Look {
    fn from(look: hir::Look) -> Self {
        use Script::{Ascii, Unicode};
        use hir::Look as L;
        match look {
            L::Start => Self::Start,
            L::End => Self::End,
            L::StartLF => Self::StartLine,
            L::EndLF => Self::EndLine,
            L::StartCRLF => Self::StartLineCrlf,
            L::EndCRLF => Self::EndLineCrlf,
            L::WordAscii => Self::Word(WordEdge::Either, Ascii),
            L::WordUnicode => Self::Word(WordEdge::Either, Unicode),
            L::WordAsciiNegate => Self::Word(WordEdge::Neither, Ascii),
            L::WordUnicodeNegate => Self::Word(WordEdge::Neither, Unicode),
            L::WordStartAscii => Self::Word(WordEdge::Start, Ascii),
            L::WordStartUnicode => Self::Word(WordEdge::Start, Unicode),
            L::WordEndAscii => Self::Word(WordEdge::End, Ascii),
            L::WordEndUnicode => Self::Word(WordEdge::End, Unicode),
            L::WordStartHalfAscii => Self::Word(WordEdge::StartHalf, Ascii),
            L::WordStartHalfUnicode => Self::Word(WordEdge::StartHalf, Unicode),
            L::WordEndHalfAscii => Self::Word(WordEdge::EndHalf, Ascii),
            L::WordEndHalfUnicode => Self::Word(WordEdge::EndHalf, Unicode),
        }
    }
}
