//! Waiting for the rest of a token.
//!
//! A direct scan can't pause, so it would start again after each push: quadratic, when pushes are
//! small. A feed therefore asks here before each scan of a token that has had to wait. The answer
//! comes from a stepped scan that is kept up as input arrives.

use super::context::Context;
use super::found::Found;
use super::interface::Machine;
use super::step::{Cursor, Starved, Steps, TextOf};
use crate::state::gaps::Answers;
use crate::text::buffer::Cache;

/// What is known about the scan from one offset.
#[derive(Default)]
pub(crate) struct Pending<Scans> {
    is_waiting: bool,
    at: usize,
    /// How long the text was when it was last asked about.
    seen: usize,
    /// The mode in which that text gave no token, if nothing else has changed since.
    stalled_in: Option<u8>,
    /// One for each mode and each set of answers that has been tried, since a parser may go back
    /// and forth between them.
    scans: Scans,
}

pub(crate) struct Scan {
    answers: Answers,
    stage: Stage,
}

enum Stage {
    /// More input could change the match. `ahead` is a look-ahead that is under way.
    Open {
        cursor: Cursor,
        ahead: Option<Cursor>,
    },
    /// It can't. If the token is asked about again, it is a callback that waits.
    Settled,
    Matched(Found),
}

impl<Scans: Cache<Scan>> Pending<Scans> {
    /// Notes that a text of `len` bytes gave no token from `at`.
    pub fn wait(&mut self, at: usize, mode: u8, len: usize) {
        if !self.is_waiting || self.at != at {
            self.scans = Scans::default();
        }
        (self.is_waiting, self.at, self.seen, self.stalled_in) = (true, at, len, Some(mode));
    }

    /// Notes that the same text may now give a token, since the extras may have changed.
    #[inline]
    pub fn wake(&mut self) {
        self.stalled_in = None;
    }

    /// Notes that the first `bytes` of the text are gone, which happens once for a token.
    pub fn shift(&mut self, bytes: usize) {
        self.is_waiting &= self.at >= bytes;
        (self.at, self.seen) = (self.at.saturating_sub(bytes), self.seen.saturating_sub(bytes));
        self.scans = Scans::default();
    }

    /// What a scan from `at` would find, or `None` if it is as well to scan.
    #[inline(always)]
    pub fn known<M: Machine>(
        &mut self,
        text: TextOf<'_, M>,
        at: usize,
        context: impl Context,
        guard: &mut M::Guard,
    ) -> Option<Found> {
        if !self.is_waiting {
            return None;
        }
        // The call gets copies. One that saw the originals would keep them out of registers.
        let mut copy = *guard;
        let found = self.recall::<M>(text.bytes, text.is_partial(), at, context, &mut copy);
        *guard = copy;
        // An answer that is a constant stays out of the way of those that the scan gives.
        if M::MAY_WAIT { found } else { found.map(|_| Found::exhausted(at)) }
    }

    #[cold]
    #[inline(never)]
    fn recall<M: Machine>(
        &mut self,
        bytes: &[u8],
        partial: bool,
        at: usize,
        context: impl Context,
        guard: &mut M::Guard,
    ) -> Option<Found> {
        let text = TextOf::<M>::new(bytes, partial);
        if at != self.at || !text.is_partial() {
            self.is_waiting = false;
            return None;
        }
        let mode = context.mode();
        let fresh = text.end() - core::mem::replace(&mut self.seen, text.end());
        if self.stalled_in.take() == Some(mode) && fresh == 0 {
            return Some(Found::exhausted(at));
        }
        // While each push doubles the token's text, starting again is linear too, and far quicker.
        if fresh >= (text.end() - at).div_ceil(2) {
            return None;
        }

        let answers = context.answers()?;
        let stage = Stage::Open { cursor: Cursor { state: M::start(mode), at }, ahead: None };
        let scan = self.scans.find_or_add(|scan| scan.answers == answers, Scan { answers, stage });
        match &mut scan.stage {
            Stage::Open { cursor, ahead } => {
                if run_to_end::<M>(text, context, cursor, ahead).is_err() {
                    return Some(Found::exhausted(at));
                }
                scan.stage = Stage::Settled;
                None
            }
            Stage::Settled if !M::MAY_WAIT => None,
            Stage::Settled => {
                let mut found = text.stepped::<M>(at, context, guard);
                found.action = M::look_up(&text, found.action, at, found.end);
                // A keyword outside the automaton may still be open.
                if found.action != Found::EXHAUSTED {
                    scan.stage = Stage::Matched(found);
                }
                Some(found)
            }
            Stage::Matched(found) => Some(*found),
        }
    }
}

/// Steps until no symbol leads on. After starving, it can be called again.
fn run_to_end<M: Steps>(
    text: TextOf<'_, M>,
    context: impl Context,
    cursor: &mut Cursor,
    ahead: &mut Option<Cursor>,
) -> Result<(), Starved> {
    loop {
        cursor.settle_with::<M>(text, context, |start| {
            let holds = ahead.get_or_insert(start).finds_match::<M>(text)?;
            *ahead = None;
            Ok(holds)
        })?;
        if !cursor.advance::<M>(text)? {
            return Ok(());
        }
    }
}
