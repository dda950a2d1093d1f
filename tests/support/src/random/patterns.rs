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
    /// Look-aheads that end an alternative.
    pub aheads: bool,
    /// Look-behinds, and look-aheads anywhere.
    pub arounds: bool,
    pub possessive: bool,
    /// Groups named `g`, which [`number_groups`] tells apart.
    pub groups: bool,
}

/// Names the first few groups `g1`, `g2` and so on, and leaves the others with no name.
pub(crate) fn number_groups(pattern: &str, count: &mut usize) -> String {
    let mut parts = pattern.split("(?<g>");
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |pattern, part| {
        *count += 1;
        if *count > 4 {
            format!("{pattern}({part}")
        } else {
            format!("{pattern}(?<g{count}>{part}")
        }
    })
}

impl Palette {
    pub fn rule(&self, rng: &mut Rng) -> Pattern {
        let count = pick(rng, &[1, 1, 1, 2]);
        let inner = Self { arounds: false, possessive: false, groups: false, ..self.clone() };
        let mut groups = 0;
        let alternative = |_| Alternative {
            body: self.behinds(rng) + &number_groups(&self.sequence(rng, 2), &mut groups),
            ahead: (self.aheads && one_in(rng, 2)).then(|| LookAhead {
                pattern: if one_in(rng, 4) { inner.item(rng, 1) } else { inner.sequence(rng, 1) },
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

    pub fn behinds(&self, rng: &mut Rng) -> String {
        let count = if self.arounds { pick(rng, &[0, 0, 0, 1, 1, 2]) } else { 0 };
        (0..count).map(|_| format!("(?<{}{})", pick(rng, &["=", "!"]), self.bounded(rng))).collect()
    }

    /// The inside of a look-around.
    fn bounded(&self, rng: &mut Rng) -> String {
        let mut pattern = self.atom(rng);
        for _ in 0..pick(rng, &[0, 0, 1, 1, 2, 3]) {
            pattern += &match rng.u32(..8) {
                0 => format!("|{}", self.atom(rng)),
                1 if !self.looks.is_empty() => pick(rng, &self.looks).to_owned(),
                _ => self.atom(rng) + pick(rng, &["", "", "", "?", "{1,2}", "{0,3}"]),
            };
        }
        pattern
    }

    fn atom(&self, rng: &mut Rng) -> String {
        self.atoms[rng.usize(..self.atoms.len())].clone()
    }

    fn item(&self, rng: &mut Rng, depth: u32) -> String {
        if self.arounds && one_in(rng, 3) {
            return format!("(?{}{})", pick(rng, &["=", "!", "!"]), self.bounded(rng));
        }
        if self.possessive && one_in(rng, 3) {
            return self.atom(rng) + pick(rng, &["++", "*+", "?+", "{0,2}+", "{1,3}+", "{2,}+"]);
        }
        let item = self.repeat(rng, depth);
        if self.groups && one_in(rng, 2) { format!("(?<g>{item})") } else { item }
    }

    fn repeat(&self, rng: &mut Rng, depth: u32) -> String {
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
            return self.atom(rng);
        }
        let swapped = if self.lazy { "(?U:" } else { "(" };
        let open = pick(rng, &["(", "(?:", "(?:", "(?i:", "(?s:", "(?m:", "(?-i:", swapped]);
        let open = if self.groups && rng.bool() { "(?<g>" } else { open };
        let count = rng.u32(1..=2);
        let alternatives: Vec<_> = (0..count).map(|_| self.sequence(rng, depth - 1)).collect();
        format!("{open}{})", alternatives.join("|"))
    }
}
