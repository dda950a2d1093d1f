//! Random grammars of patterns, keywords and modes, which the other families build on.

use fastrand::Rng;
use lexer_core::{ErrorKind, Origin};

use super::patterns::{Palette, one_in, pick};
use crate::spec::{Change, Pattern, RuleSpec, Spec, Subpattern};

pub(super) const ASCII: &[&str] = &[
    "a",
    "a",
    "b",
    "b",
    "c",
    "k",
    "s",
    "0",
    "-",
    "[ ]",
    r"\n",
    "[ab]",
    "[a-c]",
    "[a-z]",
    "[0-9]",
    "[^a]",
    r"[^b\n]",
    ".",
    r"\s",
    "[A-Z_]",
    "[[:alnum:]]",
    "[a-z&&[^b]]",
];
pub(super) const UNICODE: &[&str] =
    &["é", "я", "😀", "ſ", "[а-яё]", r"\p{Greek}", r"[^\x00-\x7F]", r"[é-\u{E000}]", r"\d"];
/// These are slow for the oracle to compile, so they are rare.
const LARGE: &[&str] = &[r"\w", r"\p{L}", r"\p{Lu}", r"\W"];
pub(super) const BYTES: &[&str] = &[r"(?-u:\xFF)", r"(?-u:[\x80-\xBF])", "(?s-u:.)", "(?-u:[^a])"];
const LOOKS: &[&str] = &[
    "^",
    "$",
    r"\A",
    r"\z",
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"\b",
    r"\b",
    r"\B",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"\b{start}",
    r"\b{end}",
    r"\b{start-half}",
    r"\b{end-half}",
];
const IDENTIFIERS: &[&str] = &[
    "[a-z]+",
    "[a-zA-Z]+",
    "[a-zA-Z_][a-zA-Z0-9_]*",
    "[a-zA-Z_][a-zA-Z0-9_]*",
    "(?i)[a-z]+",
    "[a-zA-Zа-яéſ]+",
    "[^ -]+",
    "[a-k]+",
    "[A-Z][a-z]*",
];
const KEYWORDS: &[&str] = &[
    "a",
    "as",
    "ask",
    "k",
    "ks",
    "ab",
    "abc",
    "b0",
    "Ask",
    "AS",
    "sss",
    "back",
    "a-b",
    "a_b",
    "ſa",
    "яa",
    "abcabcabc",
    "backbackbackbacks",
];
pub(super) const PUNCTUATION: &[&str] =
    &["-", "--", "-a", "0", " ", "\n", "\r\n", "é", "😀", "ab", "aab"];

impl Spec {
    /// A grammar that compiles, and is small enough to do so quickly. The same seed always gives
    /// the same one.
    pub fn valid(seed: u64) -> Self {
        Self::random(seed).repaired(seed)
    }

    /// Settles its ties, and replaces the rules that make it large.
    pub(super) fn repaired(self, seed: u64) -> Self {
        let mut spec = self;
        loop {
            let mut grammar = spec.to_grammar();
            grammar.limits.dfa_states = 1500;
            let Err(errors) = grammar.compile() else { return spec };
            let Origin::Rule(rule) = errors[0].origin else {
                panic!("seed {seed}: {errors}\n{}", spec.to_enum("Token"))
            };
            let rule = rule.index();
            match errors[0].kind {
                ErrorKind::Tie { priority, .. } => spec.rules[rule].priority = Some(priority + 1),
                ErrorKind::TooLarge { .. } if spec.rules[rule].pattern.source() != b"a+b" => {
                    spec.rules[rule].pattern = Pattern::regex("a+b");
                    spec.rules[rule].closer = None;
                }
                _ => panic!("seed {seed}: {errors}\n{}", spec.to_enum("Token")),
            }
        }
    }

    /// A grammar that can have ties or pass a limit, and has no other mistake.
    pub fn random(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let mut spec = Self::empty(rng);
        let mut atoms: Vec<_> = (0..6).map(|_| pick(rng, ASCII)).collect();
        atoms.extend((0..rng.u32(..3)).map(|_| pick(rng, UNICODE)));
        atoms.extend(one_in(rng, 12).then(|| pick(rng, LARGE)));
        atoms.extend(spec.bytes.then(|| pick(rng, BYTES)));
        let palette = spec.palette(rng, &atoms);

        let has_keywords = rng.bool();
        if has_keywords {
            spec.add_keywords(rng);
        }
        for _ in 0..if has_keywords { rng.u32(..3) } else { rng.u32(1..5) } {
            let rule = RuleSpec::new(palette.rule(rng));
            spec.rules.push(RuleSpec { ignore_case: one_in(rng, 8), ..rule });
        }
        for _ in 0..rng.u32(..3) {
            spec.rules.push(RuleSpec::new(Pattern::Literal(pick(rng, PUNCTUATION).into())));
        }
        if spec.bytes && rng.bool() {
            let patterns = [Pattern::Literal(b"k\xFF".into()), Pattern::regex(r"\xC3[^k]?")];
            let rule = RuleSpec::new(patterns[rng.usize(..2)].clone());
            spec.rules.push(RuleSpec { byte_string: true, ignore_case: rng.bool(), ..rule });
        }
        spec.finish(rng)
    }

    /// As [`random`](Self::random), but its rules tell apart only `a`, `b`, `-`, `é`, line breaks
    /// and word characters, so that all short texts can be tried.
    pub fn tiny(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let mut spec = Self::empty(rng);
        let atoms = ["a", "a", "b", "[ab]", "[ab]", pick(rng, &["-", "é", r"\n", "[^a]", "."])];
        let palette = spec.palette(rng, &atoms);
        for _ in 0..rng.u32(2..5) {
            spec.rules.push(RuleSpec::new(match rng.u32(..5) {
                0 => Pattern::Literal(pick(rng, &["a", "b", "ab", "aa", "é"]).into()),
                _ => palette.rule(rng),
            }));
        }
        spec.finish(rng)
    }

    pub(super) fn empty(rng: &mut Rng) -> Self {
        Self { bytes: one_in(rng, 4), first_wins: one_in(rng, 5), ..Self::default() }
    }

    /// Chooses the features of the regexes, and defines subpatterns for them to use.
    fn palette(&mut self, rng: &mut Rng, atoms: &[&str]) -> Palette {
        let mut palette = Palette {
            atoms: atoms.iter().map(|&atom| atom.into()).collect(),
            looks: (0..pick(rng, &[0, 0, 0, 1, 3])).map(|_| pick(rng, LOOKS)).collect(),
            lazy: one_in(rng, 3),
            aheads: one_in(rng, 3),
            ..Palette::default()
        };
        if !one_in(rng, 4) {
            return palette;
        }
        let [w, x, y, z] = [(); 4].map(|()| palette.sequence(rng, 0));
        // A plain regex for a recursion has the same language but not the same preferences, which
        // matter beside a lazy repeat.
        let definitions = match if palette.lazy { 0 } else { rng.u32(..5) } {
            0 => vec![(format!("{w}|{x}(?&q)"), format!("{w}|{x}(?:{y})")), (y.clone(), y)],
            1 => vec![(format!("{x}(?&p)|{y}"), format!("(?:{x})*{y}"))],
            2 => vec![(format!("(?&p){x}|{y}"), format!("{y}(?:{x})*"))],
            3 => vec![
                (format!("{x}(?&q)|{y}"), format!("(?:{x}{z})*(?:{x}{w}|{y})")),
                (format!("{z}(?&p)|{w}"), format!("(?:{z}{x})*(?:{z}{y}|{w})")),
            ],
            _ => vec![
                (format!("(?&q){x}|{y}"), format!("(?:{w}{x}|{y})(?:{z}{x})*")),
                (format!("(?&p){z}|{w}"), format!("(?:{y}{z}|{w})(?:{x}{z})*")),
            ],
        };
        for (name, (pattern, plain)) in ["p", "q"].into_iter().zip(definitions) {
            self.subpatterns.push(Subpattern { name: name.into(), pattern, plain });
            palette.atoms.push(format!("(?&{name})"));
        }
        palette
    }

    pub(super) fn add_keywords(&mut self, rng: &mut Rng) {
        for _ in 0..pick(rng, &[1, 1, 2]) {
            let end = pick(rng, &["", "", "", "", "", r"\b", "-?"]);
            self.rules.push(RuleSpec::new(Pattern::regex(pick(rng, IDENTIFIERS).to_owned() + end)));
        }
        let ignore_case = pick(rng, &[[false, false], [true, true], [false, true]]);
        for _ in 0..rng.u32(1..7) {
            let word = pick(rng, KEYWORDS);
            let pattern = match rng.u32(..10) {
                0 => Pattern::regex(format!("{word}|{}", pick(rng, KEYWORDS))),
                1 => Pattern::regex(format!("{word}{}", pick(rng, &["s?", "[ab]", "(?i:k)"]))),
                _ => Pattern::Literal(word.into()),
            };
            self.rules.push(RuleSpec {
                ignore_case: pick(rng, &ignore_case),
                byte_string: self.bytes
                    && word.is_ascii()
                    && pattern.source().is_ascii()
                    && rng.bool(),
                ..RuleSpec::new(pattern)
            });
        }
    }

    /// Gives the rules their variants, priorities and modes.
    fn finish(mut self, rng: &mut Rng) -> Self {
        rng.shuffle(&mut self.rules);
        if one_in(rng, 4) {
            self.add_modes(rng);
        }
        self.add_variants(rng);
        self
    }

    pub(super) fn add_variants(&mut self, rng: &mut Rng) {
        let mut variant = 0;
        for (index, rule) in self.rules.iter_mut().enumerate() {
            rule.priority = one_in(rng, 6).then(|| rng.usize(..7));
            // A skip is always a regex.
            if index == 0 || matches!(rule.pattern, Pattern::Literal(_)) || !one_in(rng, 6) {
                rule.variant = Some(variant);
                variant += usize::from(!one_in(rng, 6));
            }
        }
        self.rules.sort_by_key(|rule| rule.variant);
    }

    pub(super) fn add_modes(&mut self, rng: &mut Rng) {
        let count = rng.usize(2..=3);
        for rule in &mut self.rules {
            rule.modes = (0..count).filter(|_| !one_in(rng, 3)).collect();
            rule.modes.extend(rule.modes.is_empty().then_some(0));
            let target = rng.usize(..count);
            let change = pick(rng, &[Change::Push(target), Change::Goto(target), Change::Pop]);
            rule.change = one_in(rng, 5).then_some(change);
            rule.more = one_in(rng, 6);
        }
        for mode in 1..count {
            for (text, from, change) in
                [("(", mode - 1, Change::Push(mode)), (")", mode, Change::Pop)]
            {
                let rule = RuleSpec::new(Pattern::Literal(text.into()));
                let (modes, change) = (vec![from], Some(change));
                self.rules.push(RuleSpec { modes, change, more: one_in(rng, 4), ..rule });
            }
        }
    }
}
