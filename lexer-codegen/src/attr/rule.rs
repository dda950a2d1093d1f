//! The arguments of `#[token(…)]`, `#[regex(…)]` and `skip(…)`.

use lexer_core::ModeChange;
use proc_macro2::TokenStream;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Attribute, Expr, Ident, Lit, Result, Token, token};

use super::arguments::{self, Seen, Value, at_end};
use super::keys::Place;
use super::{callback, context, pattern};
use crate::diagnostics::{Diagnostics, with_help, with_help_on};
use crate::spec::{Notation, Parts, Pattern, Rule, Text};

/// How the attribute writes a rule, if it is one.
pub fn notation(attribute: &Attribute) -> Option<Notation> {
    match attribute.path().get_ident()? {
        name if name == "token" => Some(Notation::Token),
        name if name == "regex" => Some(Notation::Regex),
        _ => None,
    }
}

/// A rule, and the bare `pop` or `more` that directly follows its pattern. To logos, a name in
/// that place is a callback, so it is a key only in an enum that has modes.
pub struct Draft {
    pub rule: Rule,
    ambiguous: Option<Ident>,
    seen: Seen,
}

impl Draft {
    pub fn new(pattern: Pattern, notation: Notation, variant: Option<usize>) -> Self {
        let rule = Rule {
            pattern,
            notation,
            variant,
            callback: None,
            priority: None,
            ignore_case: false,
            allow_unreachable: false,
            modes: Vec::new(),
            is_in_every_mode: false,
            mode_change: None,
            pops_if_any: false,
            after: None,
            more: false,
            when: None,
            parts: Parts::default(),
            is_broken: false,
        };
        Self { rule, ambiguous: None, seen: Seen::default() }
    }

    /// `None` if there are no tokens.
    pub fn read(
        tokens: TokenStream,
        notation: Notation,
        variant: Option<usize>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let mut draft: Option<Self> = None;
        let mut position = 0;
        let is_understood = arguments::for_each(tokens, diagnostics, |input, diagnostics| {
            position += 1;
            match &mut draft {
                None => {
                    draft = Some(Self::new(pattern::read(input, diagnostics)?, notation, variant))
                }
                // This is the pattern, and its error says that it comes first.
                Some(draft) if draft.rule.pattern.text == Text::Unread && input.peek(Lit) => {
                    draft.rule.is_broken = true;
                    input.parse::<Lit>()?;
                }
                Some(draft) => draft.argument(input, position == 2, diagnostics)?,
            }
            Ok(())
        });
        draft.as_mut()?.rule.is_broken |= !is_understood;
        draft
    }

    pub fn settle(mut self, has_modes: bool, diagnostics: &mut Diagnostics) -> Rule {
        match self.ambiguous.take() {
            Some(name) if !has_modes && self.rule.callback.is_none() => {
                self.rule.callback = Some(Expr::Verbatim(quote::quote!(#name)));
            }
            Some(name) if name == "more" => self.rule.more = true,
            Some(name) => {
                self.set_change(&name, ModeChange::Pop).unwrap_or_else(|e| diagnostics.push(e));
            }
            None => {}
        }
        self.rule
    }

    fn argument(
        &mut self,
        input: ParseStream<'_>,
        follows_pattern: bool,
        diagnostics: &mut Diagnostics,
    ) -> Result<()> {
        let after = input.fork();
        let name = after.call(Ident::parse_any).ok().filter(|name| {
            let flags = ["pop", "more", "allow_greedy", "allow_unreachable"];
            if at_end(&after) {
                return !follows_pattern || flags.iter().any(|flag| name == flag);
            }
            after.peek(Token![=]) || after.peek(token::Paren) || after.peek(Lit)
        });
        let Some(name) = name else {
            let callback = callback::read(input)?;
            self.seen.once("callback", callback.span())?;
            self.rule.callback = Some(callback);
            return Ok(());
        };

        input.call(Ident::parse_any)?;
        if follows_pattern && input.peek(token::Paren) && !Place::Rule.suggests(&name) {
            let arguments: proc_macro2::Group = input.parse()?;
            return Err(with_help_on(
                quote::quote!(#name #arguments),
                "a callback is named here, not called",
                format!("write `{name}`, or a closure that passes more: `|lex| {name}(lex, …)`"),
            ));
        }
        if at_end(input) && !Place::Rule.suggests(&name) && self.rule.callback.is_none() {
            let help =
                format!("a callback goes straight after the pattern, or in `callback = {name}`");
            return Err(with_help(name.span(), format!("unknown key `{name}`"), help));
        }
        Place::Rule.read(&name, input, diagnostics, |value, _| self.key(value, follows_pattern))
    }

    fn key(&mut self, value: &Value<'_>, follows_pattern: bool) -> Result<()> {
        let Value { input, key, name, .. } = value;
        self.seen.once(key.name, name.span())?;
        let rule = &mut self.rule;
        match key.name {
            "pop" | "more" if follows_pattern && at_end(input) => {
                self.ambiguous = Some(name.clone());
            }
            "priority" => rule.priority = Some(value.number()?),
            "callback" => {
                value.parse::<Token![=]>()?;
                rule.callback = Some(callback::read(input)?);
            }
            "ignore" => rule.ignore_case = value.ignores_case()?,
            "allow_greedy" => drop(value.flag()?),
            "allow_unreachable" => rule.allow_unreachable = value.flag()?,
            "mode" if value.is_star() => rule.is_in_every_mode = true,
            "mode" => {
                let help = "write `mode = Name`, `mode(A, B)`, or `mode(*)` alone for every mode";
                let malformed = |_| with_help(value.name.span(), "malformed `mode`", help);
                rule.modes = value.names().map_err(malformed)?;
            }
            "after" | "not_after" => context::after(value, &mut rule.after)?,
            "when" => {
                value.parse::<Token![=]>()?;
                rule.when = Some(callback::read_condition(input)?);
            }
            "pop" if input.peek(Token![=]) && input.peek2(Ident) => {
                value.word("if_any").map_err(|error| {
                    let help =
                        "write `pop`, or `pop = if_any` to do nothing where no mode is pushed";
                    with_help(error.span(), "malformed `pop`", help)
                })?;
                rule.pops_if_any = true;
                self.set_change(name, ModeChange::Pop)?;
            }
            "push" => self.set_change(name, ModeChange::Push(value.assigned()?))?,
            "goto" => self.set_change(name, ModeChange::Goto(value.assigned()?))?,
            "pop" if value.flag()? => self.set_change(name, ModeChange::Pop)?,
            "more" => rule.more = value.flag()?,
            _ => {}
        }
        Ok(())
    }

    fn set_change(&mut self, key: &Ident, change: ModeChange<Ident>) -> Result<()> {
        if self.rule.mode_change.is_some() {
            let help = "keep one of `push`, `pop` and `goto`; a callback can make further changes";
            return Err(with_help(key.span(), "a rule can change the mode only once", help));
        }
        self.rule.mode_change = Some(change);
        Ok(())
    }
}
