//! Numbers and names the things that a match can do.
//!
//! A rule that only emits a unit variant gets the variant's index, so that for most enums the
//! compiler turns the number into the token at no cost. Then come the plain skip and one number for
//! each other rule. Under `after` or `layout`, the rules of trivia and of the newline are such others.

use lexer_core::RuleId;
use lexer_core::internal::VecMap;
use syn::ext::IdentExt;

use crate::spec::Spec;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Action(pub u32);

pub struct Actions {
    of_rule: Vec<Action>,
    /// In capitals, and all different.
    names: Vec<String>,
    /// The plain skip. Everything below it is a variant.
    pub skip: Action,
}

impl Actions {
    pub fn new(spec: &Spec<'_>) -> Self {
        let skip = Action(spec.variants.len() as u32);
        let mut bases: Vec<_> = spec
            .variants
            .iter()
            .map(|variant| capitals(&variant.ident.unraw().to_string()))
            .collect();
        bases.push("SKIP".to_owned());
        let mut of_rule = Vec::new();
        let notes_tokens = spec.notes_tokens();
        let is_unit = |variant: usize| {
            spec.variants[variant].fields.is_empty() && (!notes_tokens || spec.is_ordinary(variant))
        };
        for rule in &spec.rules {
            let is_bare = rule.mode_change.is_none() && !rule.more && rule.parts.tag.is_none();
            let is_plain = is_bare && rule.callback.is_none();
            of_rule.push(match rule.variant {
                None if is_plain => skip,
                _ if is_bare && rule.callback_only_skips(spec) && !spec.starts_line(rule) => skip,
                Some(variant) if is_plain && is_unit(variant) => Action(variant as u32),
                variant => {
                    bases.push(bases[variant.unwrap_or(skip.0 as usize)].clone());
                    Action(bases.len() as u32 - 1)
                }
            });
        }
        let mut names = vec![String::new(); bases.len()];
        let mut taken = Names::default();
        let units = (0..).zip(&spec.variants).filter(|(_, variant)| variant.fields.is_empty());
        let units: Vec<_> = units.map(|(index, _)| Action(index)).collect();
        for &Action(action) in [skip].iter().chain(&of_rule).chain(&units) {
            if names[action as usize].is_empty() {
                names[action as usize] = taken.fresh(&bases[action as usize]);
            }
        }
        Self { of_rule, names, skip }
    }

    pub fn of(&self, rule: RuleId) -> Action {
        self.of_rule[rule.index()]
    }

    /// The name of each action. It is empty for a variant that has fields.
    pub fn names(&self) -> &[String] {
        &self.names
    }
}

/// Hands out `NAME`, then `NAME_2`, and so on.
#[derive(Default)]
pub struct Names(VecMap<String, usize>);

impl Names {
    pub fn fresh(&mut self, base: &str) -> String {
        let uses = self.0.get_or_insert(base.to_owned(), 0);
        *uses += 1;
        match *uses {
            1 => base.to_owned(),
            // A variant may have that very name.
            count => self.fresh(&format!("{base}_{count}")),
        }
    }
}

/// `OpenBrace` is `OPEN_BRACE`.
fn capitals(name: &str) -> String {
    let mut capitals = String::new();
    let mut follows_small = false;
    for c in name.chars() {
        if follows_small && c.is_ascii_uppercase() {
            capitals.push('_');
        }
        capitals.push(c.to_ascii_uppercase());
        follows_small = c.is_ascii_lowercase() || c.is_ascii_digit();
    }
    capitals
}
