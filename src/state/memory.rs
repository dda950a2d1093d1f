//! The parts of the state that only some grammars have.

/// A part of what a grammar keeps between tokens. It is `()` for a grammar that doesn't need it.
pub trait Memory: Copy + Send + Sync + Unpin + 'static {
    const NEW: Self;
}

impl Memory for () {
    const NEW: Self = ();
}

/// A `Part`, or `()`.
pub trait Maybe<Part>: Memory {
    const IS_KEPT: bool;

    fn get(&self) -> Option<&Part>;

    fn get_mut(&mut self) -> Option<&mut Part>;
}

impl<Part> Maybe<Part> for () {
    const IS_KEPT: bool = false;

    #[inline(always)]
    fn get(&self) -> Option<&Part> {
        None
    }

    #[inline(always)]
    fn get_mut(&mut self) -> Option<&mut Part> {
        None
    }
}

/// Makes a part a [`Maybe`] of itself.
macro_rules! kept {
    ($part:ty) => {
        impl $crate::state::memory::Maybe<$part> for $part {
            const IS_KEPT: bool = true;

            #[inline(always)]
            fn get(&self) -> Option<&Self> {
                Some(self)
            }

            #[inline(always)]
            fn get_mut(&mut self) -> Option<&mut Self> {
                Some(self)
            }
        }
    };
}

pub(super) use kept;
