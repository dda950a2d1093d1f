//! A grammar as plain data.

use crate::piece::Outcome;

/// A grammar. Skips come first and the rules of a variant are adjacent, as in an enum.
#[derive(Clone, Debug, Default)]
pub struct Spec {
    /// `utf8 = false`
    pub bytes: bool,
    /// `tie_break = first`
    pub first_wins: bool,
    /// `matching = first`
    pub perl_order: bool,
    pub ignore_case: bool,
    pub mode_depth: Option<u16>,
    pub subpatterns: Vec<Subpattern>,
    pub rules: Vec<RuleSpec>,
    pub modes: Vec<ModeSpec>,
    /// Each with its variant.
    pub roles: Vec<(usize, Role)>,
}

/// The declaration of a mode.
#[derive(Clone, Debug, Default)]
pub struct ModeSpec {
    pub mode: usize,
    pub parent: Option<usize>,
    pub may_end: bool,
    pub otherwise_pop: bool,
}

/// What a variant is for, besides its rules.
#[derive(Clone, Debug, PartialEq)]
pub enum Role {
    Trivia,
    Eof(Option<After>),
    OnError,
    /// In this mode.
    Fallback(usize),
    Newline,
    Indent,
    Dedent,
}

/// `after(…)` or `not_after(…)`.
#[derive(Clone, Debug, PartialEq)]
pub struct After {
    /// `None` is `start`.
    pub variants: Vec<Option<usize>>,
    pub negated: bool,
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
    /// Mode 0 is `Main`, and mode 1 is `M1`. None at all is `mode(*)`.
    pub modes: Vec<usize>,
    pub change: Option<Change>,
    pub after: Option<After>,
    /// The bit of [`Notes::flags`](crate::Notes::flags) that must be set.
    pub when: Option<u8>,
    /// With one, `pattern` is the opener, and has the group `tag`.
    pub closer: Option<Closer>,
}

/// What follows an opener: `{body}{head}\k<tag>{tail}`.
#[derive(Clone, Debug)]
pub struct Closer {
    /// A lazy repeat of a class, perhaps in a group.
    pub body: String,
    pub head: String,
    pub tail: String,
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
    PopIfAny,
    Goto(usize),
}

pub(crate) fn mode_name(mode: usize) -> String {
    if mode == 0 { "Main".into() } else { format!("M{mode}") }
}

impl Pattern {
    /// A regex of one alternative.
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
            after: None,
            when: None,
            closer: None,
        }
    }

    pub(crate) fn outcome(&self) -> Outcome {
        self.variant.map_or(Outcome::Skip, Outcome::Variant)
    }

    /// The pattern as a user writes it, with its closer.
    pub fn source(&self) -> Vec<u8> {
        let closer = |Closer { body, head, tail }: &Closer| format!(r"{body}{head}\k<tag>{tail}");
        [self.pattern.source(), self.closer.as_ref().map(closer).unwrap_or_default().into()]
            .concat()
    }

    /// The names of the groups that its callback takes, in the order that they open.
    pub fn groups(&self) -> Vec<String> {
        if self.variant.is_none() || self.more || matches!(self.pattern, Pattern::Literal(_)) {
            return Vec::new();
        }
        let source = String::from_utf8_lossy(&self.source()).into_owned();
        let named = source.split("(?<").skip(1).filter(|rest| !rest.starts_with(['=', '!']));
        named.filter_map(|rest| Some(rest.split_once('>')?.0.to_owned())).collect()
    }

    pub(crate) fn is_conditional(&self) -> bool {
        self.after.is_some() || self.when.is_some()
    }
}

impl Spec {
    /// The first variant that has this role.
    pub fn variant_for(&self, role: &Role) -> Option<usize> {
        self.roles.iter().find(|(_, other)| other == role).map(|&(variant, _)| variant)
    }

    pub(crate) fn is_trivia(&self, variant: usize) -> bool {
        self.roles.contains(&(variant, Role::Trivia))
    }

    pub(crate) fn variant_count(&self) -> usize {
        let of_rules = self.rules.iter().filter_map(|rule| rule.variant);
        of_rules.chain(self.roles.iter().map(|&(variant, _)| variant)).max().unwrap_or(0) + 1
    }

    /// The variants for the end of a line, an indent and a dedent.
    pub(crate) fn layout(&self) -> Option<[usize; 3]> {
        let variant = |role| self.variant_for(&role);
        Some([variant(Role::Newline)?, variant(Role::Indent)?, variant(Role::Dedent)?])
    }
}
