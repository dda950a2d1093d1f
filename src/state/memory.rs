//! The parts of the state that only some grammars have.

/// A part of what a grammar keeps between tokens. It is `()` for a grammar that doesn't need it.
pub trait Memory: Copy + Send + Sync + Unpin + 'static {
    const NEW: Self;
}

impl Memory for () {
    const NEW: Self = ();
}
