//! The enum's generic parameters, as the impls need them.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{DeriveInput, GenericParam, Lifetime};

use crate::diagnostics::{Diagnostics, with_help};
use crate::spec::{Options, SourceLifetime};

pub struct Signature {
    pub source: Lifetime,
    /// The parameters of an impl, other than `source`.
    pub parameters: Vec<TokenStream>,
    /// What stands for each of the enum's parameters.
    pub arguments: Vec<TokenStream>,
    /// The enum with its arguments.
    pub token: TokenStream,
    pub predicates: Vec<TokenStream>,
    /// Whether `'s` in the attributes stands for `source`, which has another name.
    aliases_s: bool,
}

impl Signature {
    pub fn new(input: &DeriveInput, options: &Options, diagnostics: &mut Diagnostics) -> Self {
        let declared: Vec<&Lifetime> =
            input.generics.lifetimes().map(|parameter| &parameter.lifetime).collect();
        let source = source_lifetime(&declared, options, diagnostics);
        let aliases_s =
            source.ident != "s" && declared.iter().all(|lifetime| lifetime.ident != "s");
        for (name, _) in &options.types {
            if input.generics.type_params().all(|parameter| parameter.ident != *name) {
                let message = format!("`{}` has no type parameter `{name}`", input.ident);
                diagnostics.push(with_help(
                    name.span(),
                    message,
                    "name one of its parameters, or remove this",
                ));
            }
        }
        let concrete = |name: &Ident| {
            let (_, given) = options.types.iter().find(|(parameter, _)| parameter == name)?;
            Some(tie_to_source(given.to_token_stream(), &source, options.lifetime.is_none()))
        };

        let (mut arguments, mut parameters, mut predicates) = (Vec::new(), Vec::new(), Vec::new());
        let mut open = Vec::new();
        for parameter in &input.generics.params {
            match parameter {
                GenericParam::Lifetime(syn::LifetimeParam { lifetime, bounds, .. }) => {
                    arguments.push(quote!(#lifetime));
                    parameters.extend((*lifetime != source).then(|| quote!(#lifetime)));
                    predicates.extend((!bounds.is_empty()).then(|| quote!(#lifetime: #bounds)));
                }
                GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => {
                    arguments.push(concrete(ident).unwrap_or_else(|| {
                        open.push(ident);
                        parameters.push(quote!(#ident));
                        quote!(#ident)
                    }));
                    predicates.extend((!bounds.is_empty()).then(|| quote!(#ident: #bounds)));
                }
                GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                    open.push(ident);
                    arguments.push(quote!(#ident));
                    parameters.push(quote!(const #ident: #ty));
                }
            }
        }
        predicates.extend(
            input
                .generics
                .where_clause
                .iter()
                .flat_map(|clause| &clause.predicates)
                .map(ToTokens::to_token_stream),
        );
        // The compiler can check a bound on concrete types by itself.
        predicates.retain(|predicate| {
            mentions(predicate, &|name| open.contains(&name))
                || !mentions(predicate, &|name| concrete(name).is_some())
        });
        let predicates =
            predicates.into_iter().map(|predicate| replace_names(predicate, &concrete)).collect();
        let name = &input.ident;
        let token = quote!(#name<#(#arguments),*>);
        Self { source, parameters, arguments, token, predicates, aliases_s }
    }

    /// Predicates under which `token` is a valid type, for an impl on some other type.
    ///
    /// rustc infers bounds such as `T: 'a` from the fields, and through types that a macro can't
    /// see. So within each field, every parameter is made to outlive every lifetime.
    pub fn well_formed(&self, input: &DeriveInput) -> Vec<TokenStream> {
        let for_self = |name: &Ident| (name == "Self").then(|| self.token.clone());
        let mut predicates: Vec<_> =
            self.predicates.iter().map(|bound| replace_names(bound.clone(), &for_self)).collect();
        let syn::Data::Enum(data) = &input.data else { return predicates };
        let mut written = Vec::new();
        for field in data.variants.iter().flat_map(|variant| &variant.fields) {
            let field = field.ty.to_token_stream();
            let holds = |own: &Ident| mentions(&field, &|name| name == own || name == "Self");
            let (mut held, mut lifetimes) = (Vec::new(), Vec::new());
            for (parameter, argument) in input.generics.params.iter().zip(&self.arguments) {
                match parameter {
                    GenericParam::Lifetime(parameter) if holds(&parameter.lifetime.ident) => {
                        lifetimes.push(argument);
                    }
                    GenericParam::Type(parameter) if holds(&parameter.ident) => held.push(argument),
                    _ => {}
                }
            }
            for outliver in held.iter().chain(&lifetimes) {
                for lifetime in &lifetimes {
                    let predicate = quote!(#outliver: #lifetime);
                    if !written.contains(&predicate.to_string()) {
                        written.push(predicate.to_string());
                        predicates.push(predicate);
                    }
                }
            }
        }
        predicates
    }

    /// A type or a callback from an attribute, ready to stand in an impl.
    pub fn adopt(&self, tokens: impl ToTokens) -> TokenStream {
        let tokens = tokens.into_token_stream();
        if self.aliases_s {
            replace_lifetimes(tokens, &|name| name == "s", &self.source)
        } else {
            tokens
        }
    }

    pub fn with_static_source(&self, tokens: &TokenStream) -> TokenStream {
        replace_lifetimes(
            tokens.clone(),
            &|name| *name == self.source.ident,
            &Lifetime::new("'static", Span::call_site()),
        )
    }

    /// Whether the enum's type depends on the source's lifetime.
    pub fn borrows(&self) -> bool {
        self.names_source(&self.token)
    }

    pub fn names_source(&self, tokens: &TokenStream) -> bool {
        self.with_static_source(tokens).to_string() != tokens.to_string()
    }
}

fn source_lifetime(
    declared: &[&Lifetime],
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Lifetime {
    let fresh = || {
        let mut name = "s".to_owned();
        while declared.iter().any(|lifetime| lifetime.ident == name) {
            name.push('_');
        }
        Lifetime::new(&format!("'{name}"), Span::call_site())
    };
    let named_s = declared.iter().find(|lifetime| lifetime.ident == "s");
    let likeliest = named_s.or(declared.first()).map_or_else(fresh, |&lifetime| lifetime.clone());
    match &options.lifetime {
        Some(SourceLifetime::Unrelated) => return fresh(),
        Some(SourceLifetime::Named(lifetime)) if declared.contains(&lifetime) => {
            return lifetime.clone();
        }
        Some(SourceLifetime::Named(lifetime)) => {
            let help = if declared.is_empty() {
                "remove this".to_owned()
            } else {
                format!("did you mean `{likeliest}`?")
            };
            diagnostics.push(with_help(
                lifetime.span(),
                format!("the enum has no lifetime `{lifetime}`"),
                help,
            ));
        }
        None if declared.len() > 1 && named_s.is_none() && !options.is_broken => {
            let help = format!(
                "name the one that borrows from the source, as in `#[lexer(lifetime = {likeliest})]`, or write `lifetime = none`"
            );
            diagnostics.push(with_help(declared[1].span(), "the enum has several lifetimes", help));
        }
        None => {}
    }
    likeliest
}

fn map_groups(tree: TokenTree, inner: impl FnOnce(TokenStream) -> TokenStream) -> TokenTree {
    let TokenTree::Group(group) = tree else { return tree };
    let mut mapped = Group::new(group.delimiter(), inner(group.stream()));
    mapped.set_span(group.span());
    mapped.into()
}

fn is_punct(tree: Option<&TokenTree>, wanted: char) -> bool {
    matches!(tree, Some(TokenTree::Punct(punct)) if punct.as_char() == wanted)
}

pub fn mentions(tokens: &TokenStream, wanted: &dyn Fn(&Ident) -> bool) -> bool {
    tokens.clone().into_iter().any(|tree| match tree {
        TokenTree::Ident(name) => wanted(&name),
        TokenTree::Group(group) => mentions(&group.stream(), wanted),
        _ => false,
    })
}

fn replace_names(
    tokens: TokenStream,
    replacement: &dyn Fn(&Ident) -> Option<TokenStream>,
) -> TokenStream {
    let replace = |tree| match tree {
        TokenTree::Ident(name) => replacement(&name).unwrap_or_else(|| name.into_token_stream()),
        other => map_groups(other, |inner| replace_names(inner, replacement)).into(),
    };
    tokens.into_iter().map(replace).collect()
}

fn replace_lifetimes(
    tokens: TokenStream,
    wanted: &dyn Fn(&Ident) -> bool,
    with: &Lifetime,
) -> TokenStream {
    let mut replaced: Vec<TokenTree> = Vec::new();
    for tree in tokens {
        replaced.push(match tree {
            TokenTree::Ident(name) if is_punct(replaced.last(), '\'') && wanted(&name) => {
                with.ident.clone().into()
            }
            other => map_groups(other, |inner| replace_lifetimes(inner, wanted, with)),
        });
    }
    replaced.into_iter().collect()
}

/// Gives the lifetimes that `type T = …` leaves out to the source. With `all`, as logos does
/// where no `lifetime` is stated, it gives it the others too.
fn tie_to_source(tokens: TokenStream, source: &Lifetime, all: bool) -> TokenStream {
    let mut trees =
        replace_lifetimes(tokens, &|name| all || name == "_", source).into_iter().peekable();
    let mut tied = TokenStream::new();
    while let Some(tree) = trees.next() {
        let is_elided = is_punct(Some(&tree), '&') && !is_punct(trees.peek(), '\'');
        tied.extend([map_groups(tree, |inner| tie_to_source(inner, source, all))]);
        tied.extend(is_elided.then(|| source.to_token_stream()));
    }
    tied
}
