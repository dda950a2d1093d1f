//! Positions in a window that slides along the input.

use core::cell::Cell;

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
    mark: Cell<Mark>,
}

impl Track {
    #[inline]
    pub fn new() -> Self {
        let (counting, mark) = (Counting::default(), Cell::new(Mark::START));
        Self { counting, is_first: true, start: Mark::START.position, mark }
    }

    /// Changes how the window, and all that follows it, is counted.
    #[inline]
    pub fn recount(&mut self, change: impl FnOnce(&mut Counting)) {
        change(&mut self.counting);
        self.mark.set(Mark::new(0, self.start));
    }

    /// The position of `offset` in the window `bytes`.
    #[inline]
    pub fn position(&self, bytes: &[u8], offset: usize) -> Position {
        let mut mark = self.mark.get();
        // The mark's line may start before the window, so it can't count backwards.
        if offset < mark.offset {
            mark = Mark::new(0, self.start);
        }
        let page = Page { bytes, counting: self.counting, is_first: self.is_first };
        let position = mark.reach(&page, offset);
        self.mark.set(mark);
        position
    }

    /// Notes that the first `dropped` of `bytes` are about to go. At least one must stay.
    #[inline]
    pub fn slide(&mut self, bytes: &[u8], dropped: usize) {
        self.start = self.position(bytes, dropped);
        self.mark.set(Mark::new(0, self.start));
        self.is_first = false;
    }
}
