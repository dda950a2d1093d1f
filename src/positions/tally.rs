//! Counting bytes, with the widest vectors that the processor has.

use crate::raw::cpu::run_widest;
use crate::raw::lanes::{Job, Lanes};

/// So few that a byte can count them, which lets the optimiser keep one count in each lane.
const GROUP: usize = 128;

/// How many bytes pass `test`.
#[inline]
pub fn count(bytes: &[u8], test: impl Fn(u8) -> bool) -> usize {
    count_pairs(bytes, bytes, |byte, _| test(byte))
}

/// At how many indices the bytes of two slices of the same length pass `test`.
#[inline]
pub fn count_pairs(first: &[u8], second: &[u8], test: impl Fn(u8, u8) -> bool) -> usize {
    let job = Count { first, second: &second[..first.len()], test };
    if first.len() < 2 * GROUP { job.run_plain() } else { run_widest(job) }
}

/// The index of the last byte that passes `test`.
#[inline]
pub fn last(bytes: &[u8], test: impl Fn(u8) -> bool) -> Option<usize> {
    let mut rest = bytes;
    while let Some((before, group)) = rest.split_last_chunk::<64>() {
        if group.iter().fold(false, |any, &byte| any | test(byte)) {
            break;
        }
        rest = before;
    }
    rest.iter().rposition(|&byte| test(byte))
}

struct Count<'a, F> {
    first: &'a [u8],
    second: &'a [u8],
    test: F,
}

impl<F: Fn(u8, u8) -> bool> Count<'_, F> {
    /// Counts whole groups of `N` bytes, and leaves the rest.
    #[inline(always)]
    fn take<const N: usize>(&mut self) -> usize {
        let (firsts, seconds) = (self.first.chunks_exact(N), self.second.chunks_exact(N));
        (self.first, self.second) = (firsts.remainder(), seconds.remainder());
        let mut total = 0;
        for (first, second) in firsts.zip(seconds) {
            let mut passed = 0_u8;
            for lane in 0..N {
                passed += u8::from((self.test)(first[lane], second[lane]));
            }
            total += usize::from(passed);
        }
        total
    }
}

impl<F: Fn(u8, u8) -> bool> Job for Count<'_, F> {
    type Output = usize;

    #[inline(always)]
    fn run<V: Lanes>(self) -> usize {
        self.run_plain()
    }

    #[inline(always)]
    fn run_plain(mut self) -> usize {
        self.take::<GROUP>() + self.take::<16>() + self.take::<1>()
    }
}
