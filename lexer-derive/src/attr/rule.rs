//! The arguments of `#[token(…)]`, `#[regex(…)]` and `skip(…)`.

use lexer_core::ModeChange;
use proc_macro2::TokenStream;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Expr, Ident, Lit, Result, Token, token};

use super::arguments::{self, Key, Seen, Value, at_end};
use crate::diagnostics::{Diagnostics, with_help};
use crate::spec::{Notation, Pattern, Rule};

const KEYS: &[Key] = &[
    ("priority", "priority = 3"),
    ("callback", "callback = function"),
    ("ignore", "ignore(case)"),
    ("allow_greedy", "allow_greedy = true"),
    ("allow_unreachable", "allow_unreachable = true"),
    ("mode", "mode = Name"),
    ("push", "push = Mode"),
    ("goto", "goto = Mode"),
    ("pop", "pop"),
    ("more", "more"),
];

impl Rule {
    pub(super) fn new(pattern: Pattern, notation: Notation, variant: Option<usize>) -> Self {
        Self {
            pattern,
            notation,
            variant,
            callback: None,
            priority: None,
            ignore_case: false,
            allow_unreachable: false,
            modes: Vec::new(),
            mode_change: None,
            more: false,
            is_broken: false,
        }
    }
}

/// A rule, and the bare `pop` or `more` that directly follows its pattern. To logos, a name in
/// that place is a callback, so it is a key only in an enum that has modes.
pub struct Draft {
    pub rule: Rule,
    pub ambiguous: Option<Ident>,
}

impl Draft {
    pub fn settle(mut self, has_modes: bool, diagnostics: &mut Diagnostics) -> Rule {
        match self.ambiguous {
            Some(name) if !has_modes && self.rule.callback.is_none() => {
                self.rule.callback = Some(Expr::Verbatim(quote::quote!(#name)));
            }
            Some(name) if name == "more" => self.rule.more = true,
            Some(name) => set_change(&mut self.rule, &name, ModeChange::Pop)
                .unwrap_or_else(|error| diagnostics.push(error)),
            None => {}
        }
        self.rule
    }
}

/// `None` if there is no pattern.
pub fn read(
    tokens: TokenStream,
    notation: Notation,
    variant: Option<usize>,
    diagnostics: &mut Diagnostics,
) -> Option<Draft> {
    let errors_before = diagnostics.error_count();
    let mut draft: Option<Draft> = None;
    let mut seen = Seen::default();
    let mut position = 0;
    arguments::for_each(tokens, diagnostics, |input, _| {
        position += 1;
        match &mut draft {
            Some(draft) => argument(input, position == 2, draft, &mut seen)?,
            None if position == 1 => {
                draft = Some(Draft {
                    rule: Rule::new(arguments::pattern(input)?, notation, variant),
                    ambiguous: None,
                });
            }
            None => drop(input.parse::<TokenStream>()?),
        }
        Ok(())
    });
    draft.as_mut()?.rule.is_broken = diagnostics.error_count() > errors_before;
    draft
}

fn argument(
    input: ParseStream<'_>,
    follows_pattern: bool,
    draft: &mut Draft,
    seen: &mut Seen,
) -> Result<()> {
    let after_name = input.fork();
    let name = after_name.call(Ident::parse_any).ok().filter(|name| {
        let is_bare_key =
            at_end(&after_name) && (!follows_pattern || name == "pop" || name == "more");
        is_bare_key
            || after_name.peek(Token![=])
            || after_name.peek(token::Paren)
            || after_name.peek(Lit)
    });
    let Some(name) = name else {
        let callback = arguments::callback(input)?;
        seen.once("callback", callback.span())?;
        draft.rule.callback = Some(callback);
        return Ok(());
    };

    input.call(Ident::parse_any)?;
    let key = arguments::find(&name, KEYS).ok_or_else(|| arguments::unknown_key(&name, KEYS))?;
    seen.once(key.0, name.span())?;
    let value = Value { input, key, span: name.span() };
    let rule = &mut draft.rule;
    match key.0 {
        "pop" | "more" if follows_pattern && at_end(input) => draft.ambiguous = Some(name),
        "priority" => rule.priority = Some(value.number()?),
        "callback" => {
            value.parse::<Token![=]>()?;
            rule.callback = Some(arguments::callback(input)?);
        }
        "ignore" => {
            rule.ignore_case = value
                .names()?
                .iter()
                .all(|flag| flag == "case")
                .then_some(true)
                .ok_or_else(|| value.malformed())?
        }
        "allow_greedy" => drop(value.flag()?),
        "allow_unreachable" => rule.allow_unreachable = value.flag()?,
        "mode" => rule.modes = value.names()?,
        "push" => set_change(rule, &name, ModeChange::Push(value.assigned()?))?,
        "goto" => set_change(rule, &name, ModeChange::Goto(value.assigned()?))?,
        "pop" if value.flag()? => set_change(rule, &name, ModeChange::Pop)?,
        "more" => rule.more = value.flag()?,
        _ => {}
    }
    Ok(())
}

fn set_change(rule: &mut Rule, key: &Ident, change: ModeChange<Ident>) -> Result<()> {
    if rule.mode_change.is_some() {
        let help = "keep one of `push`, `pop` and `goto`; a callback can make further changes";
        return Err(with_help(key.span(), "a rule can change the mode only once", help));
    }
    rule.mode_change = Some(change);
    Ok(())
}
