//! What the attributes say, as plain data.

use lexer_core::{Limits, ModeChange, TieBreak};
use proc_macro2::Span;
use syn::{Expr, Ident, Lifetime, LitStr, Path, Type};

#[derive(Default)]
pub struct Spec<'a> {
    pub options: Options,
    pub variants: Vec<Variant<'a>>,
    /// Skips first, then the variants' rules. The order is that of the core's `RuleId`s.
    pub rules: Vec<Rule>,
}

/// The keys of `#[lexer(…)]` on the enum.
#[derive(Default)]
pub struct Options {
    pub runtime: Option<Path>,
    pub extras: Option<Type>,
    pub error: Option<Type>,
    pub error_callback: Option<Expr>,
    pub utf8: Option<bool>,
    pub lifetime: Option<SourceLifetime>,
    pub types: Vec<(Ident, Type)>,
    pub subpatterns: Vec<(Ident, Pattern)>,
    pub tie_break: Option<TieBreak>,
    pub limits: Limits,
    pub code_size: Option<u32>,
    pub mode_type: Option<Ident>,
    pub entry_modes: Vec<Ident>,
    pub display: bool,
    pub export_dir: Option<LitStr>,
    /// For tests and benchmarks: `__profile = Type`, `__stepped` and `__unguarded`.
    pub profile: Option<Type>,
    pub stepped: bool,
    pub unguarded: bool,
    /// Whether an argument could not be read, so that the above may not be what was meant.
    pub is_broken: bool,
}

impl Options {
    pub fn utf8(&self) -> bool {
        self.utf8.unwrap_or(true)
    }

    pub fn code_size(&self) -> u32 {
        self.code_size.unwrap_or(20_000)
    }
}

pub enum SourceLifetime {
    Named(Lifetime),
    /// `lifetime = none`: no parameter of the enum is the source's.
    Unrelated,
}

pub struct Variant<'a> {
    pub ident: Ident,
    pub fields: &'a syn::Fields,
    pub name: Option<String>,
    pub is_eof: bool,
}

#[derive(Clone)]
pub struct Pattern {
    pub text: Text,
    pub span: Span,
}

#[derive(Clone, PartialEq)]
pub enum Text {
    Str(String),
    Bytes(Vec<u8>),
    /// It was no literal. It matches nothing, so that it causes no further errors.
    Unread,
}

impl Text {
    pub fn bytes(&self) -> &[u8] {
        match self {
            Self::Str(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
            Self::Unread => &[],
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Notation {
    Token,
    Regex,
}

pub struct Rule {
    pub pattern: Pattern,
    pub notation: Notation,
    /// An index into [`Spec::variants`]. A skip has none.
    pub variant: Option<usize>,
    pub callback: Option<Expr>,
    pub priority: Option<usize>,
    pub ignore_case: bool,
    pub allow_unreachable: bool,
    pub modes: Vec<Ident>,
    pub mode_change: Option<ModeChange<Ident>>,
    pub more: bool,
    /// Whether an argument could not be read, so that the above may not be what was meant.
    pub is_broken: bool,
}

impl Rule {
    pub fn uses_modes(&self) -> bool {
        !self.modes.is_empty() || self.mode_change.is_some()
    }
}

impl Spec<'_> {
    pub fn has_modes(&self) -> bool {
        self.options.mode_type.is_some() || self.rules.iter().any(Rule::uses_modes)
    }
}
