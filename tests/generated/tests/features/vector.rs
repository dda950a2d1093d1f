//! Blocks of bytes against the same tests on one byte. Under a memory checker, these also show that
//! no load reads outside its slice.

use lexer_kit::__private::{Block, Portable, Vector};

#[test]
fn vectors_agree_with_bytes() {
    agrees_with_bytes::<Vector>();
}

#[test]
fn words_agree_with_bytes() {
    agrees_with_bytes::<Portable>();
}

#[test]
fn a_load_fits_in_the_slice_or_fails() {
    loads::<Vector>();
    loads::<Portable>();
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
    check::<B>(|block| block.is(0).or(block.within(0xF0, 0xFF)), |one| !(1..0xF0).contains(&one));
}

/// Each byte comes in turn, in a lane that moves, after bytes that pass and after bytes that fail.
fn check<B: Block>(on_block: impl Fn(B) -> B, on_byte: impl Fn(u8) -> bool) {
    for passed in [true, false] {
        let Some(filler) = (0..=255).rfind(|&byte| on_byte(byte) != passed) else { continue };
        for byte in 0..=255 {
            let mut bytes = vec![filler; B::LANES];
            let lane = usize::from(byte) * 7 / 3 % B::LANES;
            bytes[lane] = byte;
            let found = on_block(B::load(&bytes, 0).unwrap()).first(passed);
            assert_eq!(found, (on_byte(byte) == passed).then_some(lane), "{bytes:?}");
        }
    }
}

fn loads<B: Block>() {
    for len in 0..=40 {
        let bytes: Box<[u8]> = (0..len as u8).collect();
        for at in (0..60).chain(usize::MAX - 40..=usize::MAX).chain([usize::MAX / 2]) {
            let lane = B::load(&bytes, at).map(|block| block.within(0, 100).first(false));
            let fits = at.checked_add(B::LANES).is_some_and(|end| end <= len);
            assert_eq!(lane, fits.then_some(None), "{at} of {len}");
        }
    }
}
