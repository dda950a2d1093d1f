//! The modes that pushes remember.
//!
//! An array that is indexed at run time keeps the whole struct around it out of registers. So the
//! innermost modes are the bytes of one word, and the array for the rest is only ever copied.

use core::fmt::{self, Debug, Formatter};

use crate::text::bytes::cold;

const NEAR: usize = 8;

/// A larger array is indexed in place, since a copy would cost more than it saves.
const LARGEST_COPIED: usize = 256;

/// The length of the array for a stack that can be `deepest` deep.
pub const fn far_modes(deepest: usize) -> usize {
    deepest.saturating_sub(NEAR)
}

/// Its owner counts the modes, and passes that `depth`, which `FAR` must have room for.
#[derive(Clone, Copy)]
pub(super) struct Outer<const FAR: usize> {
    /// The innermost is the lowest byte.
    near: u64,
    /// The outermost is first.
    far: [u8; FAR],
}

/// Equal for the same modes.
#[derive(Default, PartialEq, Eq, Hash)]
pub struct Contents<'a> {
    depth: usize,
    near: u64,
    far: &'a [u8],
}

impl Debug for Contents<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let near = &self.near.to_be_bytes()[NEAR.saturating_sub(self.depth)..];
        f.debug_list().entries(self.far).entries(near).finish()
    }
}

impl<const FAR: usize> Outer<FAR> {
    pub const EMPTY: Self = Self { near: 0, far: [0; FAR] };

    #[inline]
    pub fn contents(&self, depth: usize) -> Contents<'_> {
        Contents { depth, near: self.near, far: &self.far[..far_modes(depth)] }
    }

    #[inline(always)]
    pub fn push(&mut self, depth: usize, mode: u8) {
        if depth >= NEAR {
            self.replace_far(depth - NEAR, (self.near >> 56) as u8);
        }
        self.near = self.near << 8 | mode as u64;
    }

    #[inline(always)]
    pub fn pop(&mut self, depth: usize) -> u8 {
        let mode = self.near as u8;
        self.near >>= 8;
        if depth > NEAR {
            self.near |= (self.replace_far(depth - NEAR - 1, 0) as u64) << 56;
        }
        mode
    }

    /// Pops all of one or more modes, and returns the outermost.
    #[inline]
    pub fn clear(&mut self, depth: usize) -> u8 {
        let near = core::mem::take(&mut self.near);
        match self.far.first() {
            Some(&outermost) if depth > NEAR => outermost,
            _ => (near >> (8 * (depth - 1))) as u8,
        }
    }

    #[inline(always)]
    fn replace_far(&mut self, index: usize, mode: u8) -> u8 {
        cold();
        if FAR > LARGEST_COPIED {
            return core::mem::replace(&mut self.far[index], mode);
        }
        let mut copy = self.far;
        let old = core::mem::replace(&mut copy[index], mode);
        self.far = copy;
        old
    }
}

#[cfg(test)]
mod tests {
    use std::format;
    use std::vec::Vec;

    use super::*;

    fn acts_as_a_vec<const FAR: usize>() {
        let mut random = fastrand::Rng::with_seed(FAR as u64);
        let (mut outer, mut model) = (Outer::<FAR>::EMPTY, Vec::new());
        for _ in 0..5000 {
            let depth = model.len();
            match random.u8(..100) {
                0 if depth > 0 => assert_eq!(Some(outer.clear(depth)), model.drain(..).next()),
                1..40 if depth > 0 => assert_eq!(Some(outer.pop(depth)), model.pop()),
                _ if depth < NEAR + FAR => {
                    model.push(random.u8(..));
                    outer.push(depth, model[depth]);
                }
                _ => {}
            }
            let mut fresh = Outer::<FAR>::EMPTY;
            model.iter().enumerate().for_each(|(depth, &mode)| fresh.push(depth, mode));
            assert_eq!(outer.contents(model.len()), fresh.contents(model.len()));
            assert_eq!(format!("{:?}", outer.contents(model.len())), format!("{model:?}"));
        }
    }

    #[test]
    fn it_is_a_stack_of_any_size() {
        acts_as_a_vec::<0>();
        acts_as_a_vec::<1>();
        acts_as_a_vec::<256>();
        acts_as_a_vec::<257>();
    }
}
