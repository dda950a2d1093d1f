//! Positions in a window that slides along the input.

use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicBool, AtomicUsize};

use super::counting::Counting;
use super::mark::{Mark, Page};
use super::position::Position;

/// It counts only when it is asked, or when text is about to be dropped.
pub(crate) struct Track {
    counting: Counting,
    /// Whether the window starts the input.
    is_first: bool,
    /// The position of the window's first byte.
    start: Position,
    mark: SharedMark,
}

impl Track {
    #[inline]
    pub fn new() -> Self {
        let (counting, mark) = (Counting::default(), SharedMark::new(Mark::START));
        Self { counting, is_first: true, start: Mark::START.position, mark }
    }

    /// Changes how the window, and all that follows it, is counted.
    #[inline]
    pub fn recount(&mut self, change: impl FnOnce(&mut Counting)) {
        change(&mut self.counting);
        self.mark = SharedMark::new(Mark::new(0, self.start));
    }

    /// The position of `offset` in the window `bytes`. Threads that ask at once must ask the same.
    #[inline]
    pub fn position(&self, bytes: &[u8], offset: usize) -> Position {
        let (mut mark, copy) = self.mark.get();
        if let Some(position) = mark.known(offset) {
            return position;
        }
        // The mark's line may start before the window, so it can't count backwards.
        if offset < mark.offset {
            mark = Mark::new(0, self.start);
        }
        let page = Page { bytes, counting: self.counting, is_first: self.is_first };
        let position = mark.reach(&page, offset);
        self.mark.replace(copy, mark);
        position
    }

    /// Notes that the first `dropped` of `bytes` are about to go. At least one must stay.
    #[inline]
    pub fn slide(&mut self, bytes: &[u8], dropped: usize) {
        self.start = self.position(bytes, dropped);
        self.mark = SharedMark::new(Mark::new(0, self.start));
        self.is_first = false;
    }
}

/// A `Cell<Mark>` that is `Sync`, so that a task can hold a token's place across an `await`.
///
/// A new mark goes into the copy that is not in use. A feed lends one place at a time, so threads
/// that race all write the same mark there, and those that read it have no need of another.
struct SharedMark {
    copies: [[AtomicUsize; 4]; 2],
    in_use: AtomicBool,
}

impl SharedMark {
    #[inline]
    fn new(mark: Mark) -> Self {
        let copies = [mark.to_words().map(AtomicUsize::new), Default::default()];
        Self { copies, in_use: AtomicBool::new(false) }
    }

    /// The mark, and which copy it is.
    #[inline]
    fn get(&self) -> (Mark, bool) {
        let copy = self.in_use.load(Acquire);
        let words = self.copies[usize::from(copy)].each_ref().map(|word| word.load(Relaxed));
        (Mark::from_words(words), copy)
    }

    #[inline]
    fn replace(&self, old_copy: bool, mark: Mark) {
        for (word, value) in self.copies[usize::from(!old_copy)].iter().zip(mark.to_words()) {
            word.store(value, Relaxed);
        }
        self.in_use.store(!old_copy, Release);
    }
}
