//! `Named`, and the opt-in `Display`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::DeriveInput;
use syn::ext::IdentExt;

use crate::spec::{Notation, Rule, Spec, Text, Variant};

pub fn impls(input: &DeriveInput, spec: &Spec<'_>) -> TokenStream {
    let mut rules_of = vec![Vec::new(); spec.variants.len()];
    for rule in spec.rules.iter().filter(|rule| !rule.more) {
        rule.variant.into_iter().for_each(|variant| rules_of[variant].push(rule));
    }
    let arms = spec.variants.iter().zip(&rules_of).map(|(variant, rules)| {
        let (ident, name) = (&variant.ident, name(variant, rules));
        quote!(Self::#ident { .. } => #name,)
    });
    let body = if let syn::Data::Enum(_) = input.data {
        quote!(match *self { #(#arms)* })
    } else {
        quote!("")
    };

    let ident = &input.ident;
    let (parameters, arguments, predicates) = input.generics.split_for_impl();
    let display = spec.options.display.then(|| {
        quote! {
            #[automatically_derived]
            impl #parameters __lk::fmt::Display for #ident #arguments #predicates {
                fn fmt(&self, __formatter: &mut __lk::fmt::Formatter<'_>) -> __lk::fmt::Result {
                    __formatter.pad(__lk::Named::token_name(self))
                }
            }
        }
    });
    quote! {
        #[automatically_derived]
        impl #parameters __lk::Named for #ident #arguments #predicates {
            #[inline]
            fn token_name(&self) -> &'static __lk::str {
                #body
            }
        }
        #display
    }
}

fn name(variant: &Variant<'_>, rules: &[&Rule]) -> String {
    match (&variant.name, rules) {
        (Some(name), _) => name.clone(),
        _ if variant.is_eof => "end of input".to_owned(),
        (_, [rule]) if rule.notation == Notation::Token => {
            format!("`{}`", printable(&rule.pattern.text))
        }
        _ => words(&variant.ident.unraw().to_string()),
    }
}

fn printable(text: &Text) -> String {
    let mut printed = String::new();
    for chunk in text.bytes().utf8_chunks() {
        for c in chunk.valid().chars() {
            if c.is_control() { printed.extend(c.escape_debug()) } else { printed.push(c) }
        }
        printed += &chunk.invalid().escape_ascii().to_string();
    }
    printed
}

/// `StringLiteral`, `STRING_LITERAL` and `XMLName` become "string literal" and "xml name".
fn words(ident: &str) -> String {
    let chars: Vec<char> = ident.chars().collect();
    let mut spaced = String::new();
    for (index, &c) in chars.iter().enumerate() {
        let after_upper = index > 0 && chars[index - 1].is_uppercase();
        let before_lower = chars.get(index + 1).is_some_and(|next| next.is_lowercase());
        if c == '_' || (c.is_uppercase() && (!after_upper || before_lower)) {
            spaced.push(' ');
        }
        spaced.extend(c.to_lowercase().filter(|&c| c != '_'));
    }
    spaced.split_whitespace().collect::<Vec<_>>().join(" ")
}
