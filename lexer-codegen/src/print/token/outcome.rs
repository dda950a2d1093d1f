//! What a match of one rule gives: its fields, or what its callback returns.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{Expr, Field, Fields, Type};

use super::callback::{Ends, call, group_local};
use super::groups::{cut, with_groups};
use crate::generics::Signature;
use crate::spec::{Notation, Rule, Spec, Variant};

/// An expression for it, before any change of mode. `action` is the name of the rule's action.
pub fn outcome(spec: &Spec<'_>, signature: &Signature, rule: &Rule, action: &str) -> TokenStream {
    let variant = rule.variant.filter(|_| !rule.more).map(|variant| &spec.variants[variant]);
    let outcome = match (&rule.callback, variant) {
        (Some(callback), _) if rule.parts.groups.is_empty() => {
            of_callback(spec, signature, rule, callback, variant)
        }
        (Some(callback), _) => {
            let groups = rule.parts.groups.iter().enumerate();
            let texts = groups.map(|(index, group)| cut(Ends::of(callback), index, group));
            let locals = (0..rule.parts.groups.len()).map(group_local);
            let outcome = of_callback(spec, signature, rule, callback, variant);
            quote!(#(let #locals = #texts;)* #outcome)
        }
        (None, Some(variant)) => of_fields(rule, variant),
        (None, None) if rule.more => quote!(__lk::Outcome::More),
        (None, None) => quote!(__lk::Outcome::Skip),
    };
    with_groups(&rule.parts, &format_ident!("{action}"), outcome)
}

pub fn construct(variant: &Variant<'_>, values: &[TokenStream]) -> TokenStream {
    let name = &variant.ident;
    match variant.fields {
        Fields::Unit => quote!(Self::#name),
        Fields::Unnamed(_) => quote!(Self::#name(#(#values),*)),
        Fields::Named(fields) => {
            let fields = fields.named.iter().map(|field| &field.ident);
            quote!(Self::#name { #(#fields: #values),* })
        }
    }
}

fn field_value(index: usize) -> TokenStream {
    format_ident!("__field{index}").into_token_stream()
}

/// Text goes straight into its field. Any other value is parsed first, which may reject the token.
fn of_fields(rule: &Rule, variant: &Variant<'_>) -> TokenStream {
    let (mut values, mut parsed, mut names) = (Vec::new(), Vec::new(), Vec::new());
    for (index, field) in variant.fields.iter().enumerate() {
        values.push(match fill(rule, index, field) {
            Fill::Text(text) => text,
            Fill::Parsed(option) => {
                parsed.push(option);
                names.push(field_value(index));
                field_value(index)
            }
        });
    }
    let token = construct(variant, &values);
    if parsed.is_empty() {
        return quote!(__lk::Outcome::Emit(#token));
    }
    quote! {
        match (#(#parsed,)*) {
            (#(__lk::Some(#names),)*) => __lk::Outcome::Emit(#token),
            _ => __lk::Outcome::Fault(__lk::LexErrorKind::Rejected),
        }
    }
}

enum Fill {
    Text(TokenStream),
    /// An `Option` of the value.
    Parsed(TokenStream),
}

fn fill(rule: &Rule, index: usize, field: &Field) -> Fill {
    let group = rule.parts.groups.get(index);
    let ends = if group.is_some() { Ends::of(&field.ty) } else { Ends::at(rule.pattern.span) };
    let text = match group {
        Some(group) => cut(ends, index, group),
        None => ends.call(quote!(matched_text), quote!(__lexer)),
    };
    let takes_text = matches!(field.ty, Type::Reference(_))
        || rule.notation == Notation::Token
        || rule.parts.field_shares_a_name;
    match group {
        Some(group) if group.is_optional => {
            Fill::Parsed(ends.call(quote!(FromOptionalPart::from_part), text))
        }
        _ if takes_text => Fill::Text(ends.call(quote!(FromSlice::from_slice), text)),
        _ => Fill::Parsed(ends.call(quote!(FromPart::from_part), text)),
    }
}

fn of_callback(
    spec: &Spec<'_>,
    signature: &Signature,
    rule: &Rule,
    callback: &Expr,
    variant: Option<&Variant<'_>>,
) -> TokenStream {
    let ends = Ends::of(callback);
    let argument = ends.result();
    // Where errors are tokens, no value of the error type is ever yielded.
    let finish = match spec.variants.iter().any(|variant| variant.is_on_error) {
        true => quote!(reject_on_error),
        false => quote!(CallbackError::finish),
    };
    let finish = |outcome| ends.call(finish, quote!(__lexer, #outcome));
    let Some(variant) = variant else {
        let skip = finish(ends.call(quote!(SkipCallback::outcome), quote!(__lexer, #argument)));
        let skip = call(signature, callback, &quote!(__lk::Skip), skip);
        return if rule.more { quote!(__lk::more(#skip)) } else { skip };
    };
    let fields: Vec<_> = (0..variant.fields.len()).map(field_value).collect();
    let token = construct(variant, &fields);
    let payload = if let [field] = &fields[..] { field.clone() } else { quote!((#(#fields),*)) };
    let read = if fields.is_empty() {
        quote!(UnitCallback::outcome)
    } else {
        quote!(PayloadCallback::outcome)
    };
    let outcome = finish(ends.call(read, quote!(__reading, __variant, #argument)));
    let reading = quote_spanned!(ends.near()=> __reading);
    let then = quote! {
        let __variant: fn(_) -> Self = |#payload| #token;
        let __reading = __lk::probe(&#argument, __variant).#reading();
        #outcome
    };
    call(signature, callback, &quote!(__lk::Skip), then)
}
