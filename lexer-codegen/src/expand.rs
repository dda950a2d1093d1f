//! The stages, in order: attributes → spec → automaton → plan → tokens.

use proc_macro2::TokenStream;
use quote::quote;

use crate::diagnostics::Diagnostics;
use crate::generics::Signature;
use crate::plan::Actions;
use crate::{attr, check, plan, print};

/// After a mistake it still implements everything, with a machine that matches nothing. The
/// callbacks are then type-checked in the same build, and no use of the lexer becomes an error.
pub fn expand(input: TokenStream) -> TokenStream {
    let input = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut diagnostics = Diagnostics::default();
    let spec = attr::read(&input, &mut diagnostics);
    let signature = Signature::new(&input, &spec.options, &mut diagnostics);
    let (automaton, modes) = check::check(&spec, &mut diagnostics);
    let actions = Actions::new(&spec);
    let plan = automaton.filter(|_| !diagnostics.has_errors()).and_then(|automaton| {
        if let Some(path) = &spec.options.export_dir {
            crate::export::export(&automaton, &input.ident, path, &mut diagnostics);
        }
        let plan = plan::plan(&automaton, &actions, &spec.options);
        plan.map_err(|rule| check::report_code_size(&spec, rule, &mut diagnostics)).ok()
    });
    let items = print::items(&input, &spec, &signature, &modes, &actions, plan.as_ref());
    let diagnostics = diagnostics.into_tokens();
    quote!(#diagnostics #items)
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
