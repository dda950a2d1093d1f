//! From the attributes on an enum to a [`Spec`].

mod arguments;
mod options;
mod rule;

use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Ident, LitStr};

use crate::diagnostics::{Diagnostics, with_help};
use crate::spec::{Notation, Spec, Variant};
use arguments::{Key, Seen, Value};
use rule::Draft;

const VARIANT_KEYS: &[Key] = &[("name", "name = \"identifier\""), ("eof", "eof")];

pub fn read(input: &DeriveInput, diagnostics: &mut Diagnostics) -> Spec {
    let mut reader = options::Reader::default();
    for attribute in &input.attrs {
        if attribute.path().is_ident("lexer") {
            if let Some(tokens) =
                arguments::of_attribute(attribute, "#[lexer(skip \" +\")]", diagnostics)
            {
                reader.read(tokens, diagnostics);
            }
        } else if notation(attribute).is_some() {
            let help =
                "move it to a variant, or write `#[lexer(skip \"pattern\")]` to drop the text";
            diagnostics.push(with_help(
                attribute.path().span(),
                "a rule can't stand on the type itself",
                help,
            ));
        }
    }
    reader.options.is_broken = diagnostics.has_errors();

    let mut spec = Spec { options: reader.options, ..Spec::default() };
    let mut drafts = reader.skips;
    if let Data::Enum(data) = &input.data {
        for variant in &data.variants {
            read_variant(variant, &mut spec.variants, &mut drafts, diagnostics);
        }
    } else {
        let help = format!("write `enum {}`, with a variant for each kind of token", input.ident);
        diagnostics.push(with_help(
            input.ident.span(),
            "a lexer can only be derived for an enum",
            help,
        ));
    }
    let has_modes = spec.options.mode_type.is_some()
        || drafts
            .iter()
            .any(|draft| !draft.rule.modes.is_empty() || draft.rule.mode_change.is_some());
    spec.rules = drafts.into_iter().map(|draft| draft.settle(has_modes, diagnostics)).collect();
    require_callbacks(&mut spec, diagnostics);
    spec
}

fn notation(attribute: &Attribute) -> Option<Notation> {
    match attribute.path().get_ident()? {
        name if name == "token" => Some(Notation::Token),
        name if name == "regex" => Some(Notation::Regex),
        _ => None,
    }
}

fn read_variant(
    source: &syn::Variant,
    variants: &mut Vec<Variant>,
    drafts: &mut Vec<Draft>,
    diagnostics: &mut Diagnostics,
) {
    let mut variant = Variant {
        ident: source.ident.clone(),
        fields: source.fields.clone(),
        name: None,
        is_eof: false,
    };
    let mut seen = Seen::default();
    for attribute in &source.attrs {
        if let Some(notation) = notation(attribute) {
            let example = if notation == Notation::Token {
                "#[token(\"text\")]"
            } else {
                "#[regex(\"pattern\")]"
            };
            match arguments::of_attribute(attribute, example, diagnostics) {
                Some(tokens) if tokens.is_empty() => {
                    diagnostics.push(with_help(
                        attribute.path().span(),
                        "this rule has no pattern",
                        format!("write `{example}`"),
                    ));
                }
                Some(tokens) => {
                    drafts.extend(rule::read(tokens, notation, Some(variants.len()), diagnostics))
                }
                None => {}
            }
        } else if attribute.path().is_ident("lexer") {
            let tokens =
                arguments::of_attribute(attribute, "#[lexer(name = \"identifier\")]", diagnostics);
            arguments::for_each(tokens.unwrap_or_default(), diagnostics, |input, _| {
                variant_key(input, &mut variant, variants, &mut seen)
            });
        }
    }
    let on_fields = source.fields.iter().flat_map(|field| &field.attrs);
    for attribute in on_fields
        .filter(|attribute| notation(attribute).is_some() || attribute.path().is_ident("lexer"))
    {
        let help = format!("move it before `{}`", source.ident);
        diagnostics.push(with_help(
            attribute.path().span(),
            "this attribute can't stand on a field",
            help,
        ));
    }
    variants.push(variant);
}

fn variant_key(
    input: syn::parse::ParseStream<'_>,
    variant: &mut Variant,
    earlier: &[Variant],
    seen: &mut Seen,
) -> syn::Result<()> {
    let name = input.call(Ident::parse_any)?;
    let Some(key) = arguments::find(&name, VARIANT_KEYS) else {
        return Err(match arguments::find(&name, options::KEYS) {
            Some(_) => with_help(
                name.span(),
                format!("`{name}` can't stand on a variant"),
                "move it before `enum`",
            ),
            None => arguments::unknown_key(&name, VARIANT_KEYS),
        });
    };
    seen.once(key.0, name.span())?;
    let value = Value { input, key, span: name.span() };
    if key.0 == "name" {
        variant.name = Some(value.assigned::<LitStr>()?.value());
    } else if value.flag()? {
        if !variant.fields.is_empty() {
            return Err(with_help(
                name.span(),
                "the `eof` variant can't have a field",
                "remove the field",
            ));
        }
        if let Some(first) = earlier.iter().find(|earlier| earlier.is_eof) {
            return Err(with_help(
                name.span(),
                format!("`{}` is the `eof` variant already", first.ident),
                "keep one",
            ));
        }
        variant.is_eof = true;
    }
    Ok(())
}

/// The matched text can fill one field, and no more.
fn require_callbacks(spec: &mut Spec, diagnostics: &mut Diagnostics) {
    for rule in spec
        .rules
        .iter_mut()
        .filter(|rule| rule.callback.is_none() && !rule.more && !rule.is_broken)
    {
        let Some(variant) = rule.variant.map(|index| &spec.variants[index]) else { continue };
        if variant.fields.len() > 1 {
            let message = format!(
                "this rule needs a callback to fill the {} fields of `{}`",
                variant.fields.len(),
                variant.ident
            );
            let help = "add a callback; it may return the fields as a tuple, or the token itself";
            diagnostics.push(with_help(rule.pattern.span, message, help));
            rule.is_broken = true;
        }
    }
}
