//! Random texts that a grammar's rules match, or nearly match.

use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};

use crate::oracle::plain_hir;
use crate::patterns::{one_in, pick};
use crate::spec::Spec;

const CHARACTERS: &str = "aaabbcksAKSz0_-  \n\r()éяλ😀٣\u{17F}\u{212A}\u{D7FF}\u{E000}\u{10FFFF}\0";

impl Spec {
    /// Texts for this grammar. They are UTF-8 unless it is over bytes.
    pub fn texts(&self, seed: u64, count: usize) -> Vec<Vec<u8>> {
        let rules: Vec<_> = self.rules.iter().map(|rule| plain_hir(self, rule)).collect();
        let characters = CHARACTERS.chars().collect();
        let mut writer = Writer { rng: Rng::with_seed(seed), characters, text: Vec::new() };
        (0..count).map(|_| writer.text(&rules, self.bytes)).collect()
    }
}

struct Writer {
    rng: Rng,
    characters: Vec<char>,
    text: Vec<u8>,
}

impl Writer {
    fn text(&mut self, rules: &[Hir], bytes: bool) -> Vec<u8> {
        for _ in 0..self.rng.u32(1..8) {
            let start = self.text.len();
            if !one_in(&mut self.rng, 5) {
                let rule = self.rng.usize(..rules.len());
                self.sample(&rules[rule]);
            }
            match self.rng.u32(..8) {
                0 => self.text.truncate(self.rng.usize(start..=self.text.len())),
                1 => self.text[start..].make_ascii_uppercase(),
                2 => self.text.extend_from_within(start..),
                3 if bytes => self.text.push(pick(&mut self.rng, b"\xFF\x80\xC3\xA9")),
                3 | 4 => self.character(|_| true, 'a'),
                5 => self.text.push(b' '),
                _ => {}
            }
        }
        let text = std::mem::take(&mut self.text);
        if bytes { text } else { String::from_utf8_lossy(&text).into_owned().into_bytes() }
    }

    fn character(&mut self, fits: impl Fn(char) -> bool, fallback: char) {
        let fitting: Vec<_> = self.characters.iter().copied().filter(|&c| fits(c)).collect();
        let c = self.rng.choice(fitting).filter(|_| !one_in(&mut self.rng, 8)).unwrap_or(fallback);
        self.text.extend(c.to_string().bytes());
    }

    /// Appends a match of `hir`, if its conditions happen to hold.
    fn sample(&mut self, hir: &Hir) {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(literal) => self.text.extend(&literal.0),
            HirKind::Class(Class::Unicode(class)) => {
                let Some(range) = self.rng.choice(class.ranges()) else { return };
                let edge = pick(&mut self.rng, &[range.start(), range.end()]);
                self.character(|c| class.iter().any(|r| (r.start()..=r.end()).contains(&c)), edge);
            }
            HirKind::Class(Class::Bytes(class)) => {
                let Some(range) = self.rng.choice(class.ranges()) else { return };
                self.text.push(self.rng.u8(range.start()..=range.end()));
            }
            HirKind::Repetition(repeat) => {
                // Runs of one class get long enough to cross the width of a vector twice.
                let is_run = matches!(repeat.sub.kind(), HirKind::Class(_) | HirKind::Literal(_));
                let spread = if is_run && one_in(&mut self.rng, 6) { 40 } else { 3 };
                let count = self.rng.u32(repeat.min..=repeat.max.unwrap_or(repeat.min + spread));
                (0..count).for_each(|_| self.sample(&repeat.sub));
            }
            HirKind::Capture(capture) => self.sample(&capture.sub),
            HirKind::Concat(items) => items.iter().for_each(|item| self.sample(item)),
            HirKind::Alternation(items) => {
                let item = self.rng.usize(..items.len());
                self.sample(&items[item]);
            }
        }
    }
}
