//! The limit on states and work that the passes share.

/// What is left of the limit on DFA states. A few states can be very large, so work counts too.
pub(crate) struct Budget {
    limit: u32,
    states: usize,
    work: usize,
}

impl Budget {
    const WORK_PER_STATE: usize = 120;

    pub fn new(limit: u32) -> Self {
        let states = limit as usize;
        Self { limit, states, work: states.max(1000).saturating_mul(Self::WORK_PER_STATE) }
    }

    /// Another budget with the same limit, and nothing spent.
    pub fn renewed(&self) -> Self {
        Self::new(self.limit)
    }

    pub fn spend(&mut self, states: usize, work: usize) -> Result<(), Exhausted> {
        self.states = self.states.checked_sub(states).ok_or(Exhausted)?;
        self.work = self.work.checked_sub(work).ok_or(Exhausted)?;
        Ok(())
    }
}

pub(crate) struct Exhausted;
