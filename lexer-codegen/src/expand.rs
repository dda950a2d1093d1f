//! The stages, in order: attributes → spec → automaton → plan → tokens.

use lexer_core::internal::Analysis;
use lexer_core::{Automaton, Grammar};
use proc_macro2::TokenStream;
use quote::quote;
use syn::DeriveInput;
use syn::ext::IdentExt;

use crate::diagnostics::Diagnostics;
use crate::generics::Signature;
use crate::plan::Actions;
use crate::plan::context::Context;
use crate::report::{CodeSize, Report, RuleSource};
use crate::spec::Spec;
use crate::{attr, check, export, fragments, plan, print};

/// The derive. After a mistake it still implements everything, with a machine that matches nothing.
/// The callbacks are then type-checked in the same build, and no use of the lexer becomes an error.
pub fn expand(input: TokenStream) -> TokenStream {
    let input = match syn::parse2(fragments::dissolve(input)) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut diagnostics = Diagnostics::default();
    let Stages { spec, automaton, items, .. } = run(&input, &mut diagnostics);
    if let (Some(automaton), Some(path)) = (&automaton, &spec.options.export_dir) {
        export::export(automaton, &input.ident, path, &mut diagnostics);
    }
    let diagnostics = diagnostics.into_tokens();
    quote!(#diagnostics #items)
}

/// What [`expand`] finds and makes, as data. It writes no file.
pub fn report(input: &DeriveInput) -> Report {
    let mut diagnostics = Diagnostics::default();
    let Stages { spec, grammar, automaton, items, code_size } = run(input, &mut diagnostics);
    Report {
        grammar,
        automaton: automaton.filter(|_| !diagnostics.has_errors()),
        variants: spec.variants.iter().map(|variant| variant.ident.unraw().to_string()).collect(),
        rules: RuleSource::all(&spec),
        diagnostics: diagnostics.into_list(),
        expansion: items,
        code_size,
    }
}

struct Stages<'a> {
    spec: Spec<'a>,
    grammar: Grammar,
    automaton: Option<Automaton>,
    items: TokenStream,
    code_size: Option<CodeSize>,
}

fn run<'a>(input: &'a DeriveInput, diagnostics: &mut Diagnostics) -> Stages<'a> {
    let mut spec = attr::read(input, diagnostics);
    let signature = Signature::new(input, &spec.options, diagnostics);
    let grammar = check::grammar(&spec);
    let Analysis { automaton, modes, .. } = check::check(&mut spec, &grammar, diagnostics);
    let automaton = automaton.filter(|_| !diagnostics.has_errors());
    let actions = Actions::new(&spec);
    let plan = automaton.as_ref().and_then(|automaton| {
        let plan = plan::plan(automaton, &actions, &spec);
        plan.map_err(|rule| check::report_code_size(&spec, rule, diagnostics)).ok()
    });
    if plan.is_none() {
        // A machine that matches nothing has no functions that find groups.
        spec.rules.iter_mut().for_each(|rule| (rule.parts.captures, rule.parts.tag) = (None, None));
    }
    let context = match (&automaton, &plan) {
        (Some(automaton), Some(plan)) => Context::new(automaton, &spec, &actions, plan),
        _ => Context::default(),
    };
    let items = print::items(input, &spec, &signature, &modes, &actions, &context, plan.as_ref());
    let code_size = plan.map(|plan| CodeSize::new(&plan, &spec));
    Stages { spec, grammar, automaton, items, code_size }
}

#[cfg(test)]
mod tests {
    /// Each `HashMap` has its own order, so one that reached the output would show here.
    #[test]
    fn the_same_enum_expands_to_the_same_code() {
        let input = quote::quote! {
            #[lexer(skip r"\s+", subpattern digits = "[0-9]+", display)]
            enum Token<'s> {
                #[token("ask", ignore(case))] #[token("if")] #[token("reinterpret_cast")] Keyword,
                #[regex(r"[a-zA-Z_]+|#\p{Greek}+\b")] Name(&'s str),
                #[regex(r"(?&digits)\.(?!\.)|[01]*1[01]{3}x", |lex| lex.slice().len())] Number(usize),
                #[token("<")] #[regex("<.*?>")] Tag,
                #[token("'", push = Text)] #[token("'", mode = Text, pop)] Quote,
            }
        };
        let first = super::expand(input.clone()).to_string();
        assert!(!first.contains("compile_error"), "{first}");
        assert!((0..5).all(|_| super::expand(input.clone()).to_string() == first));
    }
}
