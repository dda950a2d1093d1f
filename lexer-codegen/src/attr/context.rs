//! The keys that say where a rule applies: `mode(…)` and `layout(…)` on the enum, and `after(…)`.

use syn::ext::IdentExt;
use syn::{Ident, Result, token};

use super::arguments::{self, Seen, Value};
use super::keys::Place;
use crate::diagnostics::{Diagnostics, with_help};
use crate::spec::{After, Layout, ModeDeclaration, Options};

/// `mode(A, inherit = B, …)`. Several declarations of one mode add up.
pub fn declare_mode(
    value: &Value<'_>,
    options: &mut Options,
    seen: &mut Seen,
    diagnostics: &mut Diagnostics,
) -> Result<()> {
    if !value.input.peek(token::Paren) {
        let help = "to put a skip in a mode, write `skip(\"pattern\", mode = Name)`; to declare a \
                    mode, write `mode(Name, inherit = Main)`";
        return Err(with_help(value.name.span(), "`mode = …` can't stand here", help));
    }
    let modes = &mut options.modes;
    let mut declared = None;
    let is_understood = arguments::for_each(value.group()?, diagnostics, |input, diagnostics| {
        let name: Ident = input.parse().map_err(|_| value.malformed())?;
        let Some(index) = declared else {
            if !arguments::at_end(input) {
                return Err(value.malformed());
            }
            let earlier = modes.iter().position(|mode| mode.name == name);
            declared = Some(earlier.unwrap_or(modes.len()));
            modes.extend(earlier.is_none().then(|| ModeDeclaration::new(name)));
            return Ok(());
        };
        let mode = &mut modes[index];
        Place::Mode.read(&name, input, diagnostics, |value, _| {
            let (key, span) = (value.key.name, value.name.span());
            seen.once(format_args!("mode({}, {key})", mode.name), span)?;
            match key {
                "inherit" => mode.inherit = Some(value.assigned()?),
                "may_end" => mode.may_end = value.flag()?,
                _ => mode.otherwise_pops = value.word("pop").map(|()| true)?,
            }
            Ok(())
        })
    });
    options.is_broken |= !is_understood;
    Ok(())
}

/// `layout(newline = N, indent = I, dedent = D)`. `None` if a mistake inside it has been reported.
pub fn layout(value: &Value<'_>, diagnostics: &mut Diagnostics) -> Result<Option<Layout>> {
    let (mut newline, mut indent, mut dedent) = (None, None, None);
    let mut seen = Seen::default();
    let is_understood = arguments::for_each(value.group()?, diagnostics, |input, diagnostics| {
        let name = input.parse().map_err(|_| value.malformed())?;
        Place::Layout.read(&name, input, diagnostics, |value, _| {
            seen.once(value.key.name, value.name.span())?;
            *match value.key.name {
                "newline" => &mut newline,
                "indent" => &mut indent,
                _ => &mut dedent,
            } = Some(value.assigned()?);
            Ok(())
        })
    });
    match (newline, indent, dedent) {
        (Some(newline), Some(indent), Some(dedent)) => Ok(Some(Layout { newline, indent, dedent })),
        _ if !is_understood => Ok(None),
        _ => {
            let help = format!("write it as `{}`", value.key.example);
            Err(with_help(value.name.span(), "`layout` names three variants", help))
        }
    }
}

/// `after(A, B)` or `not_after(A, B)`, which goes into `slot`.
pub fn after(value: &Value<'_>, slot: &mut Option<After>) -> Result<()> {
    let (start, variants): (Vec<_>, _) =
        value.names()?.into_iter().partition(|name| name == "start");
    if slot.is_some() {
        let help = "keep one: either lists all that matters, since there is only one last token";
        return Err(with_help(
            value.name.span(),
            "`after` and `not_after` can't be combined",
            help,
        ));
    }
    *slot = Some(After {
        key: value.name.span(),
        is_negated: value.key.name == "not_after",
        has_start: !start.is_empty(),
        variants: variants.iter().map(Ident::unraw).collect(),
    });
    Ok(())
}
