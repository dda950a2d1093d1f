//! Generated lexers against the interpreter, NFA simulation and the oracle: whole, partial, with
//! peeks and checkpoints, as streams and as feeds. The build script says how to try other grammars.

#![forbid(unsafe_code)]

use generated_tests::{Case, Walks};

macro_rules! cases {
    ($($name:ident)*) => {$(
        #[test]
        fn $name() {
            agrees(&$name::case());
        }
    )*};
}

include!(concat!(env!("OUT_DIR"), "/cases.rs"));

fn agrees(case: &Case) {
    let random = case.spec.texts(1, 60);
    for (index, text) in random.iter().enumerate() {
        let agreed = case.check(text);
        agreed.and_references().and_reads_of(1).and_feeds(index as u64);
        if index % 4 == 0 {
            agreed.and_every_cut();
            case.check(&[text, &b"\n"[..]].concat().repeat(3)).and_resuming();
        }
        // A guard is armed, and a stream drops text, only where there is more of it.
        let (long, seed) = (text.repeat(5), index as u64);
        case.check(&long).and_reads_of(1 + index % 7).and_feeds(seed).and_wandering(seed);
    }
    case.check(&random.concat()).and_reads_of(50);

    let walks = Walks::new(case);
    if case.is_linear() {
        // The first half of a short text often opens what nothing closes.
        for text in random.iter().filter(|text| text.is_ascii() && text.len() < 24).take(3) {
            case.check_linear(&text[..text.len().div_ceil(2)]);
        }
        let pieces = walks.dead_ends();
        for piece in pieces.iter().step_by(pieces.len().div_ceil(8).max(1)) {
            case.check_linear(piece);
            case.check(&piece.repeat(40)).and_reads_of(3).and_feeds(1).and_wandering(1);
        }
    }
    for texts in [walks.transitions(), walks.runs(), walks.rambles(1, 150)] {
        // The slower checks get a sample of the same size in every grammar.
        let stride = texts.len().div_ceil(60);
        for (index, text) in texts.iter().enumerate() {
            let agreed = case.check(text);
            if index % stride == 0 {
                agreed.and_references().and_reads_of(1).and_cut_at(index % (text.len() + 1));
            }
        }
    }
}
