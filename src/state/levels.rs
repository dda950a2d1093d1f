//! The indentations of the open blocks.
//!
//! An array that is indexed at run time keeps the whole lexer out of registers. But both measures
//! of an indentation grow from block to block, so the narrow ones fit two sets of bits. The array
//! for the rest is only ever copied.

use core::fmt::{self, Debug, Formatter};

use super::indentation::Indentation;
use crate::raw::keep_in_memory;

pub(super) const MOST_BLOCKS: usize = 100;

/// A stack that starts with the margin. Two are equal if they hold the same indentations.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Levels {
    innermost: Indentation,
    depth: u8,
    narrow: Narrow,
    wide: Wide,
}

/// The levels left of column 64. The nth bit that is set in one word goes with the nth in the other.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Narrow {
    columns: u64,
    characters: u64,
}

/// The other levels, each at its depth. Every other place holds the margin.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Wide([Indentation; MOST_BLOCKS + 1]);

impl Levels {
    pub const MARGIN: Self = Self {
        innermost: Indentation::NONE,
        depth: 0,
        narrow: Narrow { columns: 1, characters: 1 },
        wide: Wide([Indentation::NONE; MOST_BLOCKS + 1]),
    };

    #[inline(always)]
    pub fn keep_in_memory(&self) {
        keep_in_memory(&self.innermost);
        keep_in_memory(&self.depth);
        keep_in_memory(&self.narrow);
    }

    /// How many blocks are open.
    #[inline(always)]
    pub fn depth(&self) -> usize {
        self.depth.into()
    }

    #[inline(always)]
    pub fn innermost(&self) -> Indentation {
        self.innermost
    }

    #[inline(always)]
    pub fn contains(&self, level: Indentation) -> bool {
        if Narrow::fits(level) {
            return self.narrow.contains(level);
        }
        let copy = self.wide;
        copy.contains(level)
    }

    /// `level` must be past the innermost by both measures, and fewer than `MOST_BLOCKS` be open.
    #[inline(always)]
    pub fn push(&mut self, level: Indentation) {
        (self.innermost, self.depth) = (level, self.depth + 1);
        if Narrow::fits(level) {
            self.narrow.toggle(level);
        } else {
            self.replace_wide(level);
        }
    }

    /// A block must be open.
    #[inline(always)]
    pub fn pop(&mut self) {
        let mut outer = Indentation::NONE;
        if Narrow::fits(self.innermost) {
            self.narrow.toggle(self.innermost);
        } else {
            outer = self.replace_wide(Indentation::NONE);
        }
        self.innermost = if outer == Indentation::NONE { self.narrow.last() } else { outer };
        self.depth -= 1;
    }

    /// Sets the place of the innermost block, and returns what the place before it holds.
    #[inline(always)]
    fn replace_wide(&mut self, level: Indentation) -> Indentation {
        let mut copy = self.wide;
        let before = copy.set(self.depth(), level);
        self.wide = copy;
        before
    }
}

/// The open blocks, outermost first.
impl Debug for Levels {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (mut rest, mut all) = (*self, [Indentation::NONE; MOST_BLOCKS]);
        let open = &mut all[..self.depth()];
        for level in open.iter_mut().rev() {
            *level = rest.innermost;
            rest.pop();
        }
        open.fmt(f)
    }
}

impl Narrow {
    /// A level has no more characters than columns.
    #[inline(always)]
    fn fits(level: Indentation) -> bool {
        level.columns < u64::BITS
    }

    #[inline(always)]
    fn contains(self, level: Indentation) -> bool {
        let columns = self.columns.wrapping_shr(level.columns);
        let characters = self.characters.wrapping_shr(level.characters);
        columns & characters & 1 != 0
            && (columns == characters || columns.count_ones() == characters.count_ones())
    }

    #[inline(always)]
    fn toggle(&mut self, level: Indentation) {
        self.columns ^= 1_u64.wrapping_shl(level.columns);
        self.characters ^= 1_u64.wrapping_shl(level.characters);
    }

    #[inline(always)]
    fn last(self) -> Indentation {
        let highest = |bits: u64| (bits | 1).ilog2();
        Indentation { columns: highest(self.columns), characters: highest(self.characters) }
    }
}

impl Wide {
    #[cold]
    #[inline(never)]
    fn contains(&self, level: Indentation) -> bool {
        self.0.contains(&level)
    }

    #[cold]
    #[inline(never)]
    fn set(&mut self, depth: usize, level: Indentation) -> Indentation {
        self.0[depth] = level;
        self.0[depth - 1]
    }
}

#[cfg(test)]
mod tests {
    use std::format;
    use std::vec::Vec;

    use super::*;

    #[test]
    fn it_is_a_stack_on_both_sides_of_column_64() {
        let mut random = fastrand::Rng::with_seed(0);
        for widest_step in [1, 2, 8, 40] {
            let (mut levels, mut model) = (Levels::MARGIN, Vec::<Indentation>::new());
            for round in 0..4000 {
                let innermost = model.last().copied().unwrap_or(Indentation::NONE);
                assert_eq!((levels.innermost(), levels.depth()), (innermost, model.len()));
                assert_eq!(format!("{levels:?}"), format!("{model:?}"));

                let open = Vec::from_iter([Indentation::NONE].iter().chain(&model).copied());
                let [one, other] = [(); 2].map(|()| open[random.usize(..open.len())]);
                let columns = one.columns.max(other.columns) + random.u32(..2);
                let asked = Indentation { columns, characters: other.characters };
                assert_eq!(levels.contains(asked), open.contains(&asked), "{asked:?} {model:?}");

                let mut fresh = Levels::MARGIN;
                model.iter().for_each(|&level| fresh.push(level));
                assert_eq!(levels, fresh);

                let pushes = random.u8(..10) < if round / 400 % 2 == 0 { 7 } else { 3 };
                if pushes && model.len() < MOST_BLOCKS {
                    let step = random.u32(1..=widest_step);
                    let characters = innermost.characters + random.u32(1..=step);
                    model.push(Indentation { columns: innermost.columns + step, characters });
                    levels.push(model[model.len() - 1]);
                } else if model.pop().is_some() {
                    levels.pop();
                }
            }
        }
    }
}
