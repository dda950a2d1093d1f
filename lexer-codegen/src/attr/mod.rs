//! From the attributes on an enum to a [`Spec`].

mod arguments;
mod callback;
mod context;
mod keys;
mod options;
mod pattern;
mod roles;
mod rule;
mod variant;

use syn::spanned::Spanned;
use syn::{Data, DeriveInput, Type};

use crate::diagnostics::{Diagnostics, Warning, with_help};
use crate::spec::Spec;

pub fn read<'a>(input: &'a DeriveInput, diagnostics: &mut Diagnostics) -> Spec<'a> {
    let mut reader = options::Reader::default();
    for attribute in &input.attrs {
        let path = attribute.path();
        if path.is_ident("lexer") {
            let tokens = arguments::of_attribute(attribute, "#[lexer(skip \" +\")]", diagnostics);
            reader.read(tokens.unwrap_or_default(), diagnostics);
        } else if rule::notation(attribute).is_some() {
            let message = "a rule has no effect on the type itself; move it to a variant, or write \
                           `#[lexer(skip \"pattern\")]` to drop the text";
            diagnostics.warn(Warning::Ignored, path.span(), message);
        } else if path.is_ident("extras") {
            let message = "`#[extras]` has no effect; write `#[lexer(extras = Type)]`";
            diagnostics.warn(Warning::Ignored, path.span(), message);
        }
    }

    let mut spec = Spec { options: reader.options, ..Spec::default() };
    let mut drafts = reader.skips;
    if let Data::Enum(data) = &input.data {
        for source in &data.variants {
            let (variant, rules) = variant::read(source, &spec.variants, diagnostics);
            spec.variants.push(variant);
            drafts.extend(rules);
        }
    } else {
        let help = format!("write `enum {}`, with a variant for each kind of token", input.ident);
        diagnostics.push(with_help(
            input.ident.span(),
            "a lexer can only be derived for an enum",
            help,
        ));
    }
    // An argument that could not be read may have been the one to name a mode.
    let has_modes = spec.has_modes()
        || drafts.iter().any(|draft| draft.rule.uses_modes() || draft.rule.is_broken);
    spec.rules = drafts.into_iter().map(|draft| draft.settle(has_modes, diagnostics)).collect();
    roles::check(&mut spec, diagnostics);
    refuse_static_text(&mut spec, diagnostics);
    spec
}

/// The matched text lives only as long as the source.
fn refuse_static_text(spec: &mut Spec<'_>, diagnostics: &mut Diagnostics) {
    for rule in spec
        .rules
        .iter_mut()
        .filter(|rule| rule.callback.is_none() && !rule.more && !rule.is_broken)
    {
        let Some(variant) = rule.variant.map(|index| &spec.variants[index]) else { continue };
        if variant.fields.iter().any(|field| is_static_reference(&field.ty)) {
            let message = "the matched text borrows from the source, so it can't be `'static`";
            let help = format!(
                "give the enum a lifetime `'s` and use it in `{}`, or add a callback",
                variant.ident
            );
            diagnostics.push(with_help(rule.pattern.span, message, help));
            rule.is_broken = true;
        }
    }
}

fn is_static_reference(field: &Type) -> bool {
    match field {
        Type::Reference(reference) => {
            reference.lifetime.as_ref().is_some_and(|lifetime| lifetime.ident == "static")
        }
        _ => false,
    }
}
