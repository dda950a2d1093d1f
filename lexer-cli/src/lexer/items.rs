//! What the derived lexer yields for a token of the interpreter, as far as it can be known
//! without running the user's code.

use std::fmt::{self, Display, Formatter};
use std::ops::Range;

use lexer_codegen::RuleSource;
use lexer_core::{Fault, Token};

use super::model::Lexer;
use crate::text::escape::listed;

pub struct Item<'l> {
    /// The variant. An error has one only under `on_error`.
    pub kind: Option<&'l str>,
    pub error: Option<Reason>,
    pub is_skipped: bool,
    /// The named groups, each with its span if it took part.
    pub groups: Vec<(&'l str, Option<Range<usize>>)>,
    /// Whether the user's code could make it something else.
    pub is_uncertain: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Reason {
    Fault(Fault),
}

impl Reason {
    /// Its `LexErrorKind`.
    pub fn name(self) -> String {
        match self {
            Self::Fault(fault) => format!("{fault:?}"),
        }
    }
}

impl Display for Reason {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Fault(Fault::Unfinished) => "the input ends inside a token",
            Self::Fault(Fault::Unclosed) => "the input ends before everything is closed",
            Self::Fault(Fault::TooDeep) => "nested too deeply",
            Self::Fault(Fault::NothingToPop) => "there is no mode to pop",
            Self::Fault(Fault::BadIndent) => "the indentation fits no open block",
            Self::Fault(_) => "no rule matches",
        })
    }
}

fn runs_code(source: &RuleSource) -> bool {
    source.callback.is_some() && !source.callback_only_skips
}

impl Lexer {
    pub fn item(&self, token: &Token) -> Item<'_> {
        let rule = token.rule.ok();
        let source = rule.and_then(|rule| self.source(rule));
        Item {
            kind: rule.map(|rule| self.rule_name(rule)),
            error: token.fault().map(Reason::Fault),
            is_skipped: token.is_skipped() || source.is_some_and(|it| it.callback_only_skips),
            groups: Vec::new(),
            is_uncertain: source.is_some_and(runs_code),
        }
    }

    /// What to say once an item [is uncertain](Item::is_uncertain).
    pub fn caveat(&self) -> String {
        let rules = self.grammar.rules().iter().zip(self.report.iter().flat_map(|it| &it.rules));
        let names =
            listed(rules.filter(|(_, source)| runs_code(source)).map(|(rule, _)| rule.name()));
        format!(
            "note: no callback is run ({names}); one could skip, reject, lengthen or change its token"
        )
    }
}
