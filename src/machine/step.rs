//! Running a grammar's stepped form: look-aheads, the careful scan, and waiting in a stream.

use super::guard::Guard;
use super::text::Text;
use super::{Found, Machine, NONE, Profile, Test};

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
    fn settle_with<M: Machine>(
        &mut self,
        text: Text<'_, M>,
        mut ahead: impl FnMut(Cursor) -> Result<bool, Starved>,
    ) -> Result<(), Starved> {
        while let Some(test) = M::test(self.state) {
            let (holds, yes, no) = match test {
                Test::Look(look, yes, no) => (text.look(look, self.at).ok_or(Starved)?, yes, no),
                Test::Ahead(state, yes, no) => (ahead(Cursor { state, at: self.at })?, yes, no),
            };
            self.state = if holds { yes } else { no };
        }
        Ok(())
    }

    #[inline]
    pub fn settle<M: Machine>(&mut self, text: Text<'_, M>) -> Result<(), Starved> {
        self.settle_with(text, |mut ahead| ahead.finds_match(text))
    }

    /// Reads one symbol, if there is one that leads anywhere.
    #[inline]
    pub fn advance<M: Machine>(&mut self, text: Text<'_, M>) -> Result<bool, Starved> {
        let Some((symbol, width)) = text.symbol(self.at) else {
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
    fn finds_match<M: Machine>(&mut self, text: Text<'_, M>) -> Result<bool, Starved> {
        loop {
            // Look-aheads don't nest.
            self.settle_with(text, |_| Ok(false))?;
            if M::accept(self.state) != NONE {
                return Ok(true);
            }
            if !self.advance(text)? {
                return Ok(false);
            }
        }
    }
}

impl<M: Machine> Text<'_, M> {
    /// Whether the look-ahead that starts in `state` holds, or `None` if that is not known yet.
    #[inline]
    pub fn ahead(self, state: u32, at: usize) -> Option<bool> {
        Cursor { state, at }.finds_match(self).ok()
    }

    /// Whether a roll-back from `at` to `end` is long enough to arm the guard.
    #[inline(always)]
    pub fn is_far(self, end: usize, at: usize) -> bool {
        at.wrapping_sub(end) > M::Profile::SLACK
    }

    /// Scans one token by steps, with the guard and the wide keywords.
    ///
    /// The call gets a copy of the guard. If it saw an address inside the lexer, the lexer could
    /// not live in registers.
    #[inline(always)]
    pub fn careful(self, start: usize, mode: u8, guard: &mut M::Guard) -> Found {
        let mut copy = *guard;
        let (action, end) = self.careful_call(start, mode, &mut copy);
        *guard = copy;
        Found::new(action, start, end)
    }

    #[cold]
    #[inline(never)]
    fn careful_call(self, start: usize, mode: u8, guard: &mut M::Guard) -> (u32, usize) {
        let found = self.stepped(start, mode, guard);
        (found.action, found.end)
    }

    /// Scans one token by steps.
    #[inline]
    pub fn stepped(self, start: usize, mode: u8, guard: &mut M::Guard) -> Found {
        self.try_stepped(start, mode, guard).unwrap_or(Found::exhausted(start))
    }

    #[inline]
    fn try_stepped(self, start: usize, mode: u8, guard: &mut M::Guard) -> Result<Found, Starved> {
        guard.catch_up(self, start);
        let mut shadow = *guard;
        let mut cursor = Cursor { state: M::start(mode), at: start };
        let mut best = None;
        loop {
            cursor.settle(self)?;
            if M::accept(cursor.state) != NONE {
                best = Some(cursor);
            }
            // Without a match to fall back on, stopping early would shorten the error.
            if (best.is_some() && shadow.dooms(self, cursor)) || !cursor.advance(self)? {
                break;
            }
        }
        if let Some(best) = best.filter(|best| self.is_far(best.at, cursor.at)) {
            guard.record(self, best, cursor.at);
        }

        let mut reach = cursor.at;
        let mut best = best.map(|best| (best.at, M::rank(best.state), M::accept(best.state)));
        for keyword in (0..).map_while(|index| M::wide_keyword(mode, index)) {
            let Some((end, complete)) = self.spell_wide(start, keyword.text)? else { continue };
            reach = reach.max(end);
            if complete
                && best.is_none_or(|(at, rank, _)| end > at || (end == at && keyword.rank < rank))
            {
                best = Some((end, keyword.rank, keyword.action));
            }
        }
        match best {
            Some((end, _, action)) => Ok(Found::new(action, start, end)),
            // The kind of the error depends on whether the input ends here.
            None if self.starves(reach) => Err(Starved),
            None => Ok(self.no_match(start, reach)),
        }
    }

    /// How far the text spells `keyword` under Unicode's case folding, and whether to its end.
    /// `None` if it takes no character outside ASCII to get there: the automaton knows those cases.
    fn spell_wide(self, mut at: usize, keyword: &[u8]) -> Result<Option<(usize, bool)>, Starved> {
        let mut is_wide = false;
        for &letter in keyword {
            if self.bytes.get(at).is_some_and(|byte| byte.to_ascii_lowercase() == letter) {
                at += 1;
                continue;
            }
            let fold = match letter {
                b'k' => "\u{212A}",
                b's' => "\u{17F}",
                _ => "",
            };
            let end = self.mismatch(at, fold.as_bytes());
            is_wide |= end > at;
            if end == at || end - at < fold.len() {
                return if is_wide && self.starves(end) {
                    Err(Starved)
                } else {
                    Ok(is_wide.then_some((end, false)))
                };
            }
            at = end;
        }
        Ok(is_wide.then_some((at, true)))
    }
}

/// A scan that is kept up as input arrives, to tell when the token is worth lexing again. Direct
/// code would have to start over each time, which is quadratic when reads are small.
#[cfg(feature = "std")]
pub(crate) struct Pending {
    cursor: Cursor,
    ahead: Option<Cursor>,
}

#[cfg(feature = "std")]
impl Pending {
    pub fn new<M: Machine>(at: usize, mode: u8) -> Self {
        Self { cursor: Cursor { state: M::start(mode), at }, ahead: None }
    }

    pub fn still_starves<M: Machine>(&mut self, text: Text<'_, M>) -> bool {
        loop {
            let settled = self.cursor.settle_with(text, |start| {
                let holds = self.ahead.get_or_insert(start).finds_match(text)?;
                self.ahead = None;
                Ok(holds)
            });
            match settled.and_then(|()| self.cursor.advance(text)) {
                Ok(true) => {}
                Ok(false) => return false,
                Err(Starved) => return true,
            }
        }
    }
}
