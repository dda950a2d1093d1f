//! A limit that a pass ran into.

use super::error::{Error, ErrorKind, Limit, Origin};
use super::options::Limits;
use super::rule::{Rule, RuleId};

/// The limit that was passed, with the rule most to blame.
pub(crate) enum TooLarge {
    Nfa(RuleId),
    Dfa(RuleId),
}

impl TooLarge {
    pub fn error(self, rules: &[Rule], limits: Limits) -> Error {
        let (rule, limit, value) = match self {
            Self::Nfa(rule) => (rule, Limit::NfaStates, limits.nfa_states),
            Self::Dfa(rule) => (rule, Limit::DfaStates, limits.dfa_states),
        };
        let name = rules[rule.index()].name().to_owned();
        Error { origin: Origin::Rule(rule), name, kind: ErrorKind::TooLarge { limit, value } }
    }
}
