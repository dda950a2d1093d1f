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

/// Which of the rules that match at a position takes the text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Matching {
    /// The one with the longest match, as in lex.
    #[default]
    Longest,
    /// The one that was added first, with the match that a backtracking engine would find, as in
    /// Perl. No rule may have a priority, and `x++` is possessive.
    First,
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
    /// How many modes can be pushed. 256 by default. Passing it is an error in the text.
    pub mode_depth: u16,
}

impl Default for Limits {
    fn default() -> Self {
        Self { nesting: 250, nfa_states: 200_000, dfa_states: 50_000, mode_depth: 256 }
    }
}
