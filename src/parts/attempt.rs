//! Matching a closer at one place, in a way that can stop at the end of the text and go on later.

use super::closer::{Closer, Shape};
use crate::machine::found::NONE;
use crate::machine::step::{Cursor, Starved, Steps, TextOf};
use crate::text::bytes::Text;
use crate::text::profile::Profile;

/// Where a closer's copy of the tag starts, and where the closer ends.
#[derive(Clone, Copy)]
pub(super) struct Match {
    pub reference: usize,
    pub end: usize,
}

#[derive(Clone, Copy)]
enum Phase {
    /// Asks whether the head can end here.
    Head,
    Tag,
    Tail,
    /// Makes the head longer.
    Advance,
}

#[derive(Clone, Copy)]
pub(super) struct Attempt {
    phase: Phase,
    head: Cursor,
    /// How many bytes of the tag are known to follow the head.
    same: usize,
    tail: Cursor,
    /// A look-ahead that has starved.
    ahead: Option<Cursor>,
    /// As in `regex`, the longest head wins, and then the longest tail.
    best: Option<Match>,
}

impl Attempt {
    #[inline]
    pub fn new<const ACTION: u32, C: Closer<ACTION>>(at: usize) -> Self {
        let state = if let Shape::Stepped { head, .. } = C::SHAPE { head } else { NONE };
        let head = Cursor { state, at };
        Self { phase: Phase::Head, head, same: 0, tail: head, ahead: None, best: None }
    }

    /// Follows the text, from which `dropped` bytes have gone at the start.
    pub fn shift(&mut self, dropped: usize) {
        for cursor in [&mut self.head, &mut self.tail].into_iter().chain(&mut self.ahead) {
            cursor.at -= dropped;
        }
        if let Some(Match { reference, end }) = &mut self.best {
            (*reference, *end) = (*reference - dropped, *end - dropped);
        }
    }

    /// After starving, or after a match, it can be called again, and reads nothing twice but a literal.
    #[inline]
    pub fn resume<const ACTION: u32, C: Closer<ACTION>>(
        &mut self,
        text: TextOf<'_, C>,
        tag: &[u8],
    ) -> Result<Option<Match>, Starved> {
        match C::SHAPE {
            Shape::Literal { head, tail } => {
                let reference = self.head.at + head.len();
                let after = reference + tag.len();
                let is_there = follows(text, self.head.at, head, &mut 0)?
                    && follows(text, reference, tag, &mut self.same)?
                    && follows(text, after, tail, &mut 0)?;
                Ok(is_there.then_some(Match { reference, end: after + tail.len() }))
            }
            Shape::Stepped { tail, .. } => self.step::<C>(text, tag, tail),
        }
    }

    #[inline]
    fn step<M: Steps>(
        &mut self,
        text: TextOf<'_, M>,
        tag: &[u8],
        tail: u32,
    ) -> Result<Option<Match>, Starved> {
        loop {
            self.phase = match self.phase {
                Phase::Head if accepts::<M>(text, &mut self.head, &mut self.ahead)? => {
                    self.same = 0;
                    Phase::Tag
                }
                Phase::Tag if follows(text, self.head.at, tag, &mut self.same)? => {
                    self.tail = Cursor { state: tail, at: self.head.at + tag.len() };
                    Phase::Tail
                }
                Phase::Head | Phase::Tag => Phase::Advance,
                Phase::Tail => {
                    if accepts::<M>(text, &mut self.tail, &mut self.ahead)? {
                        self.best = Some(Match { reference: self.head.at, end: self.tail.at });
                    }
                    if self.tail.advance::<M>(text)? { Phase::Tail } else { Phase::Advance }
                }
                Phase::Advance if self.head.advance::<M>(text)? => Phase::Head,
                Phase::Advance => return Ok(self.best),
            };
        }
    }
}

#[inline]
fn accepts<M: Steps>(
    text: TextOf<'_, M>,
    cursor: &mut Cursor,
    ahead: &mut Option<Cursor>,
) -> Result<bool, Starved> {
    cursor.settle_with::<M>(text, 0, |start| {
        let holds = ahead.get_or_insert(start).finds_match::<M>(text)?;
        *ahead = None;
        Ok(holds)
    })?;
    Ok(M::accept(cursor.state) != NONE)
}

/// Whether `wanted` is at `at`. Its first `same` bytes are known to be, and that count goes up.
#[inline]
fn follows<P: Profile>(
    text: Text<'_, P>,
    at: usize,
    wanted: &[u8],
    same: &mut usize,
) -> Result<bool, Starved> {
    while let Some(&byte) = wanted.get(*same) {
        if text.get(at + *same) != Some(byte) {
            return if text.starves(at + *same) { Err(Starved) } else { Ok(false) };
        }
        *same += 1;
    }
    Ok(true)
}
