//! Comma-separated arguments, and the kinds of value that they take.

use std::fmt::Display;
use std::str::FromStr;

use proc_macro2::{Span, TokenStream, TokenTree};
use syn::parse::discouraged::Speculative;
use syn::parse::{Parse, ParseBuffer, ParseStream, Parser};
use syn::spanned::Spanned;
use syn::{Attribute, Expr, Ident, LitInt, Meta, Result, Token, Type};

use crate::diagnostics::{Diagnostics, with_help, with_help_on};

/// Calls `argument` for each one, and says whether all were understood.
///
/// `argument` returns an error if it loses what was meant, and reports a lesser mistake itself.
pub fn for_each(
    tokens: TokenStream,
    diagnostics: &mut Diagnostics,
    mut argument: impl FnMut(ParseStream<'_>, &mut Diagnostics) -> Result<()>,
) -> bool {
    let mut is_understood = true;
    let all = |input: ParseStream<'_>| {
        while !input.is_empty() {
            let mut is_read = argument(input, diagnostics).map_err(|e| diagnostics.push(e)).is_ok();
            if is_read && !at_end(input) {
                diagnostics.push(input.error("expected `,` before this"));
                let mut further = Diagnostics::default();
                is_read = argument(input, &mut further).is_ok() && !further.has_errors();
            }
            is_understood &= is_read && at_end(input);
            skip_rest(input)?;
            input.parse::<Option<Token![,]>>()?;
        }
        Ok(())
    };
    // `syn` reports stray tokens inside a group only here, also when the group has had its error.
    if let Some(error) = all.parse2(tokens).err().filter(|_| is_understood) {
        diagnostics.push(error);
        return false;
    }
    is_understood
}

pub fn at_end(input: ParseStream<'_>) -> bool {
    input.is_empty() || input.peek(Token![,])
}

/// The rest of this argument. A comma inside a type or a closure doesn't end it.
pub fn skip_rest(input: ParseStream<'_>) -> Result<TokenStream> {
    fn whole<T: Parse + quote::ToTokens>(input: ParseStream<'_>) -> Option<TokenStream> {
        let fork = input.fork();
        let parsed = fork.parse::<T>().ok().filter(|_| at_end(&fork))?;
        input.advance_to(&fork);
        Some(parsed.into_token_stream())
    }
    let mut rest = TokenStream::new();
    let mut starts_value = true;
    while !at_end(input) {
        let value = starts_value.then(|| whole::<Type>(input).or_else(|| whole::<Expr>(input)));
        starts_value = rest.is_empty() && input.peek(Token![=]);
        match value.flatten() {
            Some(value) => rest.extend(value),
            None => rest.extend([input.parse::<TokenTree>()?]),
        }
    }
    Ok(rest)
}

/// What stands between an attribute's parentheses.
pub fn of_attribute(
    attribute: &Attribute,
    example: &str,
    diagnostics: &mut Diagnostics,
) -> Option<TokenStream> {
    match &attribute.meta {
        Meta::List(list) => Some(list.tokens.clone()),
        other => {
            diagnostics.push(with_help(
                other.path().span(),
                "expected arguments in parentheses",
                format!("write `{example}`"),
            ));
            None
        }
    }
}

/// The keys that have been given, of those that may come once.
#[derive(Default)]
pub struct Seen(Vec<String>);

impl Seen {
    pub fn once(&mut self, name: impl Display, span: Span) -> Result<()> {
        let name = name.to_string();
        if self.0.contains(&name) {
            return Err(with_help(
                span,
                format!("`{name}` is given twice"),
                "keep one, and remove the other",
            ));
        }
        self.0.push(name);
        Ok(())
    }
}

#[derive(Clone, Copy)]
pub struct Key {
    pub name: &'static str,
    /// For messages.
    pub example: &'static str,
}

pub const fn key(name: &'static str, example: &'static str) -> Key {
    Key { name, example }
}

/// What follows a key.
pub struct Value<'a> {
    pub input: ParseStream<'a>,
    pub key: Key,
    /// The key as it is written.
    pub name: Ident,
    /// Where the value starts, for messages.
    start: ParseBuffer<'a>,
}

impl<'a> Value<'a> {
    pub fn new(input: ParseStream<'a>, key: Key, name: &Ident) -> Self {
        Self { input, key, name: name.clone(), start: input.fork() }
    }

    pub fn malformed(&self) -> syn::Error {
        let (key, value) = (&self.name, skip_rest(&self.start.fork()).unwrap_or_default());
        let Key { name, example } = self.key;
        let help = format!("write it as `{example}`");
        with_help_on(quote::quote!(#key #value), format!("malformed `{name}`"), help)
    }

    pub fn parse<T: Parse>(&self) -> Result<T> {
        self.input.parse().map_err(|_| self.malformed())
    }

    /// `= value`
    pub fn assigned<T: Parse>(&self) -> Result<T> {
        self.parse::<Token![=]>()?;
        self.parse()
    }

    /// `= word`, for a key that takes no other.
    pub fn word(&self, word: &str) -> Result<()> {
        if self.assigned::<Ident>()? == word { Ok(()) } else { Err(self.malformed()) }
    }

    pub fn number<N: FromStr<Err: Display>>(&self) -> Result<N> {
        let literal: LitInt = self.assigned()?;
        literal.base10_parse().map_err(|_| {
            if literal.base10_digits().starts_with('-') {
                return self.malformed();
            }
            let help = format!("write a smaller one, as in `{}`", self.key.example);
            with_help(literal.span(), "this number is too large", help)
        })
    }

    /// Nothing, which means `true`, or `= true` or `= false`.
    pub fn flag(&self) -> Result<bool> {
        if at_end(self.input) { Ok(true) } else { Ok(self.assigned::<syn::LitBool>()?.value) }
    }

    /// `(…)`, which is not empty.
    pub fn group(&self) -> Result<TokenStream> {
        match self.parse()? {
            TokenTree::Group(group) if !group.stream().is_empty() => Ok(group.stream()),
            _ => Err(self.malformed()),
        }
    }

    /// Takes `(*)` or `= *`, if that comes next.
    pub fn is_star(&self) -> bool {
        let fork = self.input.fork();
        let is_star = match (fork.parse::<Token![=]>(), fork.parse()) {
            (Ok(_), Ok(TokenTree::Punct(star))) => star.as_char() == '*',
            (Err(_), Ok(TokenTree::Group(group))) => {
                syn::parse2::<Token![*]>(group.stream()).is_ok()
            }
            _ => false,
        };
        if is_star {
            self.input.advance_to(&fork);
        }
        is_star
    }

    /// The `(case)` of `ignore(case)`.
    pub fn ignores_case(&self) -> Result<bool> {
        match self.names()?.iter().find(|flag| *flag != "case") {
            Some(flag) if flag == "ascii_case" => {
                let help = "write `ignore(case)`; to fold ASCII letters only, make the pattern a byte \
                            string too, as in `#[token(b\"if\", ignore(case))]`, which also works on `str`";
                Err(with_help(flag.span(), "unknown flag `ascii_case`", help))
            }
            Some(_) => Err(self.malformed()),
            None => Ok(true),
        }
    }

    /// `= A`, `(A, B)` or `= [A, B]`
    pub fn names(&self) -> Result<Vec<Ident>> {
        if self.input.parse::<Option<Token![=]>>()?.is_some() && self.input.peek(Ident) {
            return Ok(vec![self.parse()?]);
        }
        let names =
            syn::punctuated::Punctuated::<Ident, Token![,]>::parse_terminated.parse2(self.group()?);
        Ok(names.map_err(|_| self.malformed())?.into_iter().collect())
    }
}
