//! Random regexes, over so few characters that they often overlap.

use fastrand::Rng;

use crate::spec::{Alternative, LookAhead, Pattern};

pub(crate) fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

pub(crate) fn one_in(rng: &mut Rng, count: u32) -> bool {
    rng.u32(..count) == 0
}

/// What a grammar's regexes are made of.
#[derive(Clone, Default)]
pub(crate) struct Palette {
    /// Regexes for one symbol each, and references to subpatterns.
    pub atoms: Vec<String>,
    /// Anchors and word boundaries.
    pub looks: Vec<&'static str>,
    pub lazy: bool,
    pub aheads: bool,
}

impl Palette {
    pub fn rule(&self, rng: &mut Rng) -> Pattern {
        let count = pick(rng, &[1, 1, 1, 2]);
        let alternative = |_| Alternative {
            body: self.sequence(rng, 2),
            ahead: (self.aheads && one_in(rng, 2)).then(|| LookAhead {
                pattern: if one_in(rng, 4) { self.item(rng, 1) } else { self.sequence(rng, 1) },
                negated: rng.bool(),
            }),
        };
        Pattern::Regex((0..count).map(alternative).collect())
    }

    /// A regex with no top-level `|`, which can't match the empty string.
    pub fn sequence(&self, rng: &mut Rng, depth: u32) -> String {
        let mut items: Vec<_> = (0..rng.u32(..3)).map(|_| self.item(rng, depth)).collect();
        let required = self.operand(rng, depth) + pick(rng, &["", "", "+"]);
        items.insert(rng.usize(..=items.len()), required);
        items.concat()
    }

    fn item(&self, rng: &mut Rng, depth: u32) -> String {
        if !self.looks.is_empty() && one_in(rng, 3) {
            return pick(rng, &self.looks).into();
        }
        let operand = match rng.u32(..8) {
            0 if depth > 0 => {
                format!("(?:{}|{})", self.item(rng, depth - 1), self.item(rng, depth - 1))
            }
            _ => self.operand(rng, depth),
        };
        let repeat = pick(rng, &["", "", "", "*", "*", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}"]);
        let is_lazy = self.lazy && !repeat.is_empty() && rng.bool();
        operand + repeat + if is_lazy { "?" } else { "" }
    }

    fn operand(&self, rng: &mut Rng, depth: u32) -> String {
        if depth == 0 || !one_in(rng, 4) {
            return self.atoms[rng.usize(..self.atoms.len())].clone();
        }
        let swapped = if self.lazy { "(?U:" } else { "(" };
        let open = pick(rng, &["(", "(?:", "(?:", "(?i:", "(?s:", "(?m:", "(?-i:", swapped]);
        let count = rng.u32(1..=2);
        let alternatives: Vec<_> = (0..count).map(|_| self.sequence(rng, depth - 1)).collect();
        format!("{open}{})", alternatives.join("|"))
    }
}
