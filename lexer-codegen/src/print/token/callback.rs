//! Calls to the user's callbacks, spanned so that rustc's errors point at the user's code.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::Expr;

use crate::generics::Signature;

/// The first and last of the user's tokens. An error in code that runs from one to the other is
/// shown under all of them, as if it were the user's own.
#[derive(Clone, Copy)]
pub struct Ends {
    first: Span,
    last: Span,
}

impl Ends {
    pub fn at(span: Span) -> Self {
        Self { first: span, last: span }
    }

    pub fn of(tokens: impl ToTokens) -> Self {
        let mut spans = tokens.into_token_stream().into_iter().map(|tree| tree.span());
        let first = spans.next().unwrap_or_else(Span::call_site);
        Self { first, last: spans.last().unwrap_or(first) }
    }

    /// A span that points at the first token, and that lints still know as the macro's.
    pub fn near(self) -> Span {
        Span::call_site().located_at(self.first)
    }

    /// `__lk::function(arguments)`
    pub fn call(self, function: TokenStream, arguments: TokenStream) -> TokenStream {
        let mut call = quote_spanned!(self.first=> __lk::);
        call.extend(function.into_iter().map(|mut tree| {
            tree.set_span(self.last);
            tree
        }));
        call.extend(quote_spanned!(self.last=> (#arguments)));
        call
    }

    /// What the callback has returned. It stands in a tuple, so that it takes two tokens to name.
    pub fn result(self) -> TokenStream {
        let (tuple, field) =
            (quote_spanned!(self.first=> __result), quote_spanned!(self.last=> .0));
        quote!(#tuple #field)
    }
}

/// The local that holds the span of the rule's group at this index in `Parts::groups`, or before a
/// callback its text.
pub fn group_local(index: usize) -> Ident {
    format_ident!("__group{index}")
}

/// Runs a callback, and `then` with [`Ends::result`]. A closure that only panics has no type to
/// infer, and is given `if_none`.
pub fn call(
    signature: &Signature,
    callback: &Expr,
    if_none: &TokenStream,
    then: TokenStream,
) -> TokenStream {
    let ends = Ends::of(callback);
    let closure = match callback {
        // With the macro's own bars and braces, Clippy doesn't call the closure redundant.
        Expr::Closure(syn::ExprClosure { attrs, inputs, output, body, .. }) => {
            let output = match output {
                syn::ReturnType::Default if only_panics(body) => quote!(-> #if_none),
                given => given.to_token_stream(),
            };
            let body = match &**body {
                Expr::Block(syn::ExprBlock { attrs, label: None, block }) if attrs.is_empty() => {
                    block.stmts.iter().map(ToTokens::to_token_stream).collect()
                }
                // logos drops a body's outer parentheses, so a tuple is written `((1, 2))` there.
                Expr::Paren(syn::ExprParen { attrs, expr, .. }) if attrs.is_empty() => {
                    quote_spanned!(ends.near()=> (#expr))
                }
                other if is_whole_as_statement(other) => other.to_token_stream(),
                other => quote_spanned!(ends.near()=> (#other)),
            };
            // The parameters after the lexer are the texts of groups.
            let (lexer, groups) = (inputs.first(), inputs.iter().skip(1));
            let texts = (0..inputs.len()).map(group_local);
            quote_spanned!(ends.near()=> #(#attrs)* |#lexer| #output { #(let #groups = #texts;)* #body })
        }
        Expr::Path(path) => quote_spanned!(ends.near()=> |__lexer| #path(__lexer)),
        function => quote_spanned!(ends.near()=> |__lexer| (#function)(__lexer)),
    };
    let (result, closure) = (quote_spanned!(ends.first=> __result), signature.adopt(closure));
    // Where the type is ambiguous, rustc would advise annotating a `let`, which the user can't see.
    quote_spanned!(ends.near()=> match (__lk::call(__lexer, #closure),) { #result => { #then } })
}

fn only_panics(body: &Expr) -> bool {
    let panics = |call: &syn::Macro| {
        ["todo", "unimplemented", "unreachable", "panic"]
            .iter()
            .any(|name| call.path.is_ident(name))
    };
    match body {
        Expr::Macro(call) => panics(&call.mac),
        Expr::Block(body) => match &body.block.stmts[..] {
            [syn::Stmt::Macro(call)] => panics(&call.mac),
            [syn::Stmt::Expr(only, _)] => only_panics(only),
            _ => false,
        },
        _ => false,
    }
}

/// As a statement, `match … { … } as u8` would end at the brace.
fn is_whole_as_statement(body: &Expr) -> bool {
    syn::parse2::<syn::Block>(quote!({ #body })).is_ok_and(|block| block.stmts.len() == 1)
}
