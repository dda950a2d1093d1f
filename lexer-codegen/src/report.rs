//! What the derive makes of an enum, as data for tools.

use lexer_core::{Automaton, Grammar};
use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::spanned::Spanned;

use crate::diagnostics::Diagnostic;
use crate::plan::{self, Plan};
use crate::spec::{Rule, Spec};

/// Everything that is known about an enum, whether or not it has mistakes.
#[non_exhaustive]
pub struct Report {
    /// The rules as the core gets them.
    pub grammar: Grammar,
    /// `None` if there are errors.
    pub automaton: Option<Automaton>,
    /// The names of the variants, in order.
    pub variants: Vec<String>,
    /// By `RuleId`.
    pub rules: Vec<RuleSource>,
    /// Errors, and then warnings.
    pub diagnostics: Vec<Diagnostic>,
    /// The generated items, without the diagnostics.
    pub expansion: TokenStream,
    /// `None` if there are errors.
    pub code_size: Option<CodeSize>,
}

/// What `limits(code_size = …)` counts.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct CodeSize {
    /// The branches of the generated code.
    pub branches: usize,
    /// The most that are allowed.
    pub limit: u32,
}

impl CodeSize {
    pub(crate) fn new(plan: &Plan, spec: &Spec<'_>) -> Self {
        Self { branches: plan::size(&plan.states, &plan.lookups), limit: spec.options.code_size() }
    }
}

/// What an attribute says about a rule, beyond what the core knows.
#[non_exhaustive]
pub struct RuleSource {
    /// An index into [`Report::variants`]. A skip has none.
    pub variant: Option<usize>,
    /// The pattern's literal.
    pub span: Span,
    /// The callback, if there is one.
    pub callback: Option<Span>,
    /// Whether that callback is known to do nothing but skip.
    pub callback_only_skips: bool,
    /// The function after `when =`, if there is one.
    pub when: Option<Span>,
    /// The fields that it fills without a callback.
    pub fields: Vec<FieldSource>,
}

/// Where a field's value comes from.
#[non_exhaustive]
pub struct FieldSource {
    /// An index into the automaton's groups of the rule. With none, it gets the whole text.
    pub group: Option<usize>,
    /// Its type, as it is written.
    pub written_type: TokenStream,
}

impl RuleSource {
    pub(crate) fn all(spec: &Spec<'_>) -> Vec<Self> {
        let source = |rule: &Rule| Self {
            variant: rule.variant,
            span: rule.pattern.span,
            callback: rule.callback.as_ref().map(Spanned::span),
            callback_only_skips: rule.callback_only_skips(spec),
            when: rule.when.as_ref().map(Spanned::span),
            fields: fields(spec, rule),
        };
        spec.rules.iter().map(source).collect()
    }
}

fn fields(spec: &Spec<'_>, rule: &Rule) -> Vec<FieldSource> {
    let variant = rule.variant.filter(|_| rule.callback.is_none() && !rule.more);
    let fields = variant.into_iter().flat_map(|variant| spec.variants[variant].fields);
    let source = |(index, field): (usize, &syn::Field)| FieldSource {
        group: rule.parts.groups.get(index).map(|group| group.index),
        written_type: field.ty.to_token_stream(),
    };
    fields.enumerate().map(source).collect()
}
