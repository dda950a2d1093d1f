//! The state, with the parts that a grammar has chosen.

use super::flags::Flags;
use super::memory::Memory;

/// Declares the state with a type parameter for each part.
macro_rules! state {
    ($($part:ident: $Part:ident),*) => {
        /// All that a lexer keeps between tokens, apart from the user's extras.
        #[derive(Clone, Copy)]
        pub(crate) struct State<$($Part),*> {
            /// The current token, as offsets in the source.
            pub start: usize,
            pub end: usize,
            pub flags: Flags,
            $(pub $part: $Part,)*
        }

        impl<$($Part: Memory),*> State<$($Part),*> {
            #[inline]
            pub fn new(start: usize, end: usize, flags: Flags) -> Self {
                Self { start, end, flags, $($part: Memory::NEW),* }
            }
        }
    };
}

state!(modes: Modes, guard: Guard, search: Search, last: Last, blocks: Blocks, gaps: Gaps);
