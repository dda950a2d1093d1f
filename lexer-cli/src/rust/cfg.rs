//! Conditional compilation, which rustc settles before a derive sees its enum.

use std::collections::BTreeSet;
use std::env::consts;
use std::path::Path;

use proc_macro2::{Delimiter, Group, TokenStream};
use toml_edit::DocumentMut;

use super::enums::{Attribute, Enum};
use super::trees::{Tree, split, stream};

/// The options that are set, each as `name` or `name="value"`.
#[derive(Clone)]
pub struct Configuration {
    options: BTreeSet<String>,
    /// The options that were asked about and were not set.
    pub missed: BTreeSet<String>,
    manifest: Option<DocumentMut>,
}

impl Configuration {
    /// This machine's target, for a file whose features the nearest `Cargo.toml` defines.
    pub fn for_file(file: &Path) -> Self {
        let file = std::path::absolute(file).unwrap_or_default();
        let read = |folder: &Path| std::fs::read_to_string(folder.join("Cargo.toml")).ok();
        let manifest = file.ancestors().skip(1).find_map(read).and_then(|text| text.parse().ok());
        let mut this = Self { options: BTreeSet::new(), missed: BTreeSet::new(), manifest };
        this.set(consts::FAMILY);
        this.set(&format!("target_family={}", consts::FAMILY));
        this.set(&format!("target_os={}", consts::OS));
        this.set(&format!("target_arch={}", consts::ARCH));
        this.set(&format!("target_pointer_width={}", usize::BITS));
        macro_rules! set_if_ours {
            ($($name:ident: $($value:literal)*;)*) => {$($(
                if cfg!($name = $value) {
                    this.set(concat!(stringify!($name), "=", $value));
                }
            )*)*};
        }
        set_if_ours! {
            target_endian: "little" "big";
            target_env: "" "gnu" "msvc" "musl";
            target_vendor: "apple" "pc" "unknown";
            target_has_atomic: "8" "16" "32" "64" "128" "ptr";
        }
        this
    }

    /// Sets `name` or `name=value`. A feature brings those that it lists.
    pub fn set(&mut self, option: &str) {
        let Some((name, value)) = option.split_once('=') else {
            self.options.insert(option.trim().to_owned());
            return;
        };
        let (name, value) = (name.trim(), value.trim().trim_matches('"'));
        if self.options.insert(format!("{name}={value:?}")) && name == "feature" {
            let list =
                self.manifest.as_ref().and_then(|it| it.get("features")?.get(value)?.as_array());
            let listed = list.into_iter().flatten().filter_map(|entry| entry.as_str());
            // `a/b` turns on the optional dependency `a`, and so the feature of that name.
            let features = listed.filter_map(|entry| entry.split('/').next());
            for option in Vec::from_iter(features.map(|feature| format!("feature={feature}"))) {
                self.set(&option);
            }
        }
    }

    pub fn holds(&mut self, predicate: &[Tree]) -> bool {
        match predicate {
            [word, group] if group.is_in(Delimiter::Parenthesis) => {
                let answers = Vec::from_iter(split(&group.children).map(|part| self.holds(part)));
                match word.text.as_str() {
                    "all" => !answers.contains(&false),
                    "not" => !answers.contains(&true),
                    _ => answers.contains(&true),
                }
            }
            [word] if word.is("true") || word.is("false") => word.is("true"),
            _ => {
                let option = option(predicate);
                self.options.contains(&option) || {
                    self.missed.insert(option);
                    false
                }
            }
        }
    }

    /// Sets what it takes for a predicate to hold, as far as setting options can.
    pub fn assume(&mut self, predicate: &[Tree]) {
        match predicate {
            _ if self.clone().holds(predicate) => {}
            [word, group] if word.is("all") => {
                split(&group.children).for_each(|it| self.assume(it))
            }
            [word, group] if word.is("any") => {
                split(&group.children).take(1).for_each(|part| self.assume(part));
            }
            [_, _] => {}
            _ => self.set(&option(predicate)),
        }
    }

    /// The enum as its derive would get it.
    pub fn apply(&mut self, item: &Enum<'_>) -> syn::Result<syn::DeriveInput> {
        let mut body = TokenStream::new();
        let mut trees = &item.body.children[..];
        while !trees.is_empty() {
            let length =
                trees.iter().position(|tree| tree.is(",")).map_or(trees.len(), |at| at + 1);
            let (attributes, rest) = super::enums::attributes(&trees[..length]);
            if let Some(attributes) = self.attributes(&attributes) {
                body.extend([attributes, stream(rest)]);
            }
            trees = &trees[length..];
        }
        let mut body = Group::new(Delimiter::Brace, body);
        body.set_span(item.body.token.span());
        let own = item.attributes.iter().filter(|it| it.arguments_of("cfg").is_none());
        let mut tokens = self.attributes(own).unwrap_or_default();
        tokens.extend([stream(item.head), proc_macro2::TokenTree::from(body).into()]);
        syn::parse2(tokens)
    }

    /// `None` if a `cfg` among them removes their item.
    fn attributes<'a, 't: 'a>(
        &mut self,
        attributes: impl IntoIterator<Item = &'a Attribute<'t>>,
    ) -> Option<TokenStream> {
        let mut tokens = TokenStream::new();
        for attribute in attributes {
            let name = attribute.trees[0].text.as_str();
            let matters = matches!(name, "cfg" | "lexer" | "token" | "regex" | "end" | "extras");
            if !matters || !attribute.conditions.iter().all(|it| self.holds(it)) {
                continue;
            }
            match attribute.arguments_of("cfg") {
                Some(predicate) if !split(predicate).all(|it| self.holds(it)) => return None,
                Some(_) => {}
                None => {
                    let mut brackets = Group::new(Delimiter::Bracket, stream(attribute.trees));
                    brackets.set_span(attribute.whole[1].token.span());
                    tokens.extend([attribute.whole[0].token.clone(), brackets.into()]);
                }
            }
        }
        Some(tokens)
    }
}

fn option(predicate: &[Tree]) -> String {
    match (predicate, predicate.last().and_then(Tree::literal)) {
        ([name, _, _], Some(syn::Lit::Str(value))) => format!("{}={:?}", name.text, value.value()),
        _ => stream(predicate).to_string(),
    }
}
