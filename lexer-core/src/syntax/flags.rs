//! The flags in force at a place in a pattern.

use regex_syntax::ast::{self, Flag};

/// The flags that a subpattern inherits from the place that uses it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Flags {
    pub ignore_case: bool,
    pub multi_line: bool,
    pub dot_all: bool,
    pub swap_greed: bool,
    pub crlf: bool,
    pub verbose: bool,
}

impl Flags {
    pub fn ignoring_case(ignore_case: bool) -> Self {
        Self { ignore_case, ..Self::default() }
    }

    pub fn apply(&mut self, changes: &ast::Flags) {
        for (flag, value) in [
            (Flag::CaseInsensitive, &mut self.ignore_case),
            (Flag::MultiLine, &mut self.multi_line),
            (Flag::DotMatchesNewLine, &mut self.dot_all),
            (Flag::SwapGreed, &mut self.swap_greed),
            (Flag::CRLF, &mut self.crlf),
            (Flag::IgnoreWhitespace, &mut self.verbose),
        ] {
            *value = changes.flag_state(flag).unwrap_or(*value);
        }
    }
}
