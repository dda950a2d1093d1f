//! The expression that is a callback.

use proc_macro2::{Delimiter, Group, TokenTree};
use quote::quote;
use syn::parse::ParseStream;
use syn::parse::discouraged::Speculative;
use syn::{Expr, Result, Token};

use super::arguments::{at_end, skip_rest};
use crate::diagnostics::{with_help, with_help_on};

const HELP: &str = "write a function's path, or a closure such as `|lex| lex.slice().len()`";

pub fn read(input: ParseStream<'_>) -> Result<Expr> {
    let mut callback = expression(input)?;
    while let Expr::Paren(parenthesized) = callback {
        callback = *parenthesized.expr;
    }
    match &callback {
        Expr::Closure(closure) if closure.inputs.is_empty() => {
            Err(with_help_on(&callback, "a callback takes the lexer as its first parameter", HELP))
        }
        Expr::Closure(syn::ExprClosure { asyncness: Some(word), .. }) => Err(with_help(
            word.span,
            "a callback can't be `async`",
            "the lexer can't wait for it; remove `async`",
        )),
        Expr::Lit(literal) => Err(with_help_on(
            literal,
            "expected a callback or a key, not a literal",
            "give each pattern an attribute of its own, and write a priority as `priority = 3`",
        )),
        _ => Ok(callback),
    }
}

/// The callback in `error(Type, callback)`, which has no groups to take.
pub fn read_for_errors(input: ParseStream<'_>) -> Result<Expr> {
    match read(input)? {
        Expr::Closure(closure) if closure.inputs.len() > 1 => {
            Err(with_help_on(&closure, "an error callback takes one parameter, the lexer", HELP))
        }
        callback => Ok(callback),
    }
}

/// The function after `when =`.
pub fn read_condition(input: ParseStream<'_>) -> Result<Expr> {
    const HELP: &str = "write a function's path, or a closure such as `|extras| extras.is_on`";
    let mut condition = input.parse().map_err(|error| {
        with_help(error.span(), format!("this condition can't be parsed: {error}"), HELP)
    })?;
    while let Expr::Paren(parenthesized) = condition {
        condition = *parenthesized.expr;
    }
    match &condition {
        Expr::Closure(closure) if closure.inputs.len() == 1 => Ok(condition),
        Expr::Path(_) | Expr::Macro(_) | Expr::Call(_) | Expr::Block(_) => Ok(condition),
        _ => Err(with_help_on(&condition, "`when` takes a function of `&Extras`", HELP)),
    }
}

fn expression(input: ParseStream<'_>) -> Result<Expr> {
    let fork = input.fork();
    let parsed = fork.parse::<Expr>();
    let ends_early = parsed.is_err() || !at_end(&fork);
    if let Some(closure) = ends_early.then(|| closure_of_statements(input)).flatten() {
        return Ok(closure);
    }
    let expression = parsed.map_err(|error| {
        let message = format!("this callback can't be parsed: {error}");
        match skip_rest(input) {
            Ok(written) if at_end(&fork) && !written.is_empty() => {
                with_help_on(written, message, HELP)
            }
            _ => with_help(error.span(), message, HELP),
        }
    })?;
    input.advance_to(&fork);
    // logos ignores this after a closure's block.
    input.parse::<Option<Token![;]>>()?;
    Ok(expression)
}

/// `|lex| lex.extras += 1;`, which logos takes as if the statements stood in braces.
fn closure_of_statements(input: ParseStream<'_>) -> Option<Expr> {
    let fork = input.fork();
    let open: Token![|] = fork.parse().ok()?;
    let parameter: TokenTree = fork.parse().ok()?;
    let close: Token![|] = fork.parse().ok()?;
    let (span, is_block) = (fork.span(), fork.peek(syn::token::Brace));
    let statements = skip_rest(&fork).ok()?;
    let is_semicolon = |tree| matches!(tree, TokenTree::Punct(punct) if punct.as_char() == ';');
    if is_block || !statements.clone().into_iter().any(is_semicolon) {
        return None;
    }
    let mut body = Group::new(Delimiter::Brace, statements);
    body.set_span(span);
    let closure = syn::parse2(quote!(#open #parameter #close #body)).ok()?;
    input.advance_to(&fork);
    Some(closure)
}
