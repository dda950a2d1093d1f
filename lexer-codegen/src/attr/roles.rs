//! Checks the variants that `after` and `layout` name, and drops each name that is wrong.

use syn::Ident;
use syn::ext::IdentExt;

use crate::diagnostics::{Diagnostics, resembling, with_help};
use crate::spec::{After, Layout, Spec};

pub fn check(spec: &mut Spec<'_>, diagnostics: &mut Diagnostics) {
    if let Some(layout) = &spec.options.layout {
        let errors = layout_errors(spec, layout);
        if !errors.is_empty() {
            spec.options.layout = None;
        }
        errors.into_iter().for_each(|error| diagnostics.push(error));
    }
    for index in 0..spec.rules.len() {
        let mut after = spec.rules[index].after.take();
        spec.rules[index].is_broken |= !keep_valid(spec, &mut after, diagnostics);
        spec.rules[index].after = after;
    }
    for index in 0..spec.variants.len() {
        let mut after = spec.variants[index].eof_after.take();
        keep_valid(spec, &mut after, diagnostics);
        spec.variants[index].eof_after = after;
    }
}

/// Says whether all names were right.
fn keep_valid(spec: &Spec<'_>, after: &mut Option<After>, diagnostics: &mut Diagnostics) -> bool {
    let Some(After { variants, .. }) = after else { return true };
    let written = variants.len();
    variants
        .retain(|name| can_be_last(spec, name).map_err(|error| diagnostics.push(error)).is_ok());
    variants.len() == written
}

fn can_be_last(spec: &Spec<'_>, name: &Ident) -> syn::Result<()> {
    let index = find(spec, name, &["start"])?;
    let (variant, layout) = (&spec.variants[index], spec.options.layout.as_ref());
    let is = |role: &Ident| role.unraw() == *name;
    let (reason, help) = if variant.is_trivia {
        ("it is trivia", "remove it here, or remove `trivia` from the variant")
    } else if layout.is_some_and(|layout| is(&layout.indent) || is(&layout.dedent)) {
        ("it is indentation", "name the `newline` variant, which comes before it")
    } else if variant.is_on_error && spec.rules_of(index).next().is_none() {
        ("errors don't count", "remove it here")
    } else {
        return Ok(());
    };
    Err(with_help(name.span(), format!("`{name}` is never the last token: {reason}"), help))
}

fn layout_errors(spec: &Spec<'_>, layout: &Layout) -> Vec<syn::Error> {
    let roles =
        [("newline", &layout.newline), ("indent", &layout.indent), ("dedent", &layout.dedent)];
    let check = |position: usize| {
        let (role, name) = roles[position];
        let index = find(spec, name, &[])?;
        let variant = &spec.variants[index];
        let refuse = |span, wrong: &str, help: &str| {
            Err(with_help(span, format!("the `{role}` variant `{name}` {wrong}"), help))
        };
        if let Some((other, _)) = roles[..position].iter().find(|other| other.1 == name) {
            let wrong = format!("is the `{other}` variant too");
            return refuse(name.span(), &wrong, "give each its own variant");
        }
        match (role, spec.rules_of(index).next()) {
            ("newline", None) => {
                refuse(name.span(), "has no rule", r#"give it one, such as `#[regex(r"\r?\n")]`"#)
            }
            ("indent" | "dedent", Some(rule)) => {
                let help =
                    "remove the rule, and skip spaces and tabs; the lexer measures them itself";
                refuse(rule.pattern.span, "can't have a rule", help)
            }
            ("newline", _) if variant.fields.len() > 1 => {
                refuse(name.span(), "can have one field at most", "keep one, for the text")
            }
            ("indent" | "dedent", _) if !variant.fields.is_empty() => {
                refuse(name.span(), "can't have a field", "remove the field; the token has no text")
            }
            _ if variant.is_trivia => refuse(name.span(), "can't be trivia", "remove `trivia`"),
            _ => Ok(()),
        }
    };
    (0..roles.len()).filter_map(|position| check(position).err()).collect()
}

/// The index of the variant. `keywords` may stand in its place.
fn find(spec: &Spec<'_>, name: &Ident, keywords: &[&str]) -> syn::Result<usize> {
    spec.variant_named(name).ok_or_else(|| {
        let names: Vec<_> = spec.variants.iter().map(|variant| variant.ident.to_string()).collect();
        let known = names.iter().map(String::as_str).chain(keywords.iter().copied());
        let help = match resembling(&name.to_string(), known) {
            Some(nearest) => format!("did you mean `{nearest}`?"),
            None if keywords.is_empty() => format!("add a variant `{name}` to the enum"),
            None => "name a variant of this enum, or write `start` for no token yet".to_owned(),
        };
        with_help(name.span(), format!("unknown variant `{name}`"), help)
    })
}
