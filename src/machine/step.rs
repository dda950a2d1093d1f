//! A grammar's stepped form, where the state is a number.

use super::found::NONE;
use crate::text::bytes::Text;
use crate::text::look::Look;
use crate::text::profile::Profile;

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

/// The automata of one grammar, with states numbered across all modes and look-aheads. This form
/// can be paused, or run several times side by side. The defaults match nothing.
pub trait Steps: Sized + 'static {
    type Profile: Profile;

    const UTF8: bool;
    /// How many bytes before a token its look-behinds may read.
    const BEHIND: usize = 0;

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

pub type TextOf<'t, M> = Text<'t, <M as Steps>::Profile>;

/// The answer depends on input yet to come.
pub(super) struct Starved;

/// A state at an offset.
#[derive(Clone, Copy)]
pub(super) struct Cursor {
    pub state: u32,
    pub at: usize,
}

impl Cursor {
    /// Follows tests to the state that reads next. `ahead` answers look-aheads from their start.
    #[inline]
    pub fn settle_with<M: Steps>(
        &mut self,
        text: TextOf<'_, M>,
        mut ahead: impl FnMut(Cursor) -> Result<bool, Starved>,
    ) -> Result<(), Starved> {
        while let Some(test) = M::test(self.state) {
            let (holds, yes, no) = match test {
                Test::Look(look, yes, no) => {
                    (text.look(look, self.at, M::is_word).ok_or(Starved)?, yes, no)
                }
                Test::Ahead(state, yes, no) => (ahead(Cursor { state, at: self.at })?, yes, no),
            };
            self.state = if holds { yes } else { no };
        }
        Ok(())
    }

    #[inline]
    pub fn settle<M: Steps>(&mut self, text: TextOf<'_, M>) -> Result<(), Starved> {
        self.settle_with::<M>(text, |mut ahead| ahead.finds_match::<M>(text))
    }

    /// Reads one symbol, if there is one that leads anywhere.
    #[inline]
    pub fn advance<M: Steps>(&mut self, text: TextOf<'_, M>) -> Result<bool, Starved> {
        let Some((symbol, width)) = text.symbol(self.at, M::UTF8) else {
            return if text.partial && !M::is_closed(self.state) {
                Err(Starved)
            } else {
                Ok(false)
            };
        };
        let state = M::step(self.state, symbol);
        if state != NONE {
            *self = Self { state, at: self.at + width };
        }
        Ok(state != NONE)
    }

    /// Runs a look-ahead. After starving, it can be called again.
    #[inline]
    pub fn finds_match<M: Steps>(&mut self, text: TextOf<'_, M>) -> Result<bool, Starved> {
        loop {
            // Look-aheads don't nest.
            self.settle_with::<M>(text, |_| Ok(false))?;
            if M::accept(self.state) != NONE {
                return Ok(true);
            }
            if !self.advance::<M>(text)? {
                return Ok(false);
            }
        }
    }
}
