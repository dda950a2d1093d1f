//! The hidden API is safe to call, so wrong use of it may panic, but never yields a bad slice.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lexer_kit::__private::{Block, Profile};
use lexer_kit::{Lexer, Modal, Stream};

use crate::modes::{Mode, Script};

thread_local!(static LANE: Cell<usize> = const { Cell::new(0) });

/// A block that ends every run at any offset, so that generated code hands the runtime wild ones.
#[derive(Clone, Copy)]
pub struct Liar;

impl Profile for Liar {
    type Block = Self;
}

impl Block for Liar {
    const LANES: usize = 16;

    fn load(_: &[u8; 16]) -> Self {
        Self
    }

    fn and(self, _: Self) -> Self {
        Self
    }

    fn lower(self) -> Self {
        self
    }

    fn is(self, _: u8) -> Self {
        self
    }

    fn within(self, _: u8, _: u8) -> Self {
        self
    }

    fn or(self, _: Self) -> Self {
        self
    }

    fn first(self, _: bool) -> Option<usize> {
        Some(LANE.get())
    }
}

#[derive(Lexer)]
#[lexer(__profile = Liar)]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("if")]
    #[token("reinterpret_cast")]
    Keyword,
    #[regex(r"<|<[^>]*>>>\b|[0-9]+(?!é)")]
    Other,
}

#[test]
fn wild_offsets_never_become_slices() {
    let mut panics = 0;
    for text in
        ["abcdefghijklmnopqrstuvé🦀", "<abcdefghijklmnopqrstué🦀", "0123456789012345678901é🦀"]
    {
        let text: Box<str> = text.into();
        for lane in (0..32).chain([1000, usize::MAX / 2]) {
            LANE.set(lane);
            let mut lexer = Token::lexer(&text);
            let _ = catch_unwind(AssertUnwindSafe(|| lexer.next()));
            for read in [Lexer::slice, Lexer::remainder] {
                match catch_unwind(AssertUnwindSafe(|| read(&lexer))) {
                    Ok(slice) => assert_inside(slice, &text),
                    Err(_) => panics += 1,
                }
            }
            let mut stream = Stream::<Token, _>::new(text.as_bytes());
            let first = || Some(stream.next_token().ok()??.1.slice().to_owned());
            if let Ok(Some(slice)) = catch_unwind(AssertUnwindSafe(first)) {
                assert!(text.contains(std::str::from_utf8(slice.as_bytes()).unwrap()));
            }
        }
    }
    assert!(panics > 0, "no wild offset got as far as the lexer");
}

fn assert_inside(slice: &str, text: &str) {
    let start = slice.as_ptr().addr().wrapping_sub(text.as_ptr().addr());
    assert!(text.get(start..start + slice.len()).is_some());
}

#[test]
fn a_wild_mode_is_main() {
    assert_eq!(Script::__mode(u8::MAX), Mode::Main);
}

#[test]
fn a_reader_that_claims_too_much_adds_only_its_buffer() {
    struct Boaster(bool);

    impl std::io::Read for Boaster {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            buffer.fill(b'a');
            Ok(if std::mem::take(&mut self.0) { usize::MAX } else { 0 })
        }
    }

    let mut stream = Stream::<Script, _>::new(Boaster(true));
    let (token, place) = stream.next_token().unwrap().unwrap();
    assert_eq!((token, place.slice().trim_matches('a')), (Ok(Script::Name), ""));
}
