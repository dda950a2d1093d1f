//! Random modes, conditions, roles and layout, for a grammar that has its rules.

use fastrand::Rng;

use super::patterns::{one_in, pick};
use crate::spec::{After, Change, ModeSpec, Pattern, Role, RuleSpec, Spec};

impl Spec {
    fn mode_count(&self) -> usize {
        self.rules.iter().flat_map(|rule| rule.modes.iter().copied()).max().unwrap_or(0) + 1
    }

    /// Says more about the modes that its rules have.
    pub(super) fn declare_modes(&mut self, rng: &mut Rng) {
        let count = self.mode_count();
        let mut elders = Vec::new();
        let mut order: Vec<_> = (0..count).collect();
        if one_in(rng, 4) {
            rng.shuffle(&mut order);
        }
        for mode in order {
            let parent = rng.choice(&elders).copied().filter(|_| !one_in(rng, 3));
            let (may_end, otherwise_pop) = (one_in(rng, 4), one_in(rng, 3));
            if parent.is_some() || may_end || otherwise_pop {
                self.modes.push(ModeSpec { mode, parent, may_end, otherwise_pop });
            }
            elders.push(mode);
        }
        self.mode_depth = one_in(rng, 3).then(|| pick(rng, &[1, 2, 3, 300]));
        for rule in &mut self.rules {
            // The brackets keep each mode in being.
            let is_bracket = matches!(&rule.pattern.source()[..], b"(" | b")");
            if !is_bracket && rng.bool() {
                let one = rule.modes[rng.usize(..rule.modes.len())];
                rule.modes = if one_in(rng, 3) { Vec::new() } else { vec![one] };
            }
            if rule.change == Some(Change::Pop) && one_in(rng, 3) {
                rule.change = Some(Change::PopIfAny);
            }
        }
    }

    /// Adds a skip or trivia for blanks, and variants for the end of a line, an indent and a dedent.
    pub(super) fn add_layout(&mut self, rng: &mut Rng) {
        let modes = pick(rng, &[&[0][..], &[]]).to_vec();
        let blanks = Pattern::regex(pick(rng, &[r"[ \t\f]+", r"[ \t\f]+", r"[ \t]"]));
        let modes_of_blanks = if self.mode_count() > 1 { Vec::new() } else { vec![0] };
        let blanks = RuleSpec { modes: modes_of_blanks.clone(), ..RuleSpec::new(blanks) };
        if one_in(rng, 4) {
            let variant = self.variant_count();
            self.rules.push(RuleSpec { variant: Some(variant), ..blanks });
            self.roles.push((variant, Role::Trivia));
        } else {
            self.rules.insert(0, blanks);
        }
        let newline = self.variant_count();
        let pattern = Pattern::regex(pick(rng, &[r"\r?\n", r"\r\n?|\n", r"\n *", r"\n|-"]));
        let modes = if modes_of_blanks.is_empty() { modes } else { vec![0] };
        self.rules.push(RuleSpec { variant: Some(newline), modes, ..RuleSpec::new(pattern) });
        self.roles.extend((newline..).zip([Role::Newline, Role::Indent, Role::Dedent]));
    }

    pub(super) fn add_roles(&mut self, rng: &mut Rng) {
        for mode in 0..self.mode_count() {
            let pops = self.modes.iter().any(|other| other.mode == mode && other.otherwise_pop);
            if !pops && one_in(rng, 3) {
                self.roles.push((self.variant_count(), Role::Fallback(mode)));
            }
        }
        for variant in self.tokens().into_iter().flatten() {
            if self.variant_for(&Role::Newline) != Some(variant) && one_in(rng, 6) {
                self.roles.push((variant, Role::Trivia));
            }
        }
        if one_in(rng, 3) {
            let plain = |variant: &usize| self.roles.iter().all(|(other, _)| other != variant);
            let with_rules = self.rules.last().and_then(|rule| rule.variant).filter(plain);
            let variant = with_rules.filter(|_| rng.bool()).unwrap_or(self.variant_count());
            self.roles.push((variant, Role::Eof(Some(self.after(rng)))));
        }
        for role in [Role::OnError, Role::Eof(None)] {
            if one_in(rng, 3) {
                self.roles.push((self.variant_count(), role));
            }
        }
    }

    pub(super) fn add_conditions(&mut self, rng: &mut Rng) {
        for index in 0..self.rules.len() {
            self.rules[index].after = one_in(rng, 3).then(|| self.after(rng));
            self.rules[index].when = one_in(rng, 8).then(|| rng.u8(..2));
        }
    }

    /// What can be the last token.
    fn tokens(&self) -> Vec<Option<usize>> {
        let yields = |variant: usize| {
            let is_fallback = |(owner, role): &(usize, Role)| {
                *owner == variant && matches!(role, Role::Fallback(_))
            };
            self.rules.iter().any(|rule| rule.variant == Some(variant) && !rule.more)
                || self.roles.iter().any(is_fallback)
        };
        let variants = (0..self.variant_count()).filter(|&v| yields(v) && !self.is_trivia(v));
        variants.map(Some).chain([None]).collect()
    }

    fn after(&self, rng: &mut Rng) -> After {
        let mut variants = self.tokens();
        rng.shuffle(&mut variants);
        variants.truncate(rng.usize(1..=variants.len().div_ceil(2)));
        After { variants, negated: rng.bool() }
    }
}
