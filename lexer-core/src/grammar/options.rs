//! The choices that hold for a whole grammar.

/// What the text to lex is made of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// Characters. No token ends inside one, and a pattern that could is an error.
    #[default]
    Utf8,
    /// Any bytes. Characters in patterns match their UTF-8 form.
    Bytes,
}

impl Encoding {
    /// The largest symbol.
    #[doc(hidden)]
    pub fn last_symbol(self) -> u32 {
        match self {
            Self::Utf8 => char::MAX as u32,
            Self::Bytes => 0xFF,
        }
    }

    /// Appends the bytes that stand for `symbol` in a text.
    #[doc(hidden)]
    pub fn write(self, symbol: u32, text: &mut Vec<u8>) {
        match (self, char::from_u32(symbol)) {
            (Self::Utf8, Some(c)) => text.extend(c.encode_utf8(&mut [0; 4]).bytes()),
            _ => text.push(symbol as u8),
        }
    }
}

/// What happens when two rules match the same text at the same priority.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TieBreak {
    /// Priorities default to how specific a pattern is, and a tie is an error.
    #[default]
    Refuse,
    /// As in lex: priorities default to 0, and the rule added first wins.
    First,
}

/// How large a grammar may get before it is refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// How deep groups, repeats and classes may nest in one pattern. 250 by default.
    pub nesting: u32,
    /// The states of the NFA of all rules. 200,000 by default.
    pub nfa_states: u32,
    /// The states of all DFAs before minimisation. 50,000 by default. The work of building and
    /// checking them is limited in proportion.
    pub dfa_states: u32,
}

impl Default for Limits {
    fn default() -> Self {
        Self { nesting: 250, nfa_states: 200_000, dfa_states: 50_000 }
    }
}
