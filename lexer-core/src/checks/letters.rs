//! The symbols that a search over inputs has to try.

use crate::dfa::RankedNfa;
use crate::grammar::Encoding;
use crate::nfa::ClassId;
use crate::support::ordered::sort_by;
use crate::syntax::Side;

/// One symbol of input, as all that the automata can tell about it.
#[derive(Clone, Copy)]
pub(super) struct Letter {
    pub class: ClassId,
    pub example: u32,
    pub side: Side,
}

/// Those that read best come first.
pub(super) fn letters(ranked: &RankedNfa) -> Vec<Letter> {
    let alphabet = &ranked.alphabet;
    let mut examples: Vec<_> =
        alphabet.classes().map(|class| (alphabet.example(class), class)).collect();
    sort_by(&mut examples, Ord::cmp);
    let mut letters = Vec::new();
    for ((_, example), class) in examples {
        let sides: &[Side] = match (alphabet.encoding(), example) {
            _ if ranked.nfa.looks.is_empty() => &[Side::Other],
            // One byte doesn't tell what character it starts, if any, so that is guessed too.
            (Encoding::Bytes, 0xC2..=0xF4) if ranked.nfa.decoders.is_some() => {
                &[Side::Other, Side::UnicodeWord, Side::Invalid]
            }
            (Encoding::Bytes, 0x80..) => &[Side::Invalid],
            _ => &[char::from_u32(example).map_or(Side::Other, Side::of)],
        };
        letters.extend(sides.iter().map(|&side| Letter { class, example, side }));
    }
    letters
}
