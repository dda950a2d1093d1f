//! Waiting for the rest of a token.

use super::step::{Cursor, Starved, Steps, TextOf};

/// A scan that is kept up as input arrives, to tell when the token is worth lexing again. Direct
/// code would have to start over each time, which is quadratic when reads are small.
pub(crate) struct Pending {
    cursor: Cursor,
    ahead: Option<Cursor>,
}

impl Pending {
    pub fn new<M: Steps>(at: usize, mode: u8) -> Self {
        Self { cursor: Cursor { state: M::start(mode), at }, ahead: None }
    }

    pub fn still_starves<M: Steps>(&mut self, text: TextOf<'_, M>) -> bool {
        loop {
            let settled = self.cursor.settle_with::<M>(text, |start| {
                let holds = self.ahead.get_or_insert(start).finds_match::<M>(text)?;
                self.ahead = None;
                Ok(holds)
            });
            match settled.and_then(|()| self.cursor.advance::<M>(text)) {
                Ok(true) => {}
                Ok(false) => return false,
                Err(Starved) => return true,
            }
        }
    }
}
