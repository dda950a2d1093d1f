//! What the derived lexer yields for a token of the interpreter, as far as it can be known
//! without running the user's code.

use std::fmt::{self, Display, Formatter};
use std::ops::Range;

use lexer_core::{Fault, RuleId, Token};

use super::fields::{Field, Parser};
use super::model::Lexer;
use crate::text::escape::{excerpt, listed};

/// The named groups, each with its span if it took part.
type Groups<'l> = Vec<(&'l str, Option<Range<usize>>)>;

pub struct Item<'l> {
    /// The variant. An error has one only under `on_error`.
    pub kind: Option<&'l str>,
    pub error: Option<Reason>,
    pub is_skipped: bool,
    pub groups: Groups<'l>,
    /// Whether the interpreter took it for a token, though it is a skip or an error.
    pub is_overruled: bool,
    /// Whether the user's code could make it something else.
    pub is_uncertain: bool,
}

pub enum Reason {
    Fault(Fault),
    /// A field does not parse.
    Rejected(String),
}

impl Reason {
    /// Its `LexErrorKind`.
    pub fn name(&self) -> String {
        match self {
            Self::Fault(fault) => format!("{fault:?}"),
            Self::Rejected(_) => "Rejected".to_owned(),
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
            Self::Rejected(why) => why,
        })
    }
}

impl Lexer {
    /// `text` is the token's.
    pub fn item<'l>(&'l self, token: &Token, text: &[u8], groups: Groups<'l>) -> Item<'l> {
        let mut item = Item {
            kind: token.rule.ok().map(|rule| self.rule_name(rule)),
            error: token.fault().map(Reason::Fault),
            is_skipped: token.is_skipped(),
            groups,
            is_overruled: false,
            is_uncertain: false,
        };
        let Some(rule) = token.rule.ok().filter(|_| item.error.is_none()) else { return item };
        item.is_uncertain = self.runs_code(rule);
        if self.source(rule).is_some_and(|source| source.callback_only_skips) {
            (item.is_skipped, item.is_overruled) = (true, true);
        } else if let Some(why) = self.rejection(rule, token.span.start, text, &item.groups) {
            (item.kind, item.error) = (self.on_error.as_deref(), Some(Reason::Rejected(why)));
            (item.is_skipped, item.is_overruled) = (false, true);
        }
        item
    }

    /// The fields that the lexer fills by itself.
    fn fields(&self, rule: RuleId) -> &[Field] {
        let is_more = self.grammar.rules()[rule.index()].is_more();
        let source = self.source(rule).filter(|source| source.callback.is_none() && !is_more);
        source.and_then(|source| self.fields.get(source.variant?)).map_or(&[], Vec::as_slice)
    }

    fn rejection(
        &self,
        rule: RuleId,
        start: usize,
        text: &[u8],
        groups: &Groups<'_>,
    ) -> Option<String> {
        let fields = self.fields(rule);
        fields.iter().enumerate().find_map(|(index, field)| {
            let Parser::Known(name, parses) = &field.parser else { return None };
            let fills =
                |group: &str| group.parse() == Ok(index) || fields.len() > 1 && group == field.name;
            let part = match groups.iter().find(|(group, _)| fills(group)) {
                Some((_, span)) => {
                    span.as_ref().map(|span| &text[span.start - start..span.end - start])?
                }
                None => text,
            };
            (!std::str::from_utf8(part).is_ok_and(parses)).then(|| {
                format!("`{}` can't parse {} as `{name}`", self.rule_name(rule), excerpt(part))
            })
        })
    }

    fn runs_code(&self, rule: RuleId) -> bool {
        self.source(rule).is_some_and(|it| it.callback.is_some() && !it.callback_only_skips)
            || self.fields(rule).iter().any(|field| matches!(field.parser, Parser::Foreign))
    }

    /// What to say once an item [is uncertain](Item::is_uncertain).
    pub fn caveat(&self) -> String {
        let rules =
            (0..self.grammar.rules().len()).map(RuleId::new).filter(|&rule| self.runs_code(rule));
        let names = listed(rules.map(|rule| self.rule_name(rule)));
        format!(
            "note: callbacks and your own `FromStr` are not run, and could change the result for {names}"
        )
    }
}
