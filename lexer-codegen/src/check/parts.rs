//! Gives each field and each parameter of a closure its group.

use lexer_core::internal::{Group, underline};
use syn::ext::IdentExt;
use syn::{Expr, Field, Pat, Type};

use super::grammar::plain;
use crate::diagnostics::{Diagnostics, Warning, resembling, with_help, with_help_on};
use crate::generics::mentions;
use crate::spec::{Notation, Parts, Rule, Spec, UsedGroup, Variant};

/// A rule whose pattern has been parsed.
pub struct Parsed<'a> {
    pub rule: &'a Rule,
    pub core: &'a lexer_core::Rule,
    pub groups: &'a [Group],
}

impl Parsed<'_> {
    pub fn parts(&self, spec: &Spec<'_>, diagnostics: &mut Diagnostics) -> syn::Result<Parts> {
        let variant = self.rule.variant.map(|index| &spec.variants[index]);
        let mut parts = Parts::default();
        match (&self.rule.callback, variant.filter(|_| !self.rule.more)) {
            (Some(callback), _) => {
                let help =
                    "give it a name, and the closure a parameter of that name: `|lex, name| …`";
                self.refuse_numbers(0, "with a callback, groups fill no fields", help)?;
                parts.groups = self.of_parameters(callback)?;
            }
            (None, None) => self.refuse_numbers(0, "this rule yields no token", UNNUMBER)?,
            (None, Some(variant)) => {
                self.refuse_spare_numbers(variant)?;
                match variant.fields.iter().next() {
                    Some(only) if variant.fields.len() == 1 && self.named("0").is_none() => {
                        parts.field_shares_a_name = self.shares_a_name(spec, only, diagnostics)?;
                    }
                    _ => parts.groups = self.of_fields(variant)?,
                }
            }
        }
        Ok(parts)
    }

    fn named(&self, name: &str) -> Option<usize> {
        self.groups.iter().position(|group| group.name == name)
    }

    fn used(&self, index: usize) -> UsedGroup {
        UsedGroup { index, is_optional: self.groups[index].optional }
    }

    /// A message, and the pattern with the group underlined.
    fn about(&self, group: usize, message: &str) -> String {
        format!("{message}\n\n{}", underline(self.core, &self.groups[group].span))
    }

    fn error(&self, group: usize, message: &str, help: &str) -> syn::Error {
        with_help(self.rule.pattern.span, self.about(group, message), help)
    }

    /// A number names nothing but a field, or a group to repeat.
    fn refuse_numbers(&self, fields: usize, reason: &str, help: &str) -> syn::Result<()> {
        let pattern = String::from_utf8_lossy(self.rule.pattern.text.bytes());
        let is_spare = |group: &Group| {
            let is_repeated = pattern.contains(&format!(r"\k<{}>", group.name));
            let is_number = group.name.bytes().all(|byte| byte.is_ascii_digit());
            is_number && !is_repeated && !(0..fields).any(|at| at.to_string() == group.name)
        };
        let Some(spare) = self.groups.iter().position(is_spare) else { return Ok(()) };
        let message = format!("the group `{}` fills nothing: {reason}", self.groups[spare].name);
        Err(self.error(spare, &message, help))
    }

    fn refuse_spare_numbers(&self, variant: &Variant<'_>) -> syn::Result<()> {
        let (name, fields) = (&variant.ident, variant.fields.len());
        let (reason, help) = match fields {
            0 => (
                format!("`{name}` has no field"),
                format!("add one, as in `{name}(&'s str)`, or {UNNUMBER}"),
            ),
            1 => (format!("`{name}` has one field"), "write `(?<0>…)`, or add fields".to_owned()),
            _ => (
                format!("`{name}` has {fields} fields"),
                format!("number the groups from 0 to {}, or add fields", fields - 1),
            ),
        };
        self.refuse_numbers(fields, &reason, &help)
    }

    /// The only field gets the whole text. That is a trap if a group is named after it.
    fn shares_a_name(
        &self,
        spec: &Spec<'_>,
        field: &Field,
        diagnostics: &mut Diagnostics,
    ) -> syn::Result<bool> {
        let Some(name) = field.ident.as_ref().map(plain) else { return Ok(false) };
        let Some(group) = self.named(&name) else { return Ok(false) };
        let message = format!("a variant's only field gets the whole text, not the group `{name}`");
        let help = "write `(?<0>…)` to fill the field from this group, or rename the group";
        if !may_be_slice(spec, &field.ty) {
            return Err(self.error(group, &message, help));
        }
        let warning = format!("{}\nhelp: {help}", self.about(group, &message));
        diagnostics.warn(Warning::Pattern, self.rule.pattern.span, warning);
        Ok(true)
    }

    fn of_fields(&self, variant: &Variant<'_>) -> syn::Result<Vec<UsedGroup>> {
        let (mut used, mut missing) = (Vec::new(), Vec::new());
        for (position, field) in variant.fields.iter().enumerate() {
            let name = field.ident.as_ref().map_or_else(|| position.to_string(), plain);
            let by_name = self.named(&name).filter(|_| variant.fields.len() > 1);
            match (by_name, self.named(&position.to_string())) {
                (Some(named), Some(numbered)) if named != numbered => {
                    let message = format!("two groups fill the field `{name}`");
                    return Err(self.error(
                        numbered,
                        &message,
                        "keep one, and write `(?:…)` for the other",
                    ));
                }
                (Some(group), _) | (_, Some(group)) => {
                    self.require_option(group, "field", &field.ty)?;
                    used.push(self.used(group));
                }
                (None, None) => missing.push(name),
            }
        }
        if missing.is_empty() { Ok(used) } else { Err(self.no_group(variant, &missing, &used)) }
    }

    fn no_group(
        &self,
        variant: &Variant<'_>,
        missing: &[String],
        used: &[UsedGroup],
    ) -> syn::Error {
        let (span, name) = (self.rule.pattern.span, &variant.ident);
        if self.rule.notation == Notation::Token {
            let message = format!(
                "this rule needs a callback to fill the {} fields of `{name}`",
                missing.len()
            );
            let help = "add a callback; it may return the fields as a tuple, or the token itself";
            return with_help(span, message, help);
        }
        let (first, plural) = (&missing[0], if missing.len() > 1 { "s" } else { "" });
        let message =
            format!("no group fills the field{plural} `{}` of `{name}`", missing.join("`, `"));
        let spare =
            (0..self.groups.len()).filter(|index| used.iter().all(|used| used.index != *index));
        match resembling(first, spare.map(|index| &*self.groups[index].name))
            .and_then(|slip| self.named(slip))
        {
            Some(slip) => {
                self.error(slip, &message, &format!("did you mean `(?<{first}>…)` here?"))
            }
            None => {
                let help = format!(
                    "put a field's text in a group, as in `(?<{first}>…)`, or add a callback that returns the fields"
                );
                with_help(span, message, help)
            }
        }
    }

    fn of_parameters(&self, callback: &Expr) -> syn::Result<Vec<UsedGroup>> {
        let Expr::Closure(closure) = callback else { return Ok(Vec::new()) };
        closure.inputs.iter().skip(1).map(|parameter| self.of_parameter(parameter)).collect()
    }

    fn of_parameter(&self, parameter: &Pat) -> syn::Result<UsedGroup> {
        let (pattern, written_type) = match parameter {
            Pat::Type(typed) => (&*typed.pat, Some(&*typed.ty)),
            plain => (plain, None),
        };
        let Pat::Ident(syn::PatIdent { ident, .. }) = pattern else {
            let message = "a parameter after the lexer must be the name of a group";
            return Err(with_help_on(
                pattern,
                message,
                "name it after a `(?<name>…)`, or remove it",
            ));
        };
        let name = ident.unraw().to_string();
        let Some(group) = self.named(&name).or_else(|| self.named(name.strip_prefix('_')?)) else {
            let help = match resembling(&name, self.groups.iter().map(|group| &*group.name)) {
                Some(nearest) => format!("did you mean `{nearest}`?"),
                None => format!(
                    "put its text in `(?<{name}>…)` in the rule's own regex, or remove the parameter"
                ),
            };
            return Err(with_help(
                ident.span(),
                format!("the pattern has no group `{name}`"),
                help,
            ));
        };
        written_type.map_or(Ok(()), |written| self.require_option(group, "parameter", written))?;
        Ok(self.used(group))
    }

    /// A name may be an alias of an `Option`, and then the compiler has to tell.
    fn require_option(&self, group: usize, role: &str, written: &Type) -> syn::Result<()> {
        const NOT_OPTIONS: &str =
            "String bool char f32 f64 u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize";
        let is_no_option = match written {
            Type::Path(path) => NOT_OPTIONS.split(' ').any(|name| path.path.is_ident(name)),
            other => matches!(other, Type::Reference(_)),
        };
        if !(self.groups[group].optional && is_no_option) {
            return Ok(());
        }
        let name = &self.groups[group].name;
        let message = format!(
            "the group `{name}` may take no part in a match, so its {role} needs an `Option`"
        );
        let help = format!(
            "put the {role}'s type in `Option<…>`, or move the `?` inside the group, so that it may be empty instead"
        );
        Err(self.error(group, &message, &help))
    }
}

const UNNUMBER: &str = "write `(?:…)` for the group";

/// Whether the type can be `&str` or `&[u8]` under some name. It must borrow to be that.
fn may_be_slice(spec: &Spec<'_>, field: &Type) -> bool {
    let Type::Path(path) = field else { return true };
    let is_parameter = |name: &syn::Ident| spec.options.types.iter().any(|given| given.0 == *name);
    let written = quote::ToTokens::to_token_stream(path);
    let borrows = written.to_string().contains(['\'', '&']) || mentions(&written, &is_parameter);
    borrows
        && !path
            .path
            .segments
            .last()
            .is_some_and(|last| last.ident == "Option" || last.ident == "Cow")
}
