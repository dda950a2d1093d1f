//! Random grammars that each lean on one group of features, and sometimes have the others too.

use fastrand::Rng;

use super::closers;
use super::patterns::{Palette, one_in, pick};
use super::plain::{ASCII, BYTES, PUNCTUATION, UNICODE};
use crate::spec::{Pattern, RuleSpec, Spec};

/// Those that `fancy-regex` has too.
const LOOKS: &[&str] = &["^", "$", "(?m:^)", "(?m:$)", r"\b", r"\B"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// Modes that inherit, may end or fall through, and variants with roles.
    Modes,
    /// `after`, `not_after` and `when`.
    Conditions,
    Layout,
    /// Look-behinds, and look-aheads inside a pattern.
    Arounds,
    /// `matching = first`, with possessive repeats.
    First,
    Groups,
    /// Back-references.
    Closers,
}

impl Family {
    pub const ALL: [Self; 7] = {
        use Family::*;
        [Modes, Conditions, Layout, Arounds, First, Groups, Closers]
    };

    /// A grammar that compiles, and is small enough to do so quickly.
    pub fn valid(self, seed: u64) -> Spec {
        let rng = &mut Rng::with_seed(seed << 3 | self as u64);
        let has = Self::ALL.map(|family| family == self || one_in(rng, 6));
        let has = |family: Self| has[family as usize];

        let mut spec = Spec { ignore_case: one_in(rng, 12), ..Spec::empty(rng) };
        spec.perl_order = has(Self::First);
        spec.first_wins &= !spec.perl_order;
        let palette = Palette {
            arounds: has(Self::Arounds),
            possessive: spec.perl_order,
            groups: has(Self::Groups),
            ..palette(rng, spec.bytes)
        };
        let is_about_patterns = matches!(self, Self::Arounds | Self::First | Self::Groups);
        if one_in(rng, if is_about_patterns { 5 } else { 2 }) {
            spec.add_keywords(rng);
        }
        for _ in 0..rng.u32(1..4) + u32::from(is_about_patterns) {
            spec.rules.push(RuleSpec::new(palette.rule(rng)));
        }
        for _ in 0..rng.u32(..3) {
            spec.rules.push(RuleSpec::new(Pattern::Literal(pick(rng, PUNCTUATION).into())));
        }
        for _ in 0..if has(Self::Closers) { rng.u32(1..3) } else { 0 } {
            spec.rules.push(closers::rule(rng, &palette, spec.bytes));
        }

        rng.shuffle(&mut spec.rules);
        let has_context = [Self::Modes, Self::Conditions, Self::Layout].into_iter().any(has);
        if has(Self::Modes) || has_context && one_in(rng, 3) {
            spec.add_modes(rng);
            spec.declare_modes(rng);
        }
        spec.add_variants(rng);
        if has(Self::Layout) {
            spec.add_layout(rng);
        }
        if has_context {
            spec.add_roles(rng);
        }
        if has(Self::Conditions) {
            spec.add_conditions(rng);
        }
        for rule in spec.rules.iter_mut().filter(|_| has(Self::First)) {
            rule.priority = None;
        }
        spec.repaired(seed)
    }
}

fn palette(rng: &mut Rng, bytes: bool) -> Palette {
    let mut atoms: Vec<_> = (0..5).map(|_| pick(rng, ASCII)).collect();
    atoms.extend((0..rng.u32(..3)).map(|_| pick(rng, UNICODE)));
    atoms.extend(bytes.then(|| pick(rng, BYTES)));
    Palette {
        atoms: atoms.into_iter().map(Into::into).collect(),
        looks: (0..pick(rng, &[0, 0, 0, 0, 1, 2])).map(|_| pick(rng, LOOKS)).collect(),
        lazy: one_in(rng, 3),
        aheads: one_in(rng, 5),
        ..Palette::default()
    }
}
