//! The attributes on a variant.

use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Attribute, Ident, LitStr, Meta, Result};

use super::arguments::{self, Seen, Value};
use super::keys::Place;
use super::rule::{Draft, notation};
use crate::diagnostics::{Diagnostics, Warning, with_help};
use crate::spec::{Notation, Variant};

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
    let variant = Variant { ident, fields, name: None, is_eof: false };
    let mut reader = Reader { variant, earlier, seen: Seen::default() };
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
        if value.key.name == "name" {
            self.variant.name = Some(value.assigned::<LitStr>()?.value());
        } else if value.flag()? {
            if !self.variant.fields.is_empty() {
                let help = "remove the field; the lexer's `span` says where the input ends";
                return Err(with_help(span, "the `eof` variant can't have a field", help));
            }
            if let Some(first) = self.earlier.iter().find(|earlier| earlier.is_eof) {
                let message = format!("`{}` is the `eof` variant already", first.ident);
                return Err(with_help(span, message, "keep one `eof`, and remove the other"));
            }
            self.variant.is_eof = true;
        }
        Ok(())
    }
}
