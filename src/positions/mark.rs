//! A known position, from which others are counted.
//!
//! Most bytes are *plain*: they take one column, and end no line. A mark knows how far plain bytes
//! go on from it, so the position of a token among them is one comparison and one addition. Only a
//! token past a line break or a character outside ASCII moves the mark.

use core::ops::Range;

use super::counting::Counting;
use super::position::Position;
use crate::raw::block::Block;
use crate::raw::{Vector, chunk};

pub(super) const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// How far a mark looks for the end of its plain bytes, so that a jump costs little.
const LOOK_AHEAD: usize = 1024;

/// Past this many bytes, counting a stretch at once beats going from line to line.
const FAR: usize = 96;

/// Bytes, and how to count in them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Page<'a> {
    pub bytes: &'a [u8],
    pub counting: Counting,
    /// Whether the bytes start the input.
    pub is_first: bool,
}

impl Page<'_> {
    /// Where the first column starts.
    #[inline]
    pub fn origin(&self) -> usize {
        let is_marked = self.is_first && self.bytes.starts_with(BYTE_ORDER_MARK);
        if is_marked { BYTE_ORDER_MARK.len() } else { 0 }
    }

    /// How many bytes from `from` are plain. It may stop short.
    #[inline(always)]
    fn plain<B: Block>(&self, from: usize) -> usize {
        if self.counting.break_at_cr || self.counting.has_tab_stops() {
            self.until(from, |block: B| block.within(b'\t', b'\r'))
        } else {
            self.until(from, |block: B| block.is(b'\n'))
        }
    }

    /// How many bytes from `from` are ASCII and fail `test`. It may stop short.
    #[inline(always)]
    fn until<B: Block>(&self, from: usize, test: impl Fn(B) -> B) -> usize {
        let mut len = 0;
        while len < LOOK_AHEAD {
            let Some(bytes) = chunk::<32>(self.bytes, from + len) else {
                return len + plain_at_end(self.bytes, from + len);
            };
            let stops = |at| {
                let block = B::load(chunk(bytes, at).unwrap_or(&[0; 16]));
                test(block).or(block.within(0x80, 0xFF))
            };
            if let Some(lane) = stops(0).first_of_two(stops(B::LANES), true) {
                return len + lane;
            }
            len += 2 * B::LANES;
        }
        len
    }
}

#[cold]
#[inline]
fn plain_at_end(bytes: &[u8], from: usize) -> usize {
    bytes[from..].iter().take_while(|&&byte| is_always_plain(byte)).count()
}

#[inline(always)]
fn is_always_plain(byte: u8) -> bool {
    (b'\r' + 1..0x80).contains(&byte)
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Mark {
    pub offset: usize,
    pub position: Position,
    /// So many bytes from `offset` are plain.
    plain: usize,
}

impl Mark {
    pub const START: Self = Self::new(0, Position { line: 1, column: 1 });

    #[inline(always)]
    pub const fn new(offset: usize, position: Position) -> Self {
        Self { offset, position, plain: 0 }
    }

    #[inline(always)]
    pub fn to_words(self) -> [usize; 4] {
        [self.offset, self.position.line, self.position.column, self.plain]
    }

    #[inline(always)]
    pub fn from_words([offset, line, column, plain]: [usize; 4]) -> Self {
        Self { offset, position: Position { line, column }, plain }
    }

    /// The position of `offset`, if only plain bytes lead there.
    #[inline(always)]
    pub fn known(&self, offset: usize) -> Option<Position> {
        (offset.wrapping_sub(self.offset) <= self.plain).then(|| self.along(offset))
    }

    #[inline(always)]
    fn along(&self, offset: usize) -> Position {
        let Position { line, column } = self.position;
        Position { line, column: column.wrapping_add(offset - self.offset) }
    }

    /// The positions of both ends of a token, which is seldom more than a line or two ahead.
    #[inline(always)]
    pub fn reach_token(&mut self, page: &Page<'_>, start: usize, end: usize) -> Range<Position> {
        loop {
            if start >= self.offset && end.wrapping_sub(self.offset) <= self.plain {
                return self.along(start)..self.along(end);
            }
            let stop = self.offset + self.plain;
            let next = match chunk(page.bytes, stop) {
                Some([b'\n', _]) => stop + 1,
                Some(b"\r\n") => stop + 2,
                _ => break,
            };
            if start.wrapping_sub(next) > FAR {
                break;
            }
            let position = Position { line: self.position.line + 1, column: 1 };
            *self = Self { offset: next, position, plain: page.plain::<Vector>(next) };
        }
        self.reach(page, start.min(page.bytes.len()))..self.reach(page, end.min(page.bytes.len()))
    }

    /// The position of `offset`, which must be in the page. It depends on no byte after the one at
    /// `offset`, so it is the same however much of the input has come. Only the first page can be
    /// gone through backwards.
    #[inline(always)]
    pub fn reach(&mut self, page: &Page<'_>, offset: usize) -> Position {
        if self.known(offset).is_none() {
            // Copies, since a call that saw the caller's fields would keep them out of registers.
            let mut mark = *self;
            mark.move_near::<Vector>(&{ *page }, offset);
            *self = mark;
        }
        self.along(offset)
    }

    /// Moves to where only plain bytes come before `to`.
    #[inline(never)]
    fn move_near<B: Block>(&mut self, page: &Page<'_>, to: usize) {
        if to < self.offset {
            self.retreat(page, to);
        }
        if self.offset < BYTE_ORDER_MARK.len() && (1..=to).contains(&page.origin()) {
            *self = Self { offset: page.origin(), ..Self::START };
        }
        let Page { bytes, counting, .. } = *page;
        let Self { offset: mut at, position: Position { mut line, mut column }, mut plain } = *self;
        while to - at > plain {
            (at, column) = (at + plain, column.wrapping_add(plain));
            if to - at > FAR {
                let breaks = counting.breaks(bytes, at..to);
                if breaks > 0 {
                    (at, line, column) =
                        (counting.start_before(bytes, to, false), line + breaks, 1);
                }
                (at, column) = (to, counting.after(column, &bytes[at..to]));
            }
            while at < to && !is_always_plain(bytes[at]) {
                (line, column) = match counting.is_break(bytes, at) {
                    true => (line + 1, 1),
                    false => (line, counting.after_byte(column, bytes[at])),
                };
                at += 1;
            }
            plain = page.plain::<B>(at);
        }
        *self = Self { offset: at, position: Position { line, column }, plain };
    }

    /// Moves to `to` or a little before it: no further than the start of its line.
    #[cold]
    #[inline]
    fn retreat(&mut self, page: &Page<'_>, to: usize) {
        let Page { bytes, counting, .. } = *page;
        if to < page.origin() {
            *self = Self::START;
            return;
        }
        let start_before = |at_tab| counting.start_before(bytes, to, at_tab).max(page.origin());
        let Position { line, column } = self.position;
        let breaks = counting.breaks(bytes, to..self.offset);
        *self = if breaks > 0 {
            Self::new(start_before(false), Position { line: line - breaks, column: 1 })
        } else {
            // A tab's width is known only from the tab stop before it.
            let passes_tab = counting.has_tab_stops() && bytes[to..self.offset].contains(&b'\t');
            let at = if passes_tab { start_before(true) } else { to };
            let width = counting.after(1, &bytes[at..self.offset]).wrapping_sub(1);
            Self::new(at, Position { line, column: column.wrapping_sub(width) })
        };
    }
}
