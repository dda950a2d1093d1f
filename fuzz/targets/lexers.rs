//! Generated lexers give the interpreter's tokens on any text: whole, partial and in pieces.
//!
//! The input is a byte that chooses a grammar, a byte that chooses where to cut, and the text.

#![no_main]

use std::sync::LazyLock;

use generated_tests::Case;

macro_rules! cases {
    ($($name:ident)*) => {
        static CASES: LazyLock<Vec<Case>> = LazyLock::new(|| vec![$($name::case()),*]);
    };
}

include!(concat!(env!("OUT_DIR"), "/cases.rs"));

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [grammar, cut, text @ ..] = input else { return };
    let (case, cut) = (&CASES[usize::from(*grammar) % CASES.len()], usize::from(*cut));
    // An allocation of exactly this size lets the sanitizer see a read past the end.
    let text: Box<[u8]> = match case.spec.bytes {
        true => text.into(),
        false => String::from_utf8_lossy(text).as_bytes().into(),
    };
    let agreed = case.check(&text);
    agreed.and_cut_at(cut % (text.len() + 1)).and_reads_of(1 + cut % 5);
    agreed.and_feeds(cut as u64).and_wandering(cut as u64);
});
