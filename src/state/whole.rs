//! The state, with the parts that a grammar has chosen.

use super::flags::Flags;
use super::memory::Memory;

/// All that a lexer keeps between tokens, apart from the user's extras.
#[derive(Clone, Copy)]
pub(crate) struct State<Modes, Guard, Search> {
    /// The current token, as offsets in the source.
    pub start: usize,
    pub end: usize,
    pub flags: Flags,
    pub modes: Modes,
    pub guard: Guard,
    pub search: Search,
}

impl<Modes: Memory, Guard: Memory, Search: Memory> State<Modes, Guard, Search> {
    #[inline]
    pub fn new(start: usize, end: usize, flags: Flags) -> Self {
        Self { start, end, flags, modes: Memory::NEW, guard: Memory::NEW, search: Memory::NEW }
    }
}
