//! Blocks and runs against the same tests on one byte at a time. Under a memory checker, these also
//! show that no load reads outside its slice.

use lexer_kit::__private::scanning::{Machine, TextOf as Text};
use lexer_kit::__private::{Block, Portable, Vector};
use lexer_kit::{Lex, Lexer};

#[derive(Lexer)]
enum ByVectors {
    #[token("a")]
    A,
}

#[derive(Lexer)]
#[lexer(__profile = generated_tests::Forced)]
enum ByWords {
    #[token("a")]
    A,
}

#[test]
fn vectors_agree_with_bytes() {
    agrees_with_bytes::<Vector>();
}

#[test]
fn words_agree_with_bytes() {
    agrees_with_bytes::<Portable>();
}

#[test]
fn runs_end_where_a_loop_would() {
    runs::<<ByVectors as Lex>::__Machine>();
    runs::<<ByWords as Lex>::__Machine>();
}

#[test]
fn a_run_over_ranges_knows_every_byte_in_every_lane() {
    for (byte, lane) in (0..=255).flat_map(|byte| (0..9).map(move |lane| (byte, lane))) {
        let mut bytes = [b'_'; 24];
        bytes[lane] = byte;
        let text = Text::<<ByVectors as Lex>::__Machine>::new(&bytes, false);
        for ranges in [[(b'0', b'9'), (b'_', b'_')], [(0, 0), (b'_', 0x7F)]] {
            let stays = ranges.iter().any(|&(low, high)| (low..=high).contains(&byte));
            assert_eq!(text.run_within(0, ranges), if stays { 24 } else { lane }, "{bytes:?}");
        }
    }
}

fn agrees_with_bytes<B: Block>() {
    let borders = [0, 1, 0x1F, 0x20, b'a', b'z', 0x7E, 0x7F, 0x80, 0x81, 0xC0, 0xFE, 0xFF];
    for byte in borders {
        check::<B>(|block| block.is(byte), |one| one == byte);
        check::<B>(|block| block.lower().is(byte), |one| one | 0x20 == byte);
        for high in borders.into_iter().filter(|&high| byte <= high && high - byte < 0xFF) {
            check::<B>(|block| block.within(byte, high), |one| (byte..=high).contains(&one));
        }
    }
    check::<B>(|block| block.within(1, 9).and(block.within(5, 0x90)), |one| (5..=9).contains(&one));
    check::<B>(|block| block.is(0).or(block.within(0xF0, 0xFF)), |one| !(1..0xF0).contains(&one));
}

/// Each byte comes in turn, in a lane that moves, after bytes that pass and after bytes that fail.
fn check<B: Block>(on_block: impl Fn(B) -> B, on_byte: impl Fn(u8) -> bool) {
    for passed in [true, false] {
        let Some(filler) = (0..=255).rfind(|&byte| on_byte(byte) != passed) else { continue };
        for byte in 0..=255 {
            let mut bytes = [filler; 16];
            let lane = usize::from(byte) * 7 / 3 % B::LANES;
            bytes[lane] = byte;
            let found = on_block(B::load(&bytes)).first(passed);
            assert_eq!(found, (on_byte(byte) == passed).then_some(lane), "{bytes:?}");
        }
    }
}

/// Sources of each length, with `*/` in each place, from each of the first offsets and past the end.
fn runs<M: Machine>() {
    for (len, stop) in (0..=70).flat_map(|len| (0..=len).map(move |stop| (len, stop))) {
        let byte = |at: usize| b"*/".get(at.wrapping_sub(stop)).copied().unwrap_or(b'7');
        let bytes: Box<[u8]> = (0..len).map(byte).collect();
        let text = Text::<M>::new(&bytes, false);
        for at in 0..=stop.min(2) {
            assert_eq!(text.run_while(at, 0, |block| block.within(b'0', b'9')), stop);
            assert_eq!(text.run_until(at, b'*', |block| block.is(b'*')), stop);
            assert_eq!(text.run_within(at, [(b'0', b'9')]), stop);
            assert_eq!(text.run_to_pair(at, *b"*/"), if stop + 2 <= len { stop } else { len });
            let copies = text.run_copies(at);
            assert!(
                at == stop || copies == stop || (at < copies && copies < stop && copies + 16 > len)
            );
        }
        for at in [len + 1, len + 17, usize::MAX / 2, usize::MAX - 15, usize::MAX] {
            assert_eq!(text.run_until(at, b'*', |block| block.is(b'*')), at);
            assert_eq!(text.run_to_pair(at, *b"*/"), at);
            assert_eq!(text.run_pages(at, 0xD0, 0xD1), at);
        }
    }
}
