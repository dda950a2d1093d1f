//! Numbers the things that a match can do.
//!
//! A rule that only emits a unit variant gets the variant's index, so that for most enums the
//! compiler turns the number into the token at no cost. Then come the plain skip and one number for
//! each other rule.

use lexer_core::RuleId;

use crate::spec::Spec;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Action(pub u32);

pub struct Actions {
    of_rule: Vec<Action>,
    /// The plain skip. Everything below it is a variant.
    pub skip: Action,
    /// The first number that is not taken.
    pub end: Action,
}

impl Actions {
    pub fn new(spec: &Spec<'_>) -> Self {
        let skip = Action(spec.variants.len() as u32);
        let mut end = Action(skip.0 + 1);
        let mut of_rule = Vec::new();
        for rule in &spec.rules {
            let is_plain = rule.callback.is_none() && rule.mode_change.is_none() && !rule.more;
            of_rule.push(match rule.variant {
                None if is_plain => skip,
                Some(variant) if is_plain && spec.variants[variant].fields.is_empty() => {
                    Action(variant as u32)
                }
                _ => {
                    end.0 += 1;
                    Action(end.0 - 1)
                }
            });
        }
        Self { of_rule, skip, end }
    }

    pub fn of(&self, rule: RuleId) -> Action {
        self.of_rule[rule.index()]
    }
}
