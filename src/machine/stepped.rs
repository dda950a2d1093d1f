//! Scanning a whole token by steps.

use super::found::{Found, NONE};
use super::guard::Guard;
use super::interface::Machine;
use super::step::{Cursor, Starved};
use crate::text::bytes::Text;
use crate::text::profile::Profile;

impl<P: Profile> Text<'_, P> {
    /// Whether the look-ahead that starts in `state` holds, or `None` if that is not known yet.
    #[inline]
    pub fn ahead<M: Machine<Profile = P>>(self, state: u32, at: usize) -> Option<bool> {
        Cursor { state, at }.finds_match::<M>(self).ok()
    }

    /// Whether a roll-back from `at` to `end` is long enough to arm the guard.
    #[inline(always)]
    pub fn is_far(self, end: usize, at: usize) -> bool {
        at.wrapping_sub(end) > P::SLACK
    }

    /// Scans one token by steps, with the guard and the wide keywords.
    ///
    /// The call gets a copy of the guard. If it saw an address inside the lexer, the lexer could
    /// not live in registers.
    #[inline(always)]
    pub fn careful<M: Machine<Profile = P>>(
        self,
        start: usize,
        mode: u8,
        guard: &mut M::Guard,
    ) -> Found {
        let mut copy = *guard;
        let (action, end) = self.careful_call::<M>(start, mode, &mut copy);
        *guard = copy;
        Found::new(action, start, end)
    }

    #[cold]
    #[inline(never)]
    fn careful_call<M: Machine<Profile = P>>(
        self,
        start: usize,
        mode: u8,
        guard: &mut M::Guard,
    ) -> (u32, usize) {
        let found = self.stepped::<M>(start, mode, guard);
        (found.action, found.end)
    }

    /// Scans one token by steps.
    #[inline]
    pub fn stepped<M: Machine<Profile = P>>(
        self,
        start: usize,
        mode: u8,
        guard: &mut M::Guard,
    ) -> Found {
        self.try_stepped::<M>(start, mode, guard).unwrap_or(Found::exhausted(start))
    }

    #[inline]
    fn try_stepped<M: Machine<Profile = P>>(
        self,
        start: usize,
        mode: u8,
        guard: &mut M::Guard,
    ) -> Result<Found, Starved> {
        guard.catch_up::<M>(self, start);
        let mut shadow = *guard;
        let mut cursor = Cursor { state: M::start(mode), at: start };
        let mut best = None;
        loop {
            cursor.settle::<M>(self)?;
            if M::accept(cursor.state) != NONE {
                best = Some(cursor);
            }
            // Without a match to fall back on, stopping early would shorten the error.
            if (best.is_some() && shadow.dooms::<M>(self, cursor)) || !cursor.advance::<M>(self)? {
                break;
            }
        }
        if let Some(best) = best.filter(|best| self.is_far(best.at, cursor.at)) {
            guard.record::<M>(self, best, cursor.at);
        }

        let mut reach = cursor.at;
        let mut best = best.map(|best| (best.at, M::rank(best.state), M::accept(best.state)));
        for keyword in (0..).map_while(|index| M::wide_keyword(mode, index)) {
            let Some((end, complete)) = self.spell_wide(start, keyword.text, M::UTF8)? else {
                continue;
            };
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
            None => Ok(self.no_match(start, reach, M::UTF8)),
        }
    }

    /// How far the text spells `keyword` under Unicode's case folding, and whether to its end.
    /// `None` if it takes no character outside ASCII to get there: the automaton knows those cases.
    fn spell_wide(
        self,
        mut at: usize,
        keyword: &[u8],
        utf8: bool,
    ) -> Result<Option<(usize, bool)>, Starved> {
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
            let end = self.mismatch(at, fold.as_bytes(), utf8);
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
