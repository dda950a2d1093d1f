//! Finds the lexer in a Rust file, and hands it to the derive.

use std::io;
use std::path::Path;

use annotate_snippets::Level;
use clap::Args;
use proc_macro2::TokenTree;
use syn::ext::IdentExt;

use super::fields;
use super::model::Lexer;
use crate::console::{Console, failure, failure_in};
use crate::rust::cfg::Configuration;
use crate::rust::enums::{self, Enum};
use crate::rust::trees::{self, Flaw, Tree, extent, stream};
use crate::text::escape::listed;

const HEADING: &str = "For a Rust file";

#[derive(Args)]
pub struct Choice {
    /// The enum, if the file has several lexers, as `Token` or `module::Token`
    #[arg(long = "enum", global = true, value_name = "NAME", help_heading = HEADING)]
    pub(super) name: Option<String>,
    /// Cargo features to turn on, with commas between them
    #[arg(short = 'F', long, global = true, value_delimiter = ',', help_heading = HEADING)]
    features: Vec<String>,
    /// Leave the crate's default features off
    #[arg(long, global = true, help_heading = HEADING)]
    no_default_features: bool,
    /// Another option that `cfg` asks about, as `name` or `name=value`
    #[arg(long, global = true, value_name = "OPTION", help_heading = HEADING)]
    cfg: Vec<String>,
}

impl Choice {
    /// Fills in a lexer that has its path and its text.
    pub(super) fn read(
        &self,
        lexer: &mut Lexer,
        path: &Path,
        console: &mut Console<'_>,
    ) -> io::Result<()> {
        let trees = parse(&lexer.text).map_err(|flaw| not_rust(lexer, flaw, console))?;
        let mut configuration = Configuration::for_file(path);
        let default = (!self.no_default_features).then_some("default");
        for feature in self.features.iter().flat_map(|it| it.split_whitespace()).chain(default) {
            configuration.set(&format!("feature={feature}"));
        }
        self.cfg.iter().for_each(|option| configuration.set(option));

        let all = enums::find(&trees);
        let item = self.choose(&all, &configuration).map_err(|cause| failure_in(path, cause))?;
        if item.attributes.iter().any(|it| it.arguments_of("logos").is_some()) {
            let cause = format!(
                "`{}` is written for logos; `lexer-kit port` moves its crate",
                item.name.text
            );
            return Err(failure_in(path, cause));
        } else if item.is_template() {
            return Err(failure_in(
                path,
                "this lexer takes a macro's arguments; write them in, and read that",
            ));
        }
        conditions(item).for_each(|condition| configuration.assume(condition));
        let input =
            configuration.apply(item).map_err(|error| not_rust(lexer, error.into(), console))?;
        if !configuration.missed.is_empty() {
            let options = listed(&configuration.missed);
            console
                .say(format_args!("note: taking {options} as off; see `--features` and `--cfg`"));
        }

        let report = lexer_codegen::report(&input);
        for (index, rule) in report.grammar.rules().iter().enumerate() {
            let variant = item.variants.iter().map(|it| &it.rest[0]).find(|it| it.is(rule.name()));
            let name = variant.unwrap_or(item.name).range.clone();
            let range = report.rules.get(index).map_or(name, |source| source.span.byte_range());
            lexer.rules.push(lexer.site(range, rule.name()));
        }
        (lexer.name, lexer.grammar) = (item.name.text.clone(), report.grammar.clone());
        lexer.report = Some(report);
        if let syn::Data::Enum(data) = &input.data {
            lexer.fields =
                data.variants.iter().map(|variant| fields::of(&variant.fields)).collect();
            lexer.on_error = data
                .variants
                .iter()
                .find(|it| is_on_error(it))
                .map(|it| it.ident.unraw().to_string());
        }
        Ok(())
    }

    fn choose<'e, 't>(
        &self,
        all: &'e [Enum<'t>],
        configuration: &Configuration,
    ) -> Result<&'e Enum<'t>, String> {
        let lexers = Vec::from_iter(all.iter().filter(|item| item.derive().is_some()));
        let names = |items: &[&Enum<'_>]| listed(items.iter().map(|item| item.full_name()));
        let mut chosen = lexers.clone();
        if let Some(name) = &self.name {
            let name = name.trim_start_matches("crate::");
            let is_named =
                |item: &Enum<'_>| format!("::{}", item.full_name()).ends_with(&format!("::{name}"));
            chosen.retain(|item| is_named(item));
            if chosen.iter().any(|item| item.full_name() == name) {
                chosen.retain(|item| item.full_name() == name);
            }
            if chosen.is_empty() && all.iter().any(is_named) {
                return Err(format!("`{name}` doesn't derive `Lexer`"));
            } else if chosen.is_empty() && !lexers.is_empty() {
                return Err(format!("no lexer is named `{name}`; the file has {}", names(&lexers)));
            }
        }
        // Of several with one name, `cfg` keeps one.
        let is_on = |item: &&Enum<'_>| conditions(item).all(|it| configuration.clone().holds(it));
        if chosen.iter().all(|item| item.full_name() == chosen[0].full_name())
            && chosen.iter().any(is_on)
        {
            chosen.retain(is_on);
        }
        match chosen[..] {
            [] => Err("no lexer here: no enum has `#[derive(Lexer)]`".to_owned()),
            [only] => Ok(only),
            _ => Err(format!("several lexers here; choose with `--enum` among {}", names(&chosen))),
        }
    }
}

fn is_on_error(variant: &syn::Variant) -> bool {
    let lists = variant.attrs.iter().filter_map(|attribute| attribute.meta.require_list().ok());
    let mut keys =
        lists.filter(|list| list.path.is_ident("lexer")).flat_map(|list| list.tokens.clone());
    keys.any(|token| matches!(token, TokenTree::Ident(key) if key == "on_error"))
}

/// What must hold for the enum to exist and to be a lexer.
fn conditions<'t>(item: &Enum<'t>) -> impl Iterator<Item = &'t [Tree]> {
    item.conditions.iter().chain(item.derive().into_iter().flat_map(|it| &it.conditions)).copied()
}

fn parse(text: &str) -> Result<Vec<Tree>, Flaw> {
    let trees = trees::parse(text)?;
    match syn::parse2::<syn::File>(stream(&trees)).map_err(Flaw::from) {
        // The end of the file has no span.
        Err(flaw) if flaw.range.end == 0 && !trees.is_empty() => {
            Err(Flaw { range: extent(&trees).end..extent(&trees).end, ..flaw })
        }
        other => other.map(|_| trees),
    }
}

fn not_rust(lexer: &Lexer, flaw: Flaw, console: &mut Console<'_>) -> io::Error {
    let site = lexer.site(flaw.range, "");
    let drawing = lexer.draw_at(Level::ERROR, Some(&site), &flaw.message, console.message_colors);
    let _ = writeln!(console.messages, "{drawing}");
    failure(format_args!("{} is not valid Rust", lexer.path))
}
