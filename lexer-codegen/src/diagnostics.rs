//! Collects errors and warnings, so that one build shows them all.

use std::fmt::Display;

use lexer_core::internal::nearest;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

#[derive(Default)]
pub struct Diagnostics {
    errors: Vec<syn::Error>,
    warnings: Vec<(Ident, String)>,
}

#[derive(Clone, Copy)]
pub enum Warning {
    /// A rule can never win.
    Unreachable,
    /// An attribute stands where it does nothing.
    Ignored,
    /// A pattern probably means something else than its author thinks.
    Pattern,
    /// `export_dir` can't be written.
    NotExported,
}

/// An error or a warning, for a tool to show.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether it stops the build.
    pub severity: Severity,
    /// The tokens at fault.
    pub span: Span,
    /// What is wrong. It may have several lines, of which the last may start with `help: `.
    pub message: String,
}

/// Whether a [`Diagnostic`] stops the build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// It does.
    Error,
    /// It does not.
    Warning,
}

/// An error with a line that says what to do about it.
pub fn with_help(span: Span, message: impl Display, help: impl Display) -> syn::Error {
    syn::Error::new(span, format!("{message}\nhelp: {help}"))
}

/// As [`with_help`], under all of `tokens`.
pub fn with_help_on(
    tokens: impl ToTokens,
    message: impl Display,
    help: impl Display,
) -> syn::Error {
    syn::Error::new_spanned(tokens, format!("{message}\nhelp: {help}"))
}

/// The nearest of `known`, if `written` can be a slip for it: they start alike, or have most of
/// their letters in common.
pub fn resembling<'k>(written: &str, known: impl IntoIterator<Item = &'k str>) -> Option<&'k str> {
    let letters = |name: &str| name.to_lowercase().chars().collect::<Vec<_>>();
    nearest(written, known).filter(|name| {
        let (written, mut rest) = (letters(written), letters(name));
        let (longest, starts_alike) =
            (written.len().max(rest.len()), written.get(..3) == rest.get(..3) && rest.len() >= 3);
        let take = |letter: &&char| {
            rest.iter().position(|other| other == *letter).map(|at| rest.remove(at)).is_some()
        };
        starts_alike || 3 * written.iter().filter(take).count() >= 2 * longest
    })
}

impl Diagnostics {
    pub fn push(&mut self, error: syn::Error) {
        self.errors.push(error);
    }

    pub fn warn(&mut self, warning: Warning, span: Span, message: impl Into<String>) {
        let name = match warning {
            Warning::Unreachable => "unreachable_rule",
            Warning::Ignored => "ignored_attribute",
            Warning::Pattern => "misleading_pattern",
            Warning::NotExported => "export_failed",
        };
        self.warnings.push((Ident::new(name, span), message.into()));
    }

    pub fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    pub fn into_list(self) -> Vec<Diagnostic> {
        let errors = self.errors.iter().flatten().map(|error| Diagnostic {
            severity: Severity::Error,
            span: error.span(),
            message: error.to_string(),
        });
        let warnings = self.warnings.into_iter().map(|(used, message)| Diagnostic {
            severity: Severity::Warning,
            span: used.span(),
            message,
        });
        errors.chain(warnings).collect()
    }

    pub fn into_tokens(self) -> TokenStream {
        let errors = self.errors.into_iter().map(syn::Error::into_compile_error);
        // On stable Rust, a macro can only warn by using something deprecated.
        let warnings = self.warnings.into_iter().map(|(used, message)| {
            let defined = Ident::new(&used.to_string(), Span::call_site());
            quote! {
                const _: () = {
                    #[deprecated = #message]
                    const fn #defined() {}
                    #used();
                };
            }
        });
        errors.chain(warnings).collect()
    }
}
