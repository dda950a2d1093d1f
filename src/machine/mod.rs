//! The hidden interface between generated code and the runtime.
//!
//! A grammar is printed twice. `scan` is the fast form, where the state is the position in the
//! code. `step` and its kin are the same automaton with the state as a number. That form can be
//! paused, or run several times side by side, which streams and the roll-back guard need.

#![allow(missing_docs)]

pub mod action;
pub mod block;
pub mod drive;
pub mod guard;
mod key;
pub mod look;
pub mod returns;
mod run;
pub mod step;
pub mod text;

use crate::modes::Modes;
use block::Block;
use guard::Guard;
use look::Look;
use text::Text;

/// No state, or no action.
pub const NONE: u32 = u32::MAX;

/// A part of what a grammar keeps between tokens. It is `()` for a grammar that doesn't need it.
pub trait Memory: Copy + Send + Sync + Unpin + 'static {
    const NEW: Self;
}

impl Memory for () {
    const NEW: Self = ();
}

/// The result of a scan: a stretch of the source, and what to do about it.
#[derive(Clone, Copy)]
pub struct Found {
    pub action: u32,
    pub start: usize,
    pub end: usize,
    /// Whether the action is a constant where it is found. It changes nothing but the optimised code.
    pub is_constant: bool,
}

impl Found {
    /// No rule matches.
    pub const NO_MATCH: u32 = NONE;
    /// No rule matches, and the scan reached the end of the input.
    pub const UNFINISHED: u32 = NONE - 1;
    /// The source ends here, or more input could change what starts here.
    pub const EXHAUSTED: u32 = NONE - 2;

    #[inline(always)]
    pub fn new(action: u32, start: usize, end: usize) -> Self {
        Self { action, start, end, is_constant: true }
    }

    #[inline(always)]
    pub fn exhausted(start: usize) -> Self {
        Self::new(Self::EXHAUSTED, start, start)
    }
}

/// A state that reads nothing: a condition, and the states for "yes" and for "no".
pub enum Test {
    Look(Look, u32, u32),
    /// The condition is the start state of a look-ahead.
    Ahead(u32, u32, u32),
}

/// A keyword in lower case whose `k` or `s` also matches a character outside ASCII.
pub struct WideKeyword {
    pub text: &'static [u8],
    pub action: u32,
    pub rank: u32,
}

/// The automata of one grammar. States are numbered across all modes and look-aheads. The
/// defaults describe a grammar that matches nothing.
pub trait Machine: Sized + 'static {
    type Profile: Profile;
    type Modes: Modes;
    type Guard: Guard;

    const UTF8: bool;
    /// Actions below this only emit a unit variant.
    const PLAIN: u32;
    /// Whether `scan` is small enough to copy into every caller.
    const SMALL: bool;

    /// Finds the next match at or after `at` that is not a plain skip.
    fn scan(text: Text<'_, Self>, at: usize, mode: u8, guard: &mut Self::Guard) -> Found;

    /// A mode's start state.
    #[inline]
    fn start(_mode: u8) -> u32 {
        NONE
    }

    /// Where a symbol leads, or [`NONE`].
    #[inline]
    fn step(_state: u32, _symbol: u32) -> u32 {
        NONE
    }

    /// The action if a token ends in `state`, or [`NONE`].
    #[inline]
    fn accept(_state: u32) -> u32 {
        NONE
    }

    /// Whether no symbol leads anywhere.
    #[inline]
    fn is_closed(_state: u32) -> bool {
        true
    }

    #[inline]
    fn test(_state: u32) -> Option<Test> {
        None
    }

    /// Whether a character outside ASCII is in `\w`.
    #[inline]
    fn is_word(_symbol: u32) -> bool {
        false
    }

    /// A mode's wide keywords, by rank.
    #[inline]
    fn wide_keyword(_mode: u8, _index: u32) -> Option<WideKeyword> {
        None
    }

    /// The rank of the rule that `state` accepts, in a grammar that has wide keywords.
    #[inline]
    fn rank(_state: u32) -> u32 {
        NONE
    }
}

/// The choices that tests override, with `#[lexer(__profile = Type)]`.
pub trait Profile {
    type Block: Block;

    /// A roll-back of more bytes than this arms the guard.
    const SLACK: usize = 32;

    /// Called for all that a scan reads.
    #[inline(always)]
    fn count(_bytes: usize) {}
}

/// The profile of real lexers.
pub struct Native;

impl Profile for Native {
    type Block = crate::raw::Vector;
}
