//! The methods that turn an action's number into a token, an error or a skip.

use lexer_core::internal::Modes;
use lexer_core::{ModeChange, RuleId};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{Expr, Fields};

use super::{inline_when_optimized, number};
use crate::generics::Signature;
use crate::plan::Actions;
use crate::spec::{Rule, Spec, Variant, ungrouped};

pub fn methods(
    spec: &Spec,
    signature: &Signature,
    modes: &Modes,
    actions: &Actions,
) -> TokenStream {
    let source = &signature.source;
    let lexer = quote!(__lexer: &mut __lk::Lexer<#source, Self>);
    let error_type = quote!(<Self as __lk::Lex<#source>>::Error);
    let inline = inline_when_optimized();

    let units = spec.variants.iter().enumerate().filter(|(_, variant)| variant.fields.is_empty());
    let plain = units.map(|(index, variant)| {
        let (index, token) = (number(index), construct(variant, &[]));
        quote!(#index => __lk::Some(#token),)
    });
    // Callbacks written for options that could not be read would only add errors.
    let rules = spec
        .rules
        .iter()
        .enumerate()
        .filter(|(_, rule)| !rule.is_broken && !spec.options.is_broken);
    let arms =
        rules.filter(|&(id, _)| actions.of(RuleId::new(id)) > actions.skip).map(|(id, rule)| {
            let (action, outcome) = (actions.of(RuleId::new(id)), outcome(spec, signature, rule));
            let change = match modes.changes[id] {
                Some(ModeChange::Push(mode)) => [quote!(Push), parenthesized(mode.index())],
                Some(ModeChange::Goto(mode)) => [quote!(Goto), parenthesized(mode.index())],
                Some(_) => [quote!(Pop), quote!()],
                None => return quote!(#action => #outcome,),
            };
            quote!(#action => __lk::change_mode(#outcome, __lexer, __lk::Change::#(#change)*),)
        });
    let error = match (&spec.options.error_callback, &spec.options.error) {
        _ if spec.options.is_broken => quote!(::core::unreachable!()),
        (Some(callback), _) => {
            let (result, convert) = (call(signature, callback), quote!(ErrorCallback::convert));
            let ends = Ends::of(callback);
            let argument = ends.result();
            let error = ends.call(convert, quote!(__lexer, #argument));
            quote!(#result #error)
        }
        (None, given) => {
            Ends::of(given).call(quote!(DefaultError::make), quote!(__lk::Lexer::error(__lexer)))
        }
    };
    let eof = spec.variants.iter().find(|variant| variant.is_eof).map(|variant| {
        let token = construct(variant, &[]);
        quote!(#[inline] fn __eof() -> __lk::Option<Self> { __lk::Some(#token) })
    });
    quote! {
        #inline
        fn __plain(__action: __lk::u32) -> __lk::Option<Self> {
            match __action {
                #(#plain)*
                _ => __lk::None,
            }
        }

        #inline
        fn __act(#lexer, __action: __lk::u32) -> __lk::Outcome<Self, #error_type> {
            match __action {
                #(#arms)*
                _ => __lk::Outcome::Skip,
            }
        }

        #inline
        fn __error(#lexer) -> #error_type {
            #error
        }

        #eof
    }
}

/// A grammar with too many modes has its error, and needs no second one for a literal out of range.
fn parenthesized(mode: usize) -> TokenStream {
    let mode = number(mode % 256);
    quote!((#mode))
}

/// What a match of `rule` gives, before any change of mode.
fn outcome(spec: &Spec, signature: &Signature, rule: &Rule) -> TokenStream {
    let variant = rule.variant.filter(|_| !rule.more).map(|variant| &spec.variants[variant]);
    let Some(callback) = &rule.callback else {
        return match variant {
            Some(variant) => {
                let ends = Ends { first: rule.pattern.span, last: rule.pattern.span };
                let text = ends.call(quote!(matched_text), quote!(__lexer));
                let slice = ends.call(quote!(FromSlice::from_slice), text);
                let token = construct(variant, &vec![slice; variant.fields.len()]);
                quote!(__lk::Outcome::Emit(#token))
            }
            None if rule.more => quote!(__lk::Outcome::More),
            None => quote!(__lk::Outcome::Skip),
        };
    };

    let (ends, result) = (Ends::of(callback), call(signature, callback));
    let argument = ends.result();
    let finish = |outcome| ends.call(quote!(CallbackError::finish), quote!(__lexer, #outcome));
    let Some(variant) = variant else {
        let skip = finish(ends.call(quote!(SkipCallback::outcome), quote!(__lexer, #argument)));
        return if rule.more {
            quote!(__lk::more({ #result #skip }))
        } else {
            quote!({ #result #skip })
        };
    };
    let fields: Vec<_> = (0..variant.fields.len())
        .map(|index| format_ident!("__field{index}"))
        .map(|name| quote!(#name))
        .collect();
    let token = construct(variant, &fields);
    let payload = if let [field] = &fields[..] { field.clone() } else { quote!((#(#fields),*)) };
    let read = if fields.is_empty() {
        quote!(UnitCallback::outcome)
    } else {
        quote!(PayloadCallback::outcome)
    };
    let outcome = finish(ends.call(read, quote!(__reading, __variant, #argument)));
    let reading = quote_spanned!(ends.near()=> __reading);
    quote! {{
        #result
        let __variant: fn(_) -> Self = |#payload| #token;
        let __reading = __lk::probe(&#argument, __variant).#reading();
        #outcome
    }}
}

/// The first and last of the user's tokens. An error in code that runs from one to the other is
/// shown under all of them, as if it were the user's own.
#[derive(Clone, Copy)]
struct Ends {
    first: Span,
    last: Span,
}

impl Ends {
    fn of(tokens: impl ToTokens) -> Self {
        let mut spans = tokens.into_token_stream().into_iter().map(|tree| tree.span());
        let first = spans.next().unwrap_or_else(Span::call_site);
        Self { first, last: spans.last().unwrap_or(first) }
    }

    /// A span that points at the first token, and that lints still know as the macro's.
    fn near(self) -> Span {
        Span::call_site().located_at(self.first)
    }

    /// `__lk::function(arguments)`
    fn call(self, function: TokenStream, arguments: TokenStream) -> TokenStream {
        let mut call = quote_spanned!(self.first=> __lk::);
        call.extend(function.into_iter().map(|mut tree| {
            tree.set_span(self.last);
            tree
        }));
        call.extend(quote_spanned!(self.last=> (#arguments)));
        call
    }

    /// What the callback has returned. It stands in a tuple, so that it takes two tokens to name.
    fn result(self) -> TokenStream {
        let (tuple, field) =
            (quote_spanned!(self.first=> __result), quote_spanned!(self.last=> .0));
        quote!(#tuple #field)
    }
}

/// Runs a callback, for [`Ends::result`].
fn call(signature: &Signature, callback: &Expr) -> TokenStream {
    let ends = Ends::of(callback);
    let closure = match callback {
        // With the macro's own bars and braces, Clippy doesn't call the closure redundant.
        Expr::Closure(syn::ExprClosure { attrs, inputs, output, body, .. }) => {
            let body = match ungrouped(body) {
                Expr::Block(syn::ExprBlock { attrs, label: None, block }) if attrs.is_empty() => {
                    block.stmts.iter().map(ToTokens::to_token_stream).collect()
                }
                other => other.to_token_stream(),
            };
            quote_spanned!(ends.near()=> #(#attrs)* |#inputs| #output { #body })
        }
        Expr::Path(path) => quote_spanned!(ends.near()=> |__lexer| #path(__lexer)),
        function => quote_spanned!(ends.near()=> |__lexer| (#function)(__lexer)),
    };
    let (result, closure) = (quote_spanned!(ends.first=> __result), signature.adopt(closure));
    quote_spanned!(ends.near()=> let #result = (__lk::call(__lexer, #closure),);)
}

fn construct(variant: &Variant, values: &[TokenStream]) -> TokenStream {
    let name = &variant.ident;
    match &variant.fields {
        Fields::Unit => quote!(Self::#name),
        Fields::Unnamed(_) => quote!(Self::#name(#(#values),*)),
        Fields::Named(fields) => {
            let fields = fields.named.iter().map(|field| &field.ident);
            quote!(Self::#name { #(#fields: #values),* })
        }
    }
}
