//! Scanning a whole token by steps.

use super::context::Context;
use super::found::{Found, NONE};
use super::guard::Guard;
use super::interface::Machine;
use super::step::{Cursor, Starved};
use crate::text::bytes::Text;
use crate::text::profile::Profile;

impl<P: Profile> Text<'_, P> {
    /// Whether the look-ahead that starts in `state` holds, or `None` if that is not known yet.
    #[inline]
    pub fn ahead<M: Machine<Profile = P>>(&self, state: u32, at: usize) -> Option<bool> {
        Cursor { state, at }.finds_match::<M>(*self).ok()
    }

    /// Whether a roll-back from `at` to `end` is long enough to arm the guard.
    #[inline(always)]
    pub fn is_far(&self, end: usize, at: usize) -> bool {
        at.wrapping_sub(end) > P::SLACK
    }

    /// Whether the look-behind that starts in `state` holds, or `None` if that is not known yet.
    #[inline]
    pub fn behind<M: Machine<Profile = P>>(&self, state: u32, at: usize) -> Option<bool> {
        Cursor { state, at }.finds_behind::<M>(*self).ok()
    }

    /// [`stepped`](Self::stepped), for direct code.
    ///
    /// The call gets a copy of the guard. If it saw an address inside the lexer, the lexer could
    /// not live in registers.
    #[inline(always)]
    pub fn by_steps<M: Machine<Profile = P>>(
        &self,
        start: usize,
        context: impl Context,
        guard: &mut M::Guard,
    ) -> Found {
        let mut copy = *guard;
        let (action, end) = self.stepped_apart::<M>(start, context, &mut copy);
        *guard = copy;
        Found::computed(action, start, end)
    }

    #[cold]
    #[inline(never)]
    fn stepped_apart<M: Machine<Profile = P>>(
        self,
        start: usize,
        context: impl Context,
        guard: &mut M::Guard,
    ) -> (u32, usize) {
        let found = self.stepped::<M>(start, context, guard);
        (found.action, found.end)
    }

    /// Scans one token by steps, with the guard and the folding keywords.
    #[inline]
    pub fn stepped<M: Machine<Profile = P>>(
        self,
        start: usize,
        context: impl Context,
        guard: &mut M::Guard,
    ) -> Found {
        self.try_stepped::<M>(start, context, guard).unwrap_or(Found::exhausted(start))
    }

    #[inline]
    fn try_stepped<M: Machine<Profile = P>>(
        self,
        start: usize,
        context: impl Context,
        guard: &mut M::Guard,
    ) -> Result<Found, Starved> {
        guard.catch_up::<M>(self, start);
        let mut shadow = *guard;
        let mut cursor = Cursor { state: M::start(context.mode()), at: start };
        // The last place from which all that the scan reads is in vain, if it matches nothing longer.
        let mut anchor = None;
        loop {
            cursor.settle::<M>(self, context)?;
            let is_first = anchor.is_none() && cursor.at > start;
            if M::accept(cursor.state) != NONE || (is_first && context.retries()) {
                anchor = Some(cursor);
            }
            // With no match to fall back on and no retry, stopping early would shorten the error.
            if (anchor.is_some() && shadow.dooms::<M>(self, cursor))
                || !cursor.advance::<M>(self)?
            {
                break;
            }
        }
        if self.cuts_short(cursor.at) && cursor.state != NONE && M::accept(cursor.state) == NONE {
            return Err(Starved);
        }
        if let Some(anchor) = anchor.filter(|anchor| self.is_far(anchor.at, cursor.at)) {
            guard.record::<M>(self, anchor, cursor.at);
        }

        let mut reach = if cursor.state == NONE { start } else { cursor.at };
        let best = anchor.filter(|anchor| M::accept(anchor.state) != NONE);
        let mut best = best.map(|best| (best.at, M::rank(best.state), M::accept(best.state)));
        for (keyword, action, own_rank) in
            (0..).map_while(|index| M::folding_keyword(context.mode(), index))
        {
            let Some((end, complete)) = self.spell_folded(start, keyword, M::UTF8)? else {
                continue;
            };
            reach = reach.max(end);
            if complete
                && best.is_none_or(|(at, rank, _)| end > at || (end == at && own_rank < rank))
            {
                best = Some((end, own_rank, action));
            }
        }
        match best {
            Some((end, _, action)) => Ok(Found::new(action, start, end)),
            // The kind of the error depends on whether the input ends here.
            None if self.cuts_short(reach) => Err(Starved),
            None => Ok(self.no_match(start, reach, M::UTF8)),
        }
    }

    /// How far the text spells `keyword` under Unicode's case folding, and whether to its end.
    /// `None` if it takes no character outside ASCII to get there: the automaton knows those cases.
    fn spell_folded(
        self,
        mut at: usize,
        keyword: &[u8],
        utf8: bool,
    ) -> Result<Option<(usize, bool)>, Starved> {
        let mut is_folded = false;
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
            is_folded |= end > at;
            if end == at || end - at < fold.len() {
                return if is_folded && self.cuts_short(end) {
                    Err(Starved)
                } else {
                    Ok(is_folded.then_some((end, false)))
                };
            }
            at = end;
        }
        Ok(is_folded.then_some((at, true)))
    }
}
