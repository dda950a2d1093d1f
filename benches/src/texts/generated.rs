//! Made-up words, and texts of tiny tokens in random order. The seed is fixed. Each text has about a million tokens,
//! too many for a branch predictor to learn.

use crate::texts::text::Text;
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

const BYTES: usize = 2_000_000;

/// A linear congruential generator, so that no library's next version can change the texts.
#[derive(Default)]
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005);
        self.0 = self.0.wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }
}

/// Distinct words of small letters, in order.
pub fn words(count: usize, lengths: RangeInclusive<usize>) -> BTreeSet<String> {
    let mut random = Random::default();
    let mut words = BTreeSet::new();
    while words.len() < count {
        let length = lengths.start() + random.below(lengths.clone().count());
        words.insert((0..length).map(|_| char::from(b'a' + random.below(26) as u8)).collect());
    }
    words
}

/// `[[7,-31,204],[0.5,88],…]`
pub fn numbers() -> Text {
    let mut random = Random::default();
    let mut text = String::from("[[0");
    while text.len() < BYTES {
        text += if random.below(6) == 0 { "],[" } else { "," };
        if random.below(8) == 0 {
            text.push('-');
        }
        let bound = [10, 100, 1000][random.below(3)];
        text += &random.below(bound).to_string();
        if random.below(5) == 0 {
            text += &format!(".{}", random.below(100));
        }
    }
    (text + "]]").into()
}

/// C's punctuators, with no space between them.
pub fn punctuation() -> Text {
    let all = "( ) [ ] { } ; , . -> ++ -- & * + - ~ ! / % << >> < > <= >= == != ^ | && || ? : = \
               += -= *= /= |= &= <<= >>=";
    let all: Vec<_> = all.split(' ').collect();
    let mut random = Random::default();
    let mut text = String::new();
    while text.len() < BYTES {
        let next = all[random.below(all.len())];
        let opens_comment = text.ends_with('/') && next.starts_with(['/', '*']);
        if !opens_comment {
            text += next;
        }
    }
    text.into()
}
