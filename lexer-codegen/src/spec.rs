//! What the attributes say, as plain data.

use lexer_core::internal::{Captures, TagState};
use lexer_core::{Limits, ModeChange, TieBreak};
use proc_macro2::Span;
use quote::ToTokens;
use syn::ext::IdentExt;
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
    /// `matching = first`
    pub matches_first: bool,
    pub ignore_case: bool,
    pub limits: Limits,
    pub mode_depth: Option<u16>,
    pub modes: Vec<ModeDeclaration>,
    /// `None` also if it has a mistake.
    pub layout: Option<Layout>,
    pub code_size: Option<u32>,
    pub mode_type: Option<Ident>,
    pub entry_modes: Vec<Ident>,
    pub display: bool,
    pub export_dir: Option<LitStr>,
    /// For tests and benchmarks: `__profile = Type`, `__stepped`, `__split` and `__unguarded`.
    pub profile: Option<Type>,
    pub stepped: bool,
    pub split: bool,
    pub unguarded: bool,
    /// Whether an argument could not be read, so that the above may not be what was meant.
    pub is_broken: bool,
}

impl Options {
    pub fn utf8(&self) -> bool {
        self.utf8.unwrap_or(true)
    }

    pub fn code_size(&self) -> u32 {
        self.code_size.unwrap_or(100_000)
    }

    pub fn mode_depth(&self) -> u16 {
        self.mode_depth.unwrap_or(256)
    }

    /// Whether `expression` is the full path of this item of the runtime.
    fn names_runtime_item(&self, expression: &Expr, item: &str) -> bool {
        let Expr::Path(path) = expression else { return false };
        let text = |path: &dyn ToTokens| path.to_token_stream().to_string().replace(' ', "");
        let written = text(path);
        written.strip_suffix(item).and_then(|rest| rest.strip_suffix("::")).is_some_and(|prefix| {
            matches!(prefix, "lexer_kit" | "::lexer_kit")
                || self.runtime.as_ref().is_some_and(|runtime| text(runtime) == prefix)
        })
    }
}

/// What is inside the braces, where a body is a block with nothing else in it.
fn only_value(body: &Expr) -> &Expr {
    match body {
        Expr::Block(syn::ExprBlock { block, .. }) => match &block.stmts[..] {
            [syn::Stmt::Expr(value, None)] => value,
            _ => body,
        },
        _ => body,
    }
}

/// `mode(Name, …)` on the enum.
pub struct ModeDeclaration {
    pub name: Ident,
    pub inherit: Option<Ident>,
    pub may_end: bool,
    pub otherwise_pops: bool,
}

impl ModeDeclaration {
    pub fn new(name: Ident) -> Self {
        Self { name, inherit: None, may_end: false, otherwise_pops: false }
    }
}

/// Three variants. The first has rules and at most one field, and the others have neither.
pub struct Layout {
    pub newline: Ident,
    pub indent: Ident,
    pub dedent: Ident,
}

/// `after(…)` or `not_after(…)`.
pub struct After {
    pub key: Span,
    pub is_negated: bool,
    /// Whether it lists `start`.
    pub has_start: bool,
    /// Each can be the last token.
    pub variants: Vec<Ident>,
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
    /// `eof` with no condition. One variant at most has it.
    pub is_eof: bool,
    /// `eof` with this condition. Then it has no field.
    pub eof_after: Option<After>,
    pub is_trivia: bool,
    /// One variant at most has it, and that has one field at most.
    pub is_on_error: bool,
    /// The modes whose fallback it is. Then it has one field at most.
    pub fallback_in: Vec<Ident>,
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
    /// `mode(*)`
    pub is_in_every_mode: bool,
    pub mode_change: Option<ModeChange<Ident>>,
    /// Whether its `Pop` is `pop = if_any`.
    pub pops_if_any: bool,
    pub after: Option<After>,
    pub more: bool,
    /// A function of `&Extras`, which says whether the rule applies.
    pub when: Option<Expr>,
    /// Empty until the pattern has been checked.
    pub parts: Parts,
    /// Whether an argument could not be read, so that the above may not be what was meant.
    pub is_broken: bool,
}

/// How a rule uses its pattern's groups.
#[derive(Default)]
pub struct Parts {
    /// One for each field, or for each parameter after the lexer. None if a field gets the whole text.
    pub groups: Vec<UsedGroup>,
    /// How to find those groups. `None` also if the enum has a mistake.
    pub captures: Option<Captures>,
    /// How to find the group that a back-reference repeats. `None` also if the enum has a mistake.
    pub tag: Option<Captures>,
    /// Whether the only field has a group's name, so that to parse the whole text would surprise.
    pub field_shares_a_name: bool,
}

impl Parts {
    /// Whether a look-around decides where the groups lie, which may take input yet to come.
    pub fn may_wait(&self) -> bool {
        let passes = self.captures.iter().flat_map(|captures| &captures.passes);
        passes.flat_map(|pass| &pass.1.states).any(|state| matches!(state, TagState::Test { .. }))
    }
}

pub struct UsedGroup {
    /// An index into the core's groups of this rule.
    pub index: usize,
    pub is_optional: bool,
}

impl Rule {
    pub fn uses_modes(&self) -> bool {
        !self.modes.is_empty() || self.is_in_every_mode || self.mode_change.is_some()
    }

    /// Whether the variant's fields come from groups. It is asked before the pattern is parsed.
    pub fn fills_from_groups(&self, spec: &Spec<'_>) -> bool {
        let fields = self.fields(spec);
        let has = |part: &[u8]| self.pattern.text.bytes().windows(part.len()).any(|at| at == part);
        self.notation == Notation::Regex
            && self.callback.is_none()
            && (fields > 1 || (fields == 1 && (has(b"?<0>") || has(b"?P<0>"))))
    }

    /// Whether its action can't be made without its groups.
    pub fn needs_groups(&self, spec: &Spec<'_>) -> bool {
        match &self.callback {
            Some(callback) => {
                matches!(callback, Expr::Closure(closure) if closure.inputs.len() > 1)
            }
            None => self.fills_from_groups(spec) || self.fields(spec) > 1,
        }
    }

    fn fields(&self, spec: &Spec<'_>) -> usize {
        self.variant.filter(|_| !self.more).map_or(0, |index| spec.variants[index].fields.len())
    }

    /// Whether the callback is the runtime's `skip`, or a closure that only returns its `Skip`, so
    /// that it need not be called. A bare `skip` or `Skip` may be the user's own, and a field may
    /// hold a `Skip`.
    pub fn callback_only_skips(&self, spec: &Spec<'_>) -> bool {
        let has_no_field = self.variant.is_none_or(|index| spec.variants[index].fields.is_empty());
        has_no_field
            && match &self.callback {
                Some(Expr::Closure(closure)) => {
                    matches!(closure.output, syn::ReturnType::Default)
                        && closure.inputs.len() == 1
                        && spec.options.names_runtime_item(only_value(&closure.body), "Skip")
                }
                Some(function) => spec.options.names_runtime_item(function, "skip"),
                None => false,
            }
    }
}

impl Spec<'_> {
    pub fn has_modes(&self) -> bool {
        self.options.mode_type.is_some()
            || !self.options.modes.is_empty()
            || self.rules.iter().any(Rule::uses_modes)
            || self
                .variants
                .iter()
                .flat_map(|variant| &variant.fallback_in)
                .any(|mode| mode != "Main")
    }

    /// Whether what comes next depends on the tokens so far, through `after` or `layout`.
    pub fn notes_tokens(&self) -> bool {
        self.options.layout.is_some()
            || self.rules.iter().any(|rule| rule.after.is_some())
            || self.variants.iter().any(|variant| variant.eof_after.is_some())
    }

    /// Whether a variant is neither trivia nor the layout's newline.
    pub fn is_ordinary(&self, variant: usize) -> bool {
        let Variant { ident, is_trivia, .. } = &self.variants[variant];
        let is_newline = |layout: &Layout| layout.newline.unraw() == ident.unraw();
        !is_trivia && !self.options.layout.as_ref().is_some_and(is_newline)
    }

    /// Whether a match of `rule` can be the first token of a layout's line.
    pub fn starts_line(&self, rule: &Rule) -> bool {
        self.options.layout.is_some() && rule.variant.is_some_and(|index| self.is_ordinary(index))
    }

    /// An index into [`Spec::variants`].
    pub fn variant_named(&self, name: &Ident) -> Option<usize> {
        let name = name.unraw();
        self.variants.iter().position(|variant| variant.ident.unraw() == name)
    }

    pub fn rules_of(&self, variant: usize) -> impl Iterator<Item = &Rule> {
        self.rules.iter().filter(move |rule| rule.variant == Some(variant))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_a_full_path_to_the_runtime_is_known_to_skip() {
        let report = crate::report(&syn::parse_quote! {
            #[lexer(crate = my::kit)]
            enum Token {
                #[token("a", lexer_kit::skip)]
                #[token("b", ::lexer_kit::skip)]
                #[token("c", callback = my::kit::skip)]
                #[token("d", |_| lexer_kit::Skip)]
                #[token("e", |_lex| { my::kit::Skip })]
                Known,
                #[token("f", skip)]
                #[token("g", |_| Skip)]
                #[token("h", other::skip)]
                #[token("i", |lex| { lex.bump(1); lexer_kit::Skip })]
                #[token("j", |_| { lexer_kit::Skip; })]
                #[token("k")]
                Unknown,
                #[token("l", lexer_kit::skip)]
                Holds(lexer_kit::Skip),
            }
        });
        assert_eq!(report.rules.len(), 12);
        for (index, rule) in report.rules.iter().enumerate() {
            assert_eq!(rule.callback_only_skips, rule.variant == Some(0), "rule {index}");
        }
    }
}
