//! The text of a rule or a subpattern: a literal, or `concat!` and `stringify!` over literals.

use proc_macro2::{Span, TokenStream};
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Expr, Lit, Macro, Result, Token, UnOp};

use super::arguments::skip_rest;
use crate::diagnostics::{Diagnostics, with_help_on};
use crate::spec::{Pattern, Text};

const UNSEEN: &str = "a derive can't see the value of a constant, or of a macro other than `concat!` \
    and `stringify!`; write the text here, or share it with `#[lexer(subpattern name = \"…\")]` and `(?&name)`";

/// After a mistake, it is [`Text::Unread`].
pub fn read(input: ParseStream<'_>, diagnostics: &mut Diagnostics) -> Result<Pattern> {
    if input.fork().parse::<Macro>().is_ok() {
        let call: Macro = input.parse()?;
        let text = evaluate(&call).map_err(|error| diagnostics.push(error));
        return Ok(Pattern { text: text.map_or(Text::Unread, Text::Str), span: arguments(&call) });
    }
    let (text, span) = match input.fork().parse() {
        Ok(Lit::Str(text)) => (Text::Str(text.value()), text.span()),
        Ok(Lit::ByteStr(bytes)) => (Text::Bytes(bytes.value()), bytes.span()),
        other => {
            let written = skip_rest(input)?;
            let message = "a pattern must be a string literal or a byte string literal";
            diagnostics.push(with_help_on(&written, message, advice(other.ok(), &written)));
            return Ok(Pattern { text: Text::Unread, span: written.span() });
        }
    };
    input.parse::<Lit>()?;
    Ok(Pattern { text, span })
}

fn arguments(call: &Macro) -> Span {
    call.delimiter.span().join()
}

/// What the standard macro of that name expands to.
fn evaluate(call: &Macro) -> Result<String> {
    let path: Vec<_> = call.path.segments.iter().map(|part| part.ident.to_string()).collect();
    let name = match &path[..] {
        [name] => name,
        [library, name] if library == "core" || library == "std" => name,
        _ => "",
    };
    match name {
        "stringify" => Ok(call.tokens.to_string()),
        "concat" => {
            let pieces =
                Punctuated::<Expr, Token![,]>::parse_terminated.parse2(call.tokens.clone());
            pieces?.iter().map(piece).collect()
        }
        _ => Err(with_help_on(call, "this macro can't build a pattern", UNSEEN)),
    }
}

/// The text of an argument of `concat!`.
fn piece(argument: &Expr) -> Result<String> {
    let refuse = |help| Err(with_help_on(argument, "`concat!` can't take this", help));
    match argument {
        Expr::Macro(inner) => evaluate(&inner.mac),
        Expr::Lit(syn::ExprLit { lit, .. }) => match lit {
            Lit::Str(text) => Ok(text.value()),
            Lit::Char(c) => Ok(c.value().to_string()),
            Lit::Int(number) => Ok(number.base10_digits().to_owned()),
            Lit::Float(number) => Ok(number.base10_digits().to_owned()),
            Lit::Bool(flag) => Ok(flag.value.to_string()),
            _ => refuse(r#"write a string; in a pattern, `"(?-u:\\xFF)"` is a byte"#),
        },
        Expr::Unary(syn::ExprUnary { op: UnOp::Neg(_), expr, .. })
            if matches!(
                **expr,
                Expr::Lit(syn::ExprLit { lit: Lit::Int(_) | Lit::Float(_), .. })
            ) =>
        {
            Ok(format!("-{}", piece(expr)?))
        }
        _ => refuse(UNSEEN),
    }
}

fn advice(literal: Option<Lit>, written: &TokenStream) -> String {
    match (literal, syn::parse2(written.clone())) {
        (Some(Lit::Char(c)), _) => format!("write `{:?}`", c.value().to_string()),
        (Some(Lit::Byte(byte)), _) => format!("write `b\"{}\"`", byte.value().escape_ascii()),
        (_, Ok(Expr::Path(_))) => UNSEEN.to_owned(),
        (_, Ok(Expr::Assign(_) | Expr::Closure(_))) => {
            "write the pattern first, and this after it".to_owned()
        }
        _ => "write the pattern here, in double quotes".to_owned(),
    }
}
