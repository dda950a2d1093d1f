//! Random patterns over a few letters, as trees, with a plain backtracking matcher as their oracle.

use std::fmt::{self, Display, Formatter};

use fastrand::Rng;
use lexer_core::Encoding;

pub const LETTERS: [&[u8]; 4] = [b"a", b"b", b"-", "é".as_bytes()];

#[derive(Clone, Copy, PartialEq)]
pub enum Greed {
    Greedy,
    Lazy,
    Possessive,
}

pub enum Tree {
    /// Its spelling and its members.
    Class(&'static str, &'static str),
    Anchor(&'static str),
    Around {
        behind: bool,
        holds: bool,
        body: Box<Tree>,
    },
    Concat(Vec<Tree>),
    Either(Vec<Tree>),
    Repeat {
        body: Box<Tree>,
        min: usize,
        max: Option<usize>,
        greed: Greed,
    },
    Group(usize, Box<Tree>),
}

/// What a random pattern may have.
#[derive(Clone, Copy, Default)]
pub struct Forms {
    pub unbounded: bool,
    pub lazy: bool,
    pub possessive: bool,
    pub around: bool,
    pub groups: bool,
    /// Repeats of what can be empty, on which engines differ.
    pub empty_loops: bool,
}

struct Maker<'a> {
    rng: &'a mut Rng,
    groups: usize,
}

impl Maker<'_> {
    fn class(&mut self) -> Tree {
        let classes = [
            ("a", "a"),
            ("b", "b"),
            ("-", "-"),
            ("é", "é"),
            ("[ab]", "ab"),
            ("[^a]", "b-é"),
            (".", "ab-é"),
        ];
        let (text, members) = self.rng.choice(classes).unwrap();
        Tree::Class(text, members)
    }

    fn around(&mut self, behind: bool) -> Tree {
        Tree::Around {
            behind,
            holds: self.rng.bool(),
            body: Box::new(self.tree(2, Forms::default())),
        }
    }

    fn tree(&mut self, depth: usize, forms: Forms) -> Tree {
        let items = |maker: &mut Self| {
            (0..maker.rng.usize(2..4)).map(|_| maker.tree(depth - 1, forms)).collect()
        };
        match if depth == 0 { 0 } else { self.rng.u8(..14) } {
            1..=3 => Tree::Concat(items(self)),
            4..=5 => Tree::Either(items(self)),
            6..=8 => self.repeat(depth, forms),
            9 => Tree::Anchor(self.rng.choice(["^", "$", r"\b", r"\B"]).unwrap()),
            10 if forms.around => self.around(false),
            11.. if forms.groups => {
                self.groups += 1;
                Tree::Group(self.groups - 1, Box::new(self.tree(depth, forms)))
            }
            _ => self.class(),
        }
    }

    fn repeat(&mut self, depth: usize, forms: Forms) -> Tree {
        let counts = [(0, Some(1)), (1, Some(2)), (2, Some(2)), (0, None), (1, None), (0, None)];
        let (min, max) = counts[self.rng.usize(..if forms.unbounded { 6 } else { 3 })];
        let greed = match self.rng.u8(..3) {
            0 if forms.lazy => Greed::Lazy,
            1 if forms.possessive => Greed::Possessive,
            _ => Greed::Greedy,
        };
        let mut body =
            if greed == Greed::Possessive { self.class() } else { self.tree(depth - 1, forms) };
        if body.may_be_empty() && !forms.empty_loops {
            body = Tree::Concat(vec![body, self.class()]);
        }
        Tree::Repeat { body: Box::new(body), min, max, greed }
    }
}

impl Tree {
    /// A pattern that can't match the empty string.
    pub fn random(rng: &mut Rng, forms: Forms) -> Self {
        let mut maker = Maker { rng, groups: 0 };
        let behinds = if forms.around { maker.rng.usize(..3) } else { 0 };
        let mut items: Vec<_> = (0..behinds).map(|_| maker.around(true)).collect();
        items.extend([maker.tree(3, forms), maker.tree(2, forms)]);
        if items.iter().all(Self::may_be_empty) {
            items.push(maker.class());
        }
        Self::Concat(items)
    }

    fn may_be_empty(&self) -> bool {
        match self {
            Self::Class(..) => false,
            Self::Anchor(_) | Self::Around { .. } => true,
            Self::Concat(items) => items.iter().all(Self::may_be_empty),
            Self::Either(items) => items.iter().any(Self::may_be_empty),
            Self::Repeat { body, min, .. } => *min == 0 || body.may_be_empty(),
            Self::Group(_, body) => body.may_be_empty(),
        }
    }

    /// Where each way to match from `at` ends, the preferred one first.
    pub fn ends(&self, text: &str, at: usize) -> Vec<usize> {
        let only_if = |holds: bool| Vec::from_iter(holds.then_some(at));
        match self {
            Self::Class(_, members) => {
                let next = text[at..].chars().next().filter(|&c| members.contains(c));
                Vec::from_iter(next.map(|c| at + c.len_utf8()))
            }
            Self::Anchor("^") => only_if(at == 0),
            Self::Anchor("$") => only_if(at == text.len()),
            Self::Anchor(boundary) => {
                let differs = text[..at].ends_with(char::is_alphabetic)
                    != text[at..].starts_with(char::is_alphabetic);
                only_if(differs == (*boundary == r"\b"))
            }
            Self::Around { behind: false, holds, body } => {
                only_if(body.ends(text, at).is_empty() != *holds)
            }
            Self::Around { holds, body, .. } => {
                let mut starts = (0..=at).filter(|&start| text.is_char_boundary(start));
                only_if(starts.any(|start| body.ends(text, start).contains(&at)) == *holds)
            }
            Self::Concat(items) => items.iter().fold(vec![at], |starts, item| {
                starts.into_iter().flat_map(|at| item.ends(text, at)).collect()
            }),
            Self::Either(items) => items.iter().flat_map(|item| item.ends(text, at)).collect(),
            Self::Repeat { body, min, max, greed } => {
                body.repeated(text, at, *min, max.unwrap_or(usize::MAX), *greed)
            }
            Self::Group(_, body) => body.ends(text, at),
        }
    }

    fn repeated(&self, text: &str, at: usize, min: usize, max: usize, greed: Greed) -> Vec<usize> {
        let next = if max == 0 { Vec::new() } else { self.ends(text, at) };
        let rest = |at| self.repeated(text, at, min.saturating_sub(1), max - 1, greed);
        let mut ends: Vec<_> = next.into_iter().flat_map(rest).collect();
        match greed {
            _ if min > 0 => {}
            Greed::Lazy => ends.insert(0, at),
            Greed::Possessive if !ends.is_empty() => {}
            _ => ends.push(at),
        }
        ends
    }
}

impl Display for Tree {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Class(text, _) | Self::Anchor(text) => f.write_str(text),
            Self::Around { behind, holds, body } => write!(
                f,
                "(?{}{}{body})",
                if *behind { "<" } else { "" },
                if *holds { '=' } else { '!' }
            ),
            Self::Concat(items) => items.iter().try_for_each(|item| item.fmt(f)),
            Self::Either(items) => {
                write!(f, "(?:{})", Vec::from_iter(items.iter().map(Self::to_string)).join("|"))
            }
            Self::Repeat { body, min, max, greed } => {
                let max = max.map_or(String::new(), |max| max.to_string());
                write!(f, "(?:{body}){{{min},{max}}}{}", ["", "?", "+"][*greed as usize])
            }
            Self::Group(number, body) => write!(f, "(?<g{number}>{body})"),
        }
    }
}

/// Every text of up to `longest` letters.
pub fn short_texts(longest: usize) -> Vec<String> {
    let texts = crate::all_texts(&LETTERS, longest).into_iter();
    texts.map(|(_, text)| String::from_utf8(text).unwrap()).collect()
}

/// Bytes for one seed in five. Unicode's word boundaries take too much work there.
pub fn encoding(seed: u64, patterns: &str) -> Encoding {
    let has_boundary = patterns.contains(r"\b") || patterns.contains(r"\B");
    if seed % 5 == 0 && !has_boundary { Encoding::Bytes } else { Encoding::Utf8 }
}
