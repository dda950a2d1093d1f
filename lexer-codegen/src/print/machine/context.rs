//! The items of `Machine` that say what the lexer keeps between tokens, and does around its scans.
//! What a grammar doesn't use is left to the trait's defaults.

use lexer_core::internal::ModeId;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::runs;
use crate::plan::context::{ConditionalEof, Context};
use crate::print::literals::number;
use crate::spec::Spec;

pub fn items(spec: &Spec<'_>, context: &Context) -> TokenStream {
    let sees_start = context.sees_start.then(|| quote! { const SEES_START: bool = true; });
    let falls = !context.falls_through.is_empty();
    let items = [
        Some(parts(spec, context)),
        sees_start,
        falls.then(|| quote! { const FALLS_THROUGH: bool = true; }),
        set_of_modes("falls_through", &context.falls_through),
        set_of_modes("may_end", &context.may_end),
        Some(variants(spec)),
        afters(context),
        conditional_eofs(context),
        fallbacks(context),
        line_starts(context),
    ];
    items.into_iter().flatten().collect()
}

fn parts(spec: &Spec<'_>, context: &Context) -> TokenStream {
    let or_unit = |is_used: bool, part| if is_used { part } else { quote!(()) };
    let depth = number(if spec.has_modes() { spec.options.mode_depth().into() } else { 0 });
    let has_stack = spec.has_modes() || spec.rules.iter().any(|rule| rule.more);
    let (gaps, whens) = (number(context.fallbacks.len()), number(context.whens.len()));
    let modes = or_unit(has_stack, quote!(Stack<#depth, { far_modes(#depth) }>));
    let last = or_unit(!context.afters.is_empty(), quote!(Last));
    let blocks = or_unit(spec.options.layout.is_some(), quote!(Blocks));
    let gaps = or_unit(!context.fallbacks.is_empty(), quote!(Gaps<#gaps>));
    let whens = or_unit(!context.whens.is_empty(), quote!(Functions<#whens>));
    quote! {
        type Modes = #modes;
        type Last = #last;
        type Blocks = #blocks;
        type Gaps = #gaps;
        type Whens = #whens;
    }
}

fn set_of_modes(name: &str, modes: &[ModeId]) -> Option<TokenStream> {
    let (name, numbers) = (format_ident!("{name}"), modes.iter().map(|mode| number(mode.index())));
    (!modes.is_empty()).then(|| {
        quote!(#[inline] fn #name(mode: u8) -> bool { match mode as u32 { #(#numbers)|* => true, _ => false } })
    })
}

/// The variants that have a role.
fn variants(spec: &Spec<'_>) -> TokenStream {
    let mut roles = vec![("ON_ERROR", spec.variants.iter().position(|one| one.is_on_error))];
    if let Some(layout) = &spec.options.layout {
        let named =
            [("NEWLINE", &layout.newline), ("INDENT", &layout.indent), ("DEDENT", &layout.dedent)];
        roles.extend(named.map(|(role, name)| (role, spec.variant_named(name))));
    }
    let constants = roles.into_iter().filter_map(|(role, variant)| {
        let (role, variant) = (format_ident!("{role}"), number(variant?));
        Some(quote!(const #role: u32 = #variant;))
    });
    let trivia = spec.variants.iter().enumerate().filter(|(_, variant)| variant.is_trivia);
    let trivia: Vec<_> = trivia.map(|(index, _)| number(index)).collect();
    let trivia = (!trivia.is_empty()).then(|| {
        quote!(#[inline] fn is_trivia(index: u32) -> bool { match index { #(#trivia)|* => true, _ => false } })
    });
    quote!(#(#constants)* #trivia)
}

fn afters(context: &Context) -> Option<TokenStream> {
    let mut arms = Vec::new();
    for (set, words) in context.afters.iter().enumerate() {
        for (word, &bits) in words.iter().enumerate().filter(|(_, bits)| **bits != 0) {
            let (set, word, bits) = (number(set), number(word), Literal::u64_unsuffixed(bits));
            arms.push(quote!((#set, #word) => #bits,));
        }
    }
    let count = number(context.afters.len());
    (!context.afters.is_empty()).then(|| {
        quote! {
            const AFTERS: u32 = #count;

            #[inline]
            fn is_after(index: u32, last: u32) -> bool {
                let last = last.wrapping_add(1);
                let mask: u64 = match (index, last / 64) { #(#arms)* _ => 0 };
                (mask >> (last % 64)) & 1 != 0
            }
        }
    })
}

fn conditional_eofs(context: &Context) -> Option<TokenStream> {
    let arms = context.eofs.iter().enumerate().map(|(index, eof)| {
        let &ConditionalEof { variant, set, holds } = eof;
        let (index, variant, set) = (number(index), number(variant), number(set));
        let not = (!holds).then(|| quote!(!));
        quote!(#index => Some((#variant, #not <Self as Machine>::is_after(#set, last))),)
    });
    (!context.eofs.is_empty()).then(|| {
        quote! {
            #[inline]
            fn conditional_eof(index: u32, last: u32) -> Option<(u32, bool)> {
                match index { #(#arms)* _ => None }
            }
        }
    })
}

fn fallbacks(context: &Context) -> Option<TokenStream> {
    let (mut variants, mut passes) = (Vec::new(), Vec::new());
    for fallback in &context.fallbacks {
        let (mode, variant) = (number(fallback.mode.index()), number(fallback.variant));
        variants.push(quote!(#mode => #variant,));
        passes.extend(fallback.run.as_ref().map(runs::body).map(|run| quote!(#mode => { #run })));
    }
    (!variants.is_empty()).then(|| {
        quote! {
            #[inline]
            fn fallback(mode: u8) -> u32 {
                match mode as u32 { #(#variants)* _ => NONE }
            }

            #[inline]
            fn pass_over(text: &Text<'_>, mode: u8, mut at: usize) -> usize {
                match mode as u32 { #(#passes)* _ => at }
            }
        }
    })
}

fn line_starts(context: &Context) -> Option<TokenStream> {
    let arms = context.line_starts.iter().map(|start| {
        let mode = number(start.mode.index());
        let (spaces, tabs) = (start.skipped.contains(b' '), start.skipped.contains(b'\t'));
        let firsts = Literal::u128_suffixed(start.firsts.bytes().iter().map(|byte| 1 << byte).sum());
        quote!(#mode => Some(LineStart { skips_spaces: #spaces, skips_tabs: #tabs, firsts: #firsts }),)
    });
    (!context.line_starts.is_empty()).then(|| {
        quote! {
            #[inline(always)]
            fn line_start(mode: u8) -> Option<LineStart> {
                match mode as u32 { #(#arms)* _ => None }
            }
        }
    })
}
