//! The literal that holds a rule's or a subpattern's text.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Lit, Result};

use super::arguments::skip_rest;
use crate::diagnostics::{Diagnostics, with_help_on};
use crate::spec::{Pattern, Text};

/// After a mistake, it is [`Text::Unread`].
pub fn read(input: ParseStream<'_>, diagnostics: &mut Diagnostics) -> Result<Pattern> {
    let (text, span) = match input.fork().parse() {
        Ok(Lit::Str(text)) => (Text::Str(text.value()), text.span()),
        Ok(Lit::ByteStr(bytes)) => (Text::Bytes(bytes.value()), bytes.span()),
        other => {
            let written = ungroup(skip_rest(input)?);
            let message = "a pattern must be a string literal or a byte string literal";
            diagnostics.push(with_help_on(&written, message, advice(other.ok(), &written)));
            return Ok(Pattern { text: Text::Unread, span: written.span() });
        }
    };
    input.parse::<Lit>()?;
    Ok(Pattern { text, span })
}

/// What a `macro_rules!` was given, in place of its `$name`.
fn ungroup(tokens: TokenStream) -> TokenStream {
    let inner = |tree| match tree {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => ungroup(group.stream()),
        other => other.into(),
    };
    tokens.into_iter().map(inner).collect()
}

fn advice(literal: Option<Lit>, written: &TokenStream) -> String {
    match (literal, syn::parse2(written.clone())) {
        (Some(Lit::Char(c)), _) => format!("write `{:?}`", c.value().to_string()),
        (Some(Lit::Byte(byte)), _) => format!("write `b\"{}\"`", byte.value().escape_ascii()),
        (_, Ok(syn::Expr::Path(_) | syn::Expr::Macro(_))) => {
            "a derive can't see the value of a constant or of a macro call; write the text here, \
             or share it with `#[lexer(subpattern name = \"…\")]` and `(?&name)`"
                .to_owned()
        }
        (_, Ok(syn::Expr::Assign(_) | syn::Expr::Closure(_))) => {
            "write the pattern first, and this after it".to_owned()
        }
        _ => "write the pattern here, in double quotes".to_owned(),
    }
}
