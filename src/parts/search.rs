//! The search for the first closer after an opener.
//!
//! A run goes to the next place where a closer may start, and an attempt compares it. Plain
//! comparison is linear because the core takes only closers whose first character can't recur in the
//! tag, so that the attempts read disjoint stretches of the text.

use super::attempt::{Attempt, Match};
use super::closer::{Body, Closer, Shape};
use crate::machine::step::{Starved, TextOf};
use crate::state::error::LexErrorKind;
use crate::text::bytes::Text;
use crate::text::profile::Profile;

/// How a search ends.
pub(super) enum End {
    /// The closer starts at [`Search::at`].
    Closed(Match),
    /// The body stops at [`Search::at`], with no closer.
    Failed(LexErrorKind),
}

#[derive(Clone, Copy)]
pub(super) struct Search {
    /// Where the tag starts and ends in the opener.
    pub tag: (usize, usize),
    /// The body reaches this far.
    pub at: usize,
    /// How many more symbols the body must have.
    owed: u32,
    /// The attempt at `at`, if one has begun.
    attempt: Option<Attempt>,
}

impl Search {
    #[inline]
    pub fn new<const ACTION: u32, C: Closer<ACTION>>(tag: (usize, usize), at: usize) -> Self {
        Self { tag, at, owed: C::SHORTEST_BODY, attempt: None }
    }

    /// Follows the text, from which `dropped` bytes have gone at the start.
    pub fn shift(&mut self, dropped: usize) {
        self.tag = (self.tag.0 - dropped, self.tag.1 - dropped);
        self.at -= dropped;
        if let Some(attempt) = &mut self.attempt {
            attempt.shift(dropped);
        }
    }

    /// After starving, it goes on from where it was.
    #[inline]
    pub fn resume<const ACTION: u32, C: Closer<ACTION>>(
        &mut self,
        text: TextOf<'_, C>,
    ) -> Result<End, Starved> {
        let tag = text.bytes.get(self.tag.0..self.tag.1).unwrap_or_default();
        let mut begun = self.attempt.take();
        loop {
            let is_owed = C::SHORTEST_BODY > 0 && self.owed > 0;
            if !is_owed && (begun.is_some() || self.reaches_candidate::<ACTION, C>(text, tag)) {
                let mut attempt =
                    begun.take().unwrap_or_else(|| Attempt::new::<ACTION, C>(self.at));
                if let Some(result) = attempt.resume::<ACTION, C>(text, tag).transpose() {
                    self.attempt = Some(attempt);
                    return result.map(End::Closed);
                }
            }
            match body_symbol::<ACTION, C>(text, self.at) {
                Ok(Some(width)) => self.at += width,
                Ok(None) => return Ok(End::Failed(LexErrorKind::NoMatch)),
                Err(Starved) if text.is_partial() => return Err(Starved),
                Err(Starved) => return Ok(End::Failed(LexErrorKind::Unfinished)),
            }
            self.owed -= u32::from(is_owed);
        }
    }

    /// Runs over the body, and says whether a closer may start where that ends.
    #[inline]
    fn reaches_candidate<const ACTION: u32, C: Closer<ACTION>>(
        &mut self,
        text: TextOf<'_, C>,
        tag: &[u8],
    ) -> bool {
        if C::STARTS_LINE && (self.at == 0 || text.get(self.at - 1) == Some(b'\n')) {
            return true;
        }
        self.at = match (C::SHAPE, C::BODY) {
            (Shape::Literal { head, tail }, Body::Anything) => {
                let mut bytes = head.iter().chain(tag).chain(tail).copied();
                skip_to(text, self.at, bytes.next(), bytes.next())
            }
            _ => C::skip(&text, self.at, tag.first().copied().unwrap_or(0)),
        };
        !C::STARTS_LINE
    }
}

/// Looks for the closer's first two bytes together, and so never stops at the `"` in `r#"a "b" c"#`.
#[inline]
fn skip_to<P: Profile>(
    text: Text<'_, P>,
    at: usize,
    first: Option<u8>,
    second: Option<u8>,
) -> usize {
    match (first, second) {
        (Some(first), Some(second)) => match text.run_to_pair(at, [first, second]) {
            // The second may be yet to come.
            end if end > at && text.starves(end) && text.get(end - 1) == Some(first) => end - 1,
            found => found,
        },
        (Some(first), None) => text.run_until(at, first, |block| block.is(first)),
        (None, _) => at,
    }
}

/// The width of the symbol at `at`, if the body can have it. It starves where the text ends.
#[inline]
fn body_symbol<const ACTION: u32, C: Closer<ACTION>>(
    text: TextOf<'_, C>,
    at: usize,
) -> Result<Option<usize>, Starved> {
    let (symbol, width) = text.symbol(at, C::UTF8).ok_or(Starved)?;
    if C::BODY != Body::Encoded || symbol.is_ascii() {
        return Ok(C::is_body(symbol.into()).then_some(width));
    }
    let rest = &text.bytes[at..text.end().min(at + 4)];
    let first = rest.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
    match first {
        Some(first) => Ok(C::is_body(first.into()).then_some(first.len_utf8())),
        None if text.is_partial()
            && core::str::from_utf8(rest).is_err_and(|cut| cut.error_len().is_none()) =>
        {
            Err(Starved)
        }
        None => Ok(None),
    }
}
