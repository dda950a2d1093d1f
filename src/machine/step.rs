//! A grammar's stepped form, where the state is a number.

use super::context::Context;
use super::found::NONE;
use crate::text::bytes::Text;
use crate::text::look::Look;
use crate::text::profile::Profile;

/// What a state that reads nothing asks.
pub enum Question {
    Look(Look),
    /// The start state of a look-ahead.
    Ahead(u32),
    /// The start state of a look-behind, which reads backwards.
    Behind(u32),
    After(u32),
    When(u32),
}

/// A lifted keyword in lower case whose `k` or `s` also matches a character outside ASCII, with its
/// action and its rank.
pub type FoldingKeyword = (&'static [u8], u32, u32);

/// The automata of one grammar, with states numbered across all modes and look-aheads. This form
/// can be paused, or run several times side by side. The defaults match nothing.
pub trait Steps: Sized + 'static {
    type Profile: Profile;

    const UTF8: bool;
    /// How many bytes before a token its look-behinds can read.
    const BEHIND: usize = 0;
    /// Whether a token can wait for input after its scan is over, as it does for a callback.
    const MAY_WAIT: bool = false;

    /// A mode's start state.
    #[inline]
    fn start(_mode: u8) -> u32 {
        NONE
    }

    /// Where a symbol leads, or [`NONE`].
    #[inline]
    fn step(_state: u32, _symbol: char) -> u32 {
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

    /// The question of a state that reads nothing, and the states for "yes" and for "no". Such a
    /// state is [`NONE`] if every rule that has read the first symbol is switched off.
    #[inline]
    fn test(_state: u32) -> Option<(Question, u32, u32)> {
        None
    }

    /// Whether a character outside ASCII is in `\w`.
    #[inline]
    fn is_word(_symbol: u32) -> bool {
        false
    }

    /// The action of the keyword in `start..end`, if `action` is that of a host. Otherwise `action`.
    #[inline]
    fn look_up(_text: &TextOf<'_, Self>, action: u32, _start: usize, _end: usize) -> u32 {
        action
    }

    /// A mode's folding keywords, by rank.
    #[inline]
    fn folding_keyword(_mode: u8, _index: u32) -> Option<FoldingKeyword> {
        None
    }

    /// The rank of the rule that `state` accepts, in a grammar that has folding keywords.
    #[inline]
    fn rank(_state: u32) -> u32 {
        NONE
    }
}

pub type TextOf<'t, M> = Text<'t, <M as Steps>::Profile>;

/// The answer depends on input yet to come.
pub(crate) struct Starved;

/// A state at an offset.
#[derive(Clone, Copy)]
pub(crate) struct Cursor {
    pub state: u32,
    pub at: usize,
}

impl Cursor {
    /// Follows tests to the state that reads next. `ahead` answers look-aheads from their start.
    #[inline]
    pub fn settle_with<M: Steps>(
        &mut self,
        text: TextOf<'_, M>,
        context: impl Context,
        mut ahead: impl FnMut(Cursor) -> Result<bool, Starved>,
    ) -> Result<(), Starved> {
        while let Some((question, yes, no)) = M::test(self.state) {
            let holds = match question {
                Question::Look(look) => text.look(look, self.at, M::is_word).ok_or(Starved)?,
                Question::Ahead(state) => ahead(Cursor { state, at: self.at })?,
                Question::Behind(state) => Cursor { state, at: self.at }.finds_behind::<M>(text)?,
                Question::After(set) => context.is_after(set),
                Question::When(flag) => context.when(flag),
            };
            self.state = if holds { yes } else { no };
        }
        Ok(())
    }

    #[inline]
    pub fn settle<M: Steps>(
        &mut self,
        text: TextOf<'_, M>,
        context: impl Context,
    ) -> Result<(), Starved> {
        self.settle_with::<M>(text, context, |mut ahead| ahead.finds_match::<M>(text))
    }

    /// Follows the tests inside a look-around, which are all anchors.
    #[inline]
    fn settle_anchors<M: Steps>(&mut self, text: TextOf<'_, M>) -> Result<(), Starved> {
        while let Some((Question::Look(look), yes, no)) = M::test(self.state) {
            self.state =
                if text.look(look, self.at, M::is_word).ok_or(Starved)? { yes } else { no };
        }
        Ok(())
    }

    /// Runs a look-behind.
    #[inline]
    pub fn finds_behind<M: Steps>(mut self, text: TextOf<'_, M>) -> Result<bool, Starved> {
        loop {
            self.settle_anchors::<M>(text)?;
            if M::accept(self.state) != NONE {
                return Ok(true);
            }
            let at = text.back_up(0, self.at, M::UTF8);
            match text.symbol(at, M::UTF8).filter(|_| at < self.at && self.state != NONE) {
                Some((symbol, _)) => self = Self { state: M::step(self.state, symbol), at },
                None if self.at == 0 && text.edges.follows_line() => {
                    return Ok(M::accept(M::step(self.state, '\n')) != NONE);
                }
                None => return Ok(false),
            }
        }
    }

    /// Reads one symbol, if there is one that leads anywhere.
    #[inline]
    pub fn advance<M: Steps>(&mut self, text: TextOf<'_, M>) -> Result<bool, Starved> {
        let Some((symbol, width)) = text.symbol(self.at, M::UTF8) else {
            return if text.is_partial() && !M::is_closed(self.state) {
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
        let from = self.at;
        loop {
            self.settle_anchors::<M>(text)?;
            if M::accept(self.state) != NONE {
                return Ok(true);
            }
            if !self.advance::<M>(text)? {
                // The end of resumed lines answers only for a token that ends there.
                let is_cut =
                    self.at > from && text.cuts_short(self.at) && !M::is_closed(self.state);
                return if is_cut { Err(Starved) } else { Ok(false) };
            }
        }
    }
}
