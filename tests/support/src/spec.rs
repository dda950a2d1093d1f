//! A grammar as plain data.

use lexer_core::{Automaton, Encoding, Grammar, ModeChange, Rule, TieBreak, Token};

use crate::oracle::{Lexeme, Outcome};

/// A grammar. Skips come first and the rules of a variant are adjacent, as in an enum.
#[derive(Clone, Debug, Default)]
pub struct Spec {
    /// `utf8 = false`
    pub bytes: bool,
    /// `tie_break = first`
    pub first_wins: bool,
    pub subpatterns: Vec<Subpattern>,
    pub rules: Vec<RuleSpec>,
}

#[derive(Clone, Debug)]
pub struct Subpattern {
    pub name: String,
    pub pattern: String,
    /// A regex for the same language, with no recursion.
    pub plain: String,
}

#[derive(Clone, Debug)]
pub struct RuleSpec {
    /// `Some(3)` is the variant `V3`, and `None` is a skip.
    pub variant: Option<usize>,
    pub pattern: Pattern,
    /// Whether the pattern is written as `b"…"`.
    pub byte_string: bool,
    pub priority: Option<usize>,
    pub ignore_case: bool,
    pub more: bool,
    /// Mode 0 is `Main`, and mode 1 is `M1`.
    pub modes: Vec<usize>,
    pub change: Option<Change>,
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Literal(Vec<u8>),
    Regex(Vec<Alternative>),
}

/// A top-level alternative of a regex.
#[derive(Clone, Debug)]
pub struct Alternative {
    pub body: String,
    pub ahead: Option<LookAhead>,
}

#[derive(Clone, Debug)]
pub struct LookAhead {
    pub pattern: String,
    pub negated: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Change {
    Push(usize),
    Pop,
    Goto(usize),
}

pub(crate) fn mode_name(mode: usize) -> String {
    if mode == 0 { "Main".into() } else { format!("M{mode}") }
}

impl Pattern {
    /// A regex with no look-ahead.
    pub fn regex(body: impl Into<String>) -> Self {
        Self::Regex(vec![Alternative { body: body.into(), ahead: None }])
    }

    /// The pattern as a user writes it.
    pub fn source(&self) -> Vec<u8> {
        let write = |Alternative { body, ahead }: &Alternative| match ahead {
            Some(LookAhead { pattern, negated: true }) => format!("{body}(?!{pattern})"),
            Some(LookAhead { pattern, .. }) => format!("{body}(?={pattern})"),
            None => body.clone(),
        };
        match self {
            Self::Literal(text) => text.clone(),
            Self::Regex(all) => all.iter().map(write).collect::<Vec<_>>().join("|").into_bytes(),
        }
    }
}

impl RuleSpec {
    /// A skip in `Main`, with no option set.
    pub fn new(pattern: Pattern) -> Self {
        Self {
            variant: None,
            pattern,
            byte_string: false,
            priority: None,
            ignore_case: false,
            more: false,
            modes: vec![0],
            change: None,
        }
    }

    pub(crate) fn outcome(&self) -> Outcome {
        self.variant.map_or(Outcome::Skip, Outcome::Variant)
    }

    fn to_rule(&self) -> Rule {
        let name = self.variant.map_or("skip".into(), |variant| format!("V{variant}"));
        let source = self.pattern.source();
        let pattern: lexer_core::Pattern = match self.byte_string {
            true => source[..].into(),
            false => String::from_utf8(source).expect("a string pattern is UTF-8").into(),
        };
        let mut rule = match self.pattern {
            Pattern::Literal(_) => Rule::literal(name, pattern),
            Pattern::Regex(_) => Rule::regex(name, pattern),
        };
        rule = self.priority.into_iter().fold(rule, Rule::priority);
        rule = self.modes.iter().copied().map(mode_name).fold(rule, Rule::in_mode);
        rule = if self.ignore_case { rule.ignore_case() } else { rule };
        rule = if self.variant.is_none() { rule.skip() } else { rule };
        rule = if self.more { rule.more() } else { rule };
        match self.change {
            Some(Change::Push(mode)) => rule.change_mode(ModeChange::Push(mode_name(mode))),
            Some(Change::Goto(mode)) => rule.change_mode(ModeChange::Goto(mode_name(mode))),
            Some(Change::Pop) => rule.change_mode(ModeChange::Pop),
            None => rule,
        }
    }
}

impl Spec {
    /// The grammar for `lexer-core`, with the rules in the same order.
    pub fn to_grammar(&self) -> Grammar {
        let mut grammar = Grammar::new();
        grammar.encoding = if self.bytes { Encoding::Bytes } else { Encoding::Utf8 };
        grammar.tie_break = if self.first_wins { TieBreak::First } else { TieBreak::Refuse };
        for subpattern in &self.subpatterns {
            grammar.define(&subpattern.name, &*subpattern.pattern);
        }
        for rule in &self.rules {
            grammar.add(rule.to_rule());
        }
        grammar
    }

    /// The automaton of a valid grammar.
    pub fn compile(&self) -> Automaton {
        let compiled = self.to_grammar().compile();
        compiled.unwrap_or_else(|errors| panic!("{errors}\n{}", self.to_enum("Token")))
    }

    /// Tokens from `lexer-core`, in the oracle's terms.
    pub fn lexemes(&self, tokens: impl Iterator<Item = Token>) -> Vec<Lexeme> {
        let outcome = |token: &Token| {
            token.rule.map_or_else(Outcome::Error, |rule| self.rules[rule.index()].outcome())
        };
        tokens.map(|token| (outcome(&token), token.span)).collect()
    }
}
