//! Choices for `#[lexer(__profile = …)]`. Both count the bytes that a lexer reads.

use std::cell::Cell;

use lexer_kit::__private::{Portable, Profile, Vector};

thread_local!(static STEPS: Cell<usize> = const { Cell::new(0) });

/// How many bytes lexers with these profiles read during `work`.
pub fn steps(work: impl FnOnce()) -> usize {
    let before = STEPS.get();
    work();
    STEPS.get() - before
}

/// The paths of real lexers.
pub struct Counted;

impl Profile for Counted {
    type Block = Vector;

    fn count(bytes: usize) {
        STEPS.with(|steps| steps.set(steps.get() + bytes));
    }
}

/// The paths that they take rarely or never: runs a word at a time, and the guard after any
/// roll-back.
pub struct Forced;

impl Profile for Forced {
    type Block = Portable;
    const SLACK: usize = 0;

    fn count(bytes: usize) {
        Counted::count(bytes);
    }
}
