//! Comma-separated arguments, and the kinds of value that they take.

use std::fmt::Display;
use std::str::FromStr;

use lexer_core::internal::nearest;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream, Parser};
use syn::spanned::Spanned;
use syn::{Attribute, Expr, Ident, Lit, LitInt, Meta, Result, Token};

use crate::diagnostics::{Diagnostics, with_help};
use crate::spec::{Pattern, Text};

/// A key, with an example of its use for messages.
pub type Key = (&'static str, &'static str);

/// Calls `argument` for each one. After a mistake it goes on from the next comma.
pub fn for_each(
    tokens: TokenStream,
    diagnostics: &mut Diagnostics,
    mut argument: impl FnMut(ParseStream<'_>, &mut Diagnostics) -> Result<()>,
) {
    let errors_before = diagnostics.error_count();
    let all = |input: ParseStream<'_>| {
        while !input.is_empty() {
            let ends = |()| {
                if at_end(input) { Ok(()) } else { Err(input.error("expected `,` before this")) }
            };
            if let Err(error) = argument(input, diagnostics).and_then(ends) {
                diagnostics.push(error);
            }
            while !at_end(input) {
                input.parse::<TokenTree>()?;
            }
            input.parse::<Option<Token![,]>>()?;
        }
        Ok(())
    };
    // `syn` reports stray tokens inside a group only here, also when the group has had its error.
    if let Some(error) =
        all.parse2(tokens).err().filter(|_| diagnostics.error_count() == errors_before)
    {
        diagnostics.push(error);
    }
}

pub fn at_end(input: ParseStream<'_>) -> bool {
    input.is_empty() || input.peek(Token![,])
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

pub fn find(key: &Ident, known: &[Key]) -> Option<Key> {
    known.iter().copied().find(|(name, _)| key == name)
}

pub fn nearest_key(key: &Ident, known: &[Key]) -> Key {
    let nearest = nearest(
        &key.to_string(),
        known.iter().map(|key| key.0).filter(|name| !name.starts_with('_')),
    );
    known.iter().copied().find(|key| Some(key.0) == nearest).unwrap_or(known[0])
}

pub fn unknown_key(key: &Ident, known: &[Key]) -> syn::Error {
    let (name, example) = nearest_key(key, known);
    let example = if name == example { String::new() } else { format!(", as in `{example}`") };
    with_help(
        key.span(),
        format!("unknown key `{key}`"),
        format!("did you mean `{name}`{example}?"),
    )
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

/// What follows a key.
#[derive(Clone, Copy)]
pub struct Value<'a> {
    pub input: ParseStream<'a>,
    pub key: Key,
    pub span: Span,
}

impl Value<'_> {
    pub fn malformed(self) -> syn::Error {
        let (name, example) = self.key;
        with_help(
            self.span,
            format!("`{name}` is not written this way"),
            format!("write `{example}`"),
        )
    }

    pub fn parse<T: Parse>(self) -> Result<T> {
        self.input.parse().map_err(|_| self.malformed())
    }

    /// `= value`
    pub fn assigned<T: Parse>(self) -> Result<T> {
        self.parse::<Token![=]>()?;
        self.parse()
    }

    pub fn number<N: FromStr<Err: Display>>(self) -> Result<N> {
        self.assigned::<LitInt>()?.base10_parse().map_err(|_| self.malformed())
    }

    /// Nothing, which means `true`, or `= true` or `= false`.
    pub fn flag(self) -> Result<bool> {
        if at_end(self.input) { Ok(true) } else { Ok(self.assigned::<syn::LitBool>()?.value) }
    }

    /// `(…)`, which is not empty.
    pub fn group(self) -> Result<TokenStream> {
        match self.parse()? {
            TokenTree::Group(group)
                if group.delimiter() != Delimiter::None && !group.stream().is_empty() =>
            {
                Ok(group.stream())
            }
            _ => Err(self.malformed()),
        }
    }

    /// `= A`, `(A, B)` or `= [A, B]`
    pub fn names(self) -> Result<Vec<Ident>> {
        if self.input.parse::<Option<Token![=]>>()?.is_some() && self.input.peek(Ident) {
            return Ok(vec![self.parse()?]);
        }
        let names =
            syn::punctuated::Punctuated::<Ident, Token![,]>::parse_terminated.parse2(self.group()?);
        Ok(names.map_err(|_| self.malformed())?.into_iter().collect())
    }
}

pub fn pattern(input: ParseStream<'_>) -> Result<Pattern> {
    let span = input.span();
    let literal = input.parse().ok();
    let span = literal.as_ref().map_or(span, Lit::span);
    let help = match literal {
        Some(Lit::Str(text)) => return Ok(Pattern { text: Text::Str(text.value()), span }),
        Some(Lit::ByteStr(bytes)) => return Ok(Pattern { text: Text::Bytes(bytes.value()), span }),
        Some(Lit::Char(c)) => format!("write `{:?}`", c.value().to_string()),
        Some(Lit::Byte(byte)) => format!("write `b\"{}\"`", byte.value().escape_ascii()),
        Some(_) => "put it in double quotes".to_owned(),
        None => "a derive can't see the value of a constant or of a macro call; write the text here, or share it \
                 with `#[lexer(subpattern name = \"…\")]` and `(?&name)`"
            .to_owned(),
    };
    Err(with_help(span, "a pattern must be a string literal or a byte string literal", help))
}

pub fn callback(input: ParseStream<'_>) -> Result<Expr> {
    const HELP: &str = "write a function's path, or a closure such as `|lex| lex.slice().len()`";
    let start = input.span();
    let mut callback: Expr = input.parse().map_err(|error| {
        let span = if at_end(input) { start } else { error.span() };
        with_help(span, format!("this callback can't be parsed: {error}"), HELP)
    })?;
    while let Expr::Group(group) = callback {
        callback = *group.expr;
    }
    match &callback {
        Expr::Closure(closure) if closure.inputs.len() != 1 => {
            Err(with_help(callback.span(), "a callback takes one parameter, the lexer", HELP))
        }
        Expr::Lit(literal) => Err(with_help(
            literal.span(),
            "expected a callback or a key, not a literal",
            "give each pattern an attribute of its own, and write a priority as `priority = 3`",
        )),
        _ => Ok(callback),
    }
}
