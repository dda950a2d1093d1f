//! What a scan can ask of the lexer.

use crate::state::gaps::Answers;

/// The answers stay the same throughout one scan.
pub trait Context: Copy {
    fn mode(self) -> u8;

    /// Whether the last token is in this one of the grammar's `after` sets.
    #[inline(always)]
    fn is_after(self, _set: u32) -> bool {
        false
    }

    /// The answer of this one of the grammar's `when` functions.
    #[inline(always)]
    fn when(self, _flag: u32) -> bool {
        false
    }

    /// Whether the text is scanned again if no rule matches. The guard then covers such scans too,
    /// and the extent of the error that is reported means nothing.
    #[inline(always)]
    fn retries(self) -> bool {
        false
    }

    /// All the answers at once, to tell later whether they have changed. `None` if they don't fit.
    #[inline]
    fn answers(self) -> Option<Answers> {
        None
    }
}

/// A mode alone.
impl Context for u8 {
    #[inline(always)]
    fn mode(self) -> u8 {
        self
    }
}

/// [`Functions`], or `()` for a grammar with no `when`.
///
/// Cold calls get a copy of the context. If that held an address inside the lexer, the lexer could
/// not live in registers, so only grammars with `when` keep a reference to the extras there.
pub trait Whens {
    const COUNT: u32;

    type Held<'a, Extras: 'a>: Copy;

    fn hold<Extras>(extras: &Extras) -> Self::Held<'_, Extras>;

    fn extras<'a, Extras>(held: Self::Held<'a, Extras>) -> Option<&'a Extras>;
}

impl Whens for () {
    const COUNT: u32 = 0;

    type Held<'a, Extras: 'a> = ();

    #[inline(always)]
    fn hold<Extras>(_: &Extras) {}

    #[inline(always)]
    fn extras<'a, Extras>((): Self::Held<'a, Extras>) -> Option<&'a Extras> {
        None
    }
}

pub struct Functions<const COUNT: u32>;

impl<const COUNT: u32> Whens for Functions<COUNT> {
    const COUNT: u32 = COUNT;

    type Held<'a, Extras: 'a> = &'a Extras;

    #[inline(always)]
    fn hold<Extras>(extras: &Extras) -> &Extras {
        extras
    }

    #[inline(always)]
    fn extras<'a, Extras>(held: Self::Held<'a, Extras>) -> Option<&'a Extras> {
        Some(held)
    }
}
