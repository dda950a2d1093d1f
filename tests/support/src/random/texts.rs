//! Random texts that a grammar's rules match, or nearly match.

use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};

use super::patterns::{one_in, pick};
use crate::hir::{self, Around};
use crate::spec::{Closer, Role, RuleSpec, Spec};

const CHARACTERS: &str = "aaabbcksAKSz0_-  \n\r()éяλ😀٣\u{17F}\u{212A}\u{D7FF}\u{E000}\u{10FFFF}\0";

impl Spec {
    /// Texts for this grammar. They are UTF-8 unless it is over bytes.
    pub fn texts(&self, seed: u64, count: usize) -> Vec<Vec<u8>> {
        let rules: Vec<_> = self.rules.iter().map(|rule| self.model(rule)).collect();
        let characters = CHARACTERS.chars().collect();
        let rng = Rng::with_seed(seed);
        let mut writer = Writer { rng, characters, text: Vec::new(), tag: Vec::new() };
        let has_layout = self.variant_for(&Role::Newline).is_some();
        let text = |_| match has_layout {
            true => writer.lines(&rules, self.bytes),
            false => writer.text(&rules, self.bytes, 8),
        };
        (0..count).map(text).collect()
    }

    /// What to take samples of. Closers that are nearly right come before the true one.
    fn model(&self, rule: &RuleSpec) -> Hir {
        let opener = hir::of_rule(self, rule);
        let Some(Closer { body, head, tail }) = &rule.closer else { return opener };
        let closer = |name| hir::parse(self, rule, &format!("{body}{head}(?<{name}>){tail}"));
        let near = (0..2).map(|_| Hir::alternation(vec![closer("near"), Hir::empty()]));
        Hir::concat([opener].into_iter().chain(near).chain([closer("same")]).collect())
    }
}

struct Writer {
    rng: Rng,
    characters: Vec<char>,
    text: Vec<u8>,
    /// The last sample of a group named `tag`.
    tag: Vec<u8>,
}

impl Writer {
    /// Lines that mostly keep to the indentation of an open block, or open one.
    fn lines(&mut self, rules: &[Hir], bytes: bool) -> Vec<u8> {
        let (mut text, mut blocks) = (Vec::new(), vec![String::new()]);
        for _ in 0..self.rng.u32(1..8) {
            let step = pick(&mut self.rng, &[" ", "  ", "  ", "\t", " \t", "        ", " \x0C "]);
            match self.rng.u32(..5) {
                0 | 1 => blocks.push(blocks[blocks.len() - 1].clone() + step),
                2 => blocks.truncate(self.rng.usize(1..=blocks.len())),
                _ => {}
            }
            let is_astray = one_in(&mut self.rng, 8);
            text.extend(if is_astray { step } else { &blocks[blocks.len() - 1] }.bytes());
            text.extend(self.text(rules, bytes, 3));
            text.extend(
                pick(&mut self.rng, &["\n", "\n", "\n", "\r\n", "\n \n", "\r", ""]).bytes(),
            );
        }
        // The lexer reads ahead at a line's start, unless the end is near.
        if self.rng.bool() {
            text.extend([b'\n'].iter().chain(&[b' '; 32]));
        }
        text
    }

    fn text(&mut self, rules: &[Hir], bytes: bool, too_many: u32) -> Vec<u8> {
        for _ in 0..self.rng.u32(1..too_many) {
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

    fn group(&mut self, name: Option<&str>, inside: &Hir) {
        let start = self.text.len();
        match name {
            Some("same") => self.text.extend(&self.tag),
            Some("near") => self.text.extend(&self.tag[..self.rng.usize(..=self.tag.len())]),
            Some(name) if Around::named(name).is_some() && self.rng.bool() => {}
            _ => self.sample(inside),
        }
        if name == Some("tag") {
            self.tag = self.text[start..].to_vec();
        }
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
            HirKind::Capture(capture) => self.group(capture.name.as_deref(), &capture.sub),
            HirKind::Concat(items) => items.iter().for_each(|item| self.sample(item)),
            HirKind::Alternation(items) => {
                let item = self.rng.usize(..items.len());
                self.sample(&items[item]);
            }
        }
    }
}
