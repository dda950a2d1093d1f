//! Copies each example's lexers, with the items that they name, and writes a test for each.

use std::collections::BTreeSet;
use std::path::Path;
use std::{env, fs};

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{Item, ItemEnum};

/// These are slow to compile, and print their tokens. `tests/examples` runs them.
const PROGRAMS: [&str; 2] = ["tokenize", "split.rs"];

fn main() {
    let examples = Path::new(&env::var("CARGO_MANIFEST_DIR").unwrap()).join("../../examples");
    println!("cargo::rerun-if-changed={}", examples.display());
    let entries = walkdir::WalkDir::new(&examples).sort_by_file_name().into_iter();
    let entries = entries.filter_entry(|it| !PROGRAMS.iter().any(|name| it.file_name() == *name));
    let mut modules = TokenStream::new();
    for path in entries.map(|entry| entry.unwrap().into_path()) {
        if path.extension().is_some_and(|extension| extension == "rs") {
            modules.extend(module(&path, path.strip_prefix(&examples).unwrap()));
        }
    }
    let file = Path::new(&env::var("OUT_DIR").unwrap()).join("examples.rs");
    fs::write(file, modules.to_string()).unwrap();
}

fn module(path: &Path, name: &Path) -> Option<TokenStream> {
    let mut rest = syn::parse_file(&fs::read_to_string(path).unwrap()).unwrap().items;
    let lexers = Vec::from_iter(rest.iter().filter_map(as_lexer));
    let mut named = BTreeSet::from_iter(lexers.iter().map(|lexer| lexer.ident.to_string()));
    let tests = Vec::from_iter(lexers.iter().map(|lexer| test(path, lexer)));
    named.extend(["std", "lexer_kit"].map(str::to_owned));
    let mut kept = Vec::new();
    while let Some(at) =
        rest.iter().position(|it| name_of(it).is_some_and(|it| named.contains(&it)))
    {
        let item = rest.remove(at).into_token_stream();
        named.extend(words(item.clone()));
        kept.push(item);
    }
    let name = name.with_extension("").to_string_lossy().replace(|c: char| !c.is_alphabetic(), "_");
    let name = format_ident!("{name}");
    (!tests.is_empty()).then(|| {
        quote! {
            #[allow(unused, unfulfilled_lint_expectations, clippy::all)]
            mod #name { #(#kept)* #(#tests)* }
        }
    })
}

fn as_lexer(item: &Item) -> Option<&ItemEnum> {
    let Item::Enum(item) = item else { return None };
    let derives = item.attrs.iter().filter(|attribute| attribute.path().is_ident("derive"));
    derives.flat_map(|it| words(it.to_token_stream())).any(|word| word == "Lexer").then_some(item)
}

/// An import goes by its crate, and an `impl` by its type.
fn name_of(item: &Item) -> Option<String> {
    let name = match item {
        Item::Enum(item) => item.ident.to_token_stream(),
        Item::Struct(item) => item.ident.to_token_stream(),
        Item::Fn(item) => item.sig.ident.to_token_stream(),
        Item::Impl(item) if item.trait_.is_none() => item.self_ty.to_token_stream(),
        Item::Use(item) => item.tree.to_token_stream(),
        _ => return None,
    };
    words(name).into_iter().next()
}

fn words(tokens: TokenStream) -> Vec<String> {
    let of_tree = |tree| match tree {
        TokenTree::Ident(word) => vec![word.to_string()],
        TokenTree::Group(group) => words(group.stream()),
        _ => Vec::new(),
    };
    tokens.into_iter().flat_map(of_tree).collect()
}

fn test(path: &Path, ItemEnum { ident, variants, .. }: &ItemEnum) -> TokenStream {
    let (path, name) = (path.to_str(), ident.to_string());
    let test = format_ident!("{}_agrees", name.to_lowercase());
    let variants = variants.iter().map(|variant| &variant.ident);
    quote! {
        #[test]
        fn #test() {
            for text in crate::texts() {
                let lexer = #ident::lexer(&text);
                crate::assert_agrees(#path, #name, lexer, |token| match token {
                    #(#ident::#variants { .. } => stringify!(#variants),)*
                });
            }
        }
    }
}
