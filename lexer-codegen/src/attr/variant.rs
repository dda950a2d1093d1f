//! The attributes on a variant.

use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Attribute, Ident, LitStr, Meta, Result};

use super::arguments::{self, Seen, Value};
use super::context;
use super::keys::Place;
use super::rule::{Draft, notation};
use crate::diagnostics::{Diagnostics, Warning, with_help};
use crate::spec::{After, Notation, Variant};

/// The enum's keys that logos ignores on a variant. Ported code must still build.
const IGNORED_BY_LOGOS: &[&str] =
    &["skip", "subpattern", "extras", "error", "utf8", "crate", "lifetime", "type", "export_dir"];

/// The variant that comes after `earlier`, and its rules.
pub fn read<'a>(
    source: &'a syn::Variant,
    earlier: &[Variant<'_>],
    diagnostics: &mut Diagnostics,
) -> (Variant<'a>, Vec<Draft>) {
    let (ident, fields) = (source.ident.clone(), &source.fields);
    let variant = Variant {
        ident,
        fields,
        name: None,
        is_eof: false,
        eof_after: None,
        is_trivia: false,
        is_on_error: false,
        fallback_in: Vec::new(),
    };
    let mut reader = Reader {
        variant,
        earlier,
        seen: Seen::default(),
        eof: None,
        after: None,
        fallback: None,
        modes: None,
    };
    let mut drafts = Vec::new();
    let mut is_understood = true;
    for attribute in &source.attrs {
        if let Some(notation) = notation(attribute) {
            drafts.extend(rule(attribute, notation, earlier.len(), diagnostics));
        } else if attribute.path().is_ident("lexer") {
            let tokens =
                arguments::of_attribute(attribute, "#[lexer(name = \"identifier\")]", diagnostics);
            is_understood &=
                arguments::for_each(tokens.unwrap_or_default(), diagnostics, |input, found| {
                    reader.argument(input, found)
                });
        } else if attribute.path().is_ident("end") {
            let message = "`#[end]` has no effect; for a token at the end of the input, write `#[lexer(eof)]`";
            diagnostics.warn(Warning::Ignored, attribute.path().span(), message);
        } else if matches!(&attribute.meta, Meta::Path(path) if path.is_ident("error")) {
            // With arguments, it is another derive's.
            let help = "remove it, and the lexer yields an `Err` for each error; or write \
                        `#[lexer(on_error)]`, and it yields `Ok` of this variant";
            let message = "`#[error]` is an attribute of logos 0.12";
            diagnostics.push(with_help(attribute.path().span(), message, help));
        }
    }
    // A key that could not be read may have been the one that another needs.
    if is_understood {
        for error in
            [reader.settle_eof(), reader.settle_fallback()].into_iter().filter_map(Result::err)
        {
            diagnostics.push(error);
            is_understood = false;
        }
    }
    for draft in &mut drafts {
        draft.rule.is_broken |= !is_understood;
    }
    for attribute in source.fields.iter().flat_map(|field| &field.attrs) {
        if notation(attribute).is_some() || attribute.path().is_ident("lexer") {
            let message =
                format!("this has no effect on a field; move it before `{}`", source.ident);
            diagnostics.warn(Warning::Ignored, attribute.path().span(), message);
        }
    }
    (reader.variant, drafts)
}

fn rule(
    attribute: &Attribute,
    notation: Notation,
    variant: usize,
    diagnostics: &mut Diagnostics,
) -> Option<Draft> {
    let example = match notation {
        Notation::Token => "#[token(\"text\")]",
        Notation::Regex => "#[regex(\"pattern\")]",
    };
    let tokens = arguments::of_attribute(attribute, example, diagnostics)?;
    if tokens.is_empty() {
        let help = format!("write `{example}`");
        diagnostics.push(with_help(attribute.path().span(), "this rule has no pattern", help));
    }
    Draft::read(tokens, notation, Some(variant), diagnostics)
}

struct Reader<'a, 'b> {
    variant: Variant<'a>,
    earlier: &'b [Variant<'b>],
    seen: Seen,
    eof: Option<Span>,
    after: Option<After>,
    fallback: Option<Span>,
    modes: Option<(Span, Vec<Ident>)>,
}

impl Reader<'_, '_> {
    fn argument(&mut self, input: ParseStream<'_>, diagnostics: &mut Diagnostics) -> Result<()> {
        let name = input.call(Ident::parse_any).map_err(|error| {
            with_help(error.span(), "expected a key", "to name the token, write `name = \"…\"`")
        })?;
        if IGNORED_BY_LOGOS.iter().any(|key| name == key) {
            let message = format!("`{name}` has no effect on a variant; move it before `enum`");
            diagnostics.warn(Warning::Ignored, name.span(), message);
            return arguments::skip_rest(input).map(drop);
        }
        Place::Variant.read(&name, input, diagnostics, |value, _| self.key(value))
    }

    fn key(&mut self, value: &Value<'_>) -> Result<()> {
        let span = value.name.span();
        self.seen.once(value.key.name, span)?;
        match value.key.name {
            "name" => self.variant.name = Some(value.assigned::<LitStr>()?.value()),
            "after" | "not_after" => context::after(value, &mut self.after)?,
            "mode" => self.modes = Some((span, value.names()?)),
            "trivia" => self.variant.is_trivia = value.flag()?,
            "eof" => self.eof = value.flag()?.then_some(span),
            "fallback" => self.fallback = value.flag()?.then_some(span),
            _ if value.flag()? => self.set_on_error(span)?,
            _ => {}
        }
        Ok(())
    }

    fn set_on_error(&mut self, key: Span) -> Result<()> {
        self.holds_only_text("on_error", key)?;
        self.is_first("on_error", key, |earlier| earlier.is_on_error)?;
        self.variant.is_on_error = true;
        Ok(())
    }

    /// `eof` and its condition, which may come in any order.
    fn settle_eof(&mut self) -> Result<()> {
        let key = match (self.eof, &self.after) {
            (Some(key), _) => key,
            (None, Some(after)) => {
                let name = if after.is_negated { "not_after" } else { "after" };
                let help = format!(
                    "put it inside a rule, as in `#[regex(\"pattern\", {name}(…))]`, or add `eof` for a token at the end of the input"
                );
                return Err(with_help(after.key, format!("`{name}` can't stand here alone"), help));
            }
            (None, None) => return Ok(()),
        };
        if !self.variant.fields.is_empty() {
            let help = "remove the field; the lexer's `span` says where the input ends";
            return Err(with_help(key, "the `eof` variant can't have a field", help));
        }
        if self.after.is_some() {
            self.variant.eof_after = self.after.take();
        } else {
            self.is_first("eof", key, |earlier| earlier.is_eof)?;
            self.variant.is_eof = true;
        }
        Ok(())
    }

    /// `fallback` and its modes, which may come in any order.
    fn settle_fallback(&mut self) -> Result<()> {
        let (key, modes) = match (self.fallback, self.modes.take()) {
            (Some(key), Some((_, modes))) => (key, modes),
            (Some(key), None) => (key, vec![Ident::new("Main", key)]),
            (None, Some((key, _))) => {
                let help = "put it inside a rule, as in `#[regex(\"pattern\", mode = Name)]`, or add `fallback`";
                return Err(with_help(key, "`mode` can't stand here alone", help));
            }
            (None, None) => return Ok(()),
        };
        self.holds_only_text("fallback", key)?;
        for mode in &modes {
            if let Some(first) = self.earlier.iter().find(|other| other.fallback_in.contains(mode))
            {
                let message = format!("`{}` is the fallback of `{mode}` already", first.ident);
                return Err(with_help(key, message, "keep one, or give this one another `mode`"));
            }
        }
        self.variant.fallback_in = modes;
        Ok(())
    }

    fn holds_only_text(&self, role: &str, key: Span) -> Result<()> {
        if self.variant.fields.len() <= 1 {
            return Ok(());
        }
        let message = format!("the `{role}` variant can have one field at most");
        Err(with_help(key, message, "keep one field, which gets the text"))
    }

    fn is_first(&self, role: &str, key: Span, has: fn(&Variant<'_>) -> bool) -> Result<()> {
        let Some(first) = self.earlier.iter().find(|earlier| has(earlier)) else { return Ok(()) };
        let message = format!("`{}` is the `{role}` variant already", first.ident);
        Err(with_help(key, message, format!("keep one `{role}`, and remove the other")))
    }
}
