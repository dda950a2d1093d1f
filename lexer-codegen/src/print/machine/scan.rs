//! The functions of the direct form: `scan`, and the cold parts that it calls.
//!
//! The labels in `scan`, from the outside in: `'token` starts the next token after a skip, `'found`
//! takes an action that needs a second look, `'by_steps` starts the token again in the stepped form,
//! `'ended` takes a match that reaches the end of the source, `'fail` rolls back or reports an error,
//! `'mismatch` finds how much of a literal was there, and `'cold` goes on in a cold part.

use lexer_core::Encoding;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::nodes::{Heat, Needs, Printer};
use super::patterns::action;
use super::runs::Runs;
use crate::plan::Plan;
use crate::plan::direct::Part;
use crate::print::literals::number;

pub fn body(plan: &Plan, runs: &Runs<'_>) -> TokenStream {
    let printer = Printer::new(plan, runs, &plan.direct.hot, Heat::Hot);
    let mut code = hot_code(&printer, &plan.direct.hot);
    let mut needs = printer.needs.get();
    if needs.cold {
        needs = Needs { fail: true, marks: true, found: true, ..needs };
        needs.by_steps |= plan.direct.uses_steps;
        code = with_cold(plan, code);
    }
    if needs.mismatch {
        let utf8 = plan.states.encoding == Encoding::Utf8;
        let fail = needs.cold.then(|| quote!(break 'fail;));
        code = quote! {
            let bytes: &[u8] = 'mismatch: { #code #fail };
            at = text.mismatch(at, bytes, #utf8);
        };
    }
    if needs.fail {
        needs.by_steps |= plan.is_guarded();
        code = with_fail(plan, needs, code);
    }
    if needs.ended {
        needs.found = true;
        code = quote! {
            let action = 'ended: { #code };
            if text.is_partial() {
                return Found::exhausted(start);
            }
            break 'found action;
        };
    }
    if needs.by_steps {
        code = quote! {
            'by_steps: { #code }
            let found = text.by_steps::<Self>(start, context, guard);
            at = found.end;
            found.action
        };
    }
    if needs.found || needs.by_steps || (needs.fail && needs.marks) {
        code = with_found(plan, code);
    }
    let marks = needs.marks.then(|| quote!(let (mut last, mut mark) = (NONE, 0);));
    quote! {
        'token: loop {
            let text = &text.afresh();
            let mut start = at;
            #marks
            #code
        }
    }
}

fn hot_code(printer: &Printer<'_>, part: &Part) -> TokenStream {
    let entry = printer.code(&part.cases[0].1);
    let Some(((_, last), others)) = part.cases[1..].split_last() else { return quote!(#entry) };
    let others = others.iter().map(|(case, code)| {
        let (state, code) = (printer.state(*case), printer.code(code).arm());
        quote!(#state => #code)
    });
    let others: Vec<_> = others.collect();
    let last = printer.code(last).arm();
    // With cold parts, `state` has been declared for them.
    let declaration = (!printer.needs.get().cold).then(|| quote!(let mut state: u32;));
    quote! {
        #declaration
        'case: { #entry }
        loop {
            'case: { match state { #(#others)* _ => #last } }
        }
    }
}

fn with_cold(plan: &Plan, code: TokenStream) -> TokenStream {
    let by_steps = plan.direct.uses_steps.then(|| quote!(Progress::BY_STEPS => break 'by_steps,));
    let horizon = if plan.is_guarded() { quote!(Failures::horizon(guard)) } else { quote!(0) };
    quote! {
        let mut state: u32;
        'cold: { #code }
        let mut progress = Progress { state, start, at, last, mark, horizon: #horizon };
        Self::scan_cold(*text, &mut progress, context);
        Progress { start, at, last, mark, .. } = progress;
        match progress.state {
            Progress::MATCHED => break 'found last,
            Progress::STARVED => return Found::exhausted(start),
            #by_steps
            _ => {}
        }
    }
}

fn with_fail(plan: &Plan, needs: Needs, code: TokenStream) -> TokenStream {
    let utf8 = plan.states.encoding == Encoding::Utf8;
    let retry = (plan.is_guarded() && plan.retries).then(|| {
        quote!(if context.retries() && text.is_far(start, at) {
            break 'by_steps;
        })
    });
    let mut rest = quote!(#retry return text.no_match(start, at, #utf8););
    if needs.marks {
        let far = plan.is_guarded().then(|| {
            quote!(if text.is_far(mark, at) {
                break 'by_steps;
            })
        });
        rest = quote! {
            if last == NONE { #rest }
            #far
            at = mark;
            break 'found last;
        };
    }
    quote! {
        'fail: { #code }
        if text.cuts_short(at) {
            return Found::exhausted(start);
        }
        #rest
    }
}

fn with_found(plan: &Plan, code: TokenStream) -> TokenStream {
    let look_up = quote!(<Self as Steps>::look_up(text, action, start, at));
    let skip = quote!(if action == Self::SKIP {
        continue 'token;
    });
    let rest = match plan.lookups.iter().any(|lookup| lookup.may_skip(plan.skip)) {
        _ if plan.lookups.is_empty() => skip,
        true => quote!(let action = #look_up; #skip),
        false => quote!(#skip let action = #look_up;),
    };
    // As constants, the optimiser joins these straight to their callbacks.
    let mut hosts: Vec<_> = plan.lookups.iter().map(|lookup| lookup.otherwise).collect();
    hosts.retain(|&host| host > plan.skip);
    hosts.dedup();
    let hosts: Vec<_> = hosts.into_iter().map(|host| action(plan, host)).collect();
    quote! {
        let action: u32 = 'found: { #code };
        #rest
        #(if action == #hosts { return Found::new(#hosts, start, at); })*
        return Found::computed(action, start, at);
    }
}

pub fn cold_functions(plan: &Plan, runs: &Runs<'_>) -> TokenStream {
    let (mut calls, mut functions, mut first) = (TokenStream::new(), TokenStream::new(), 0);
    for (index, part) in plan.direct.cold.iter().enumerate() {
        let printer = Printer::new(plan, runs, part, Heat::Cold);
        let cases = part.cases.iter().map(|(case, code)| {
            let (state, code) = (printer.state(*case), printer.code(code).arm());
            quote!(#state => #code)
        });
        let name = format_ident!("cold_part_{index}");
        functions.extend(quote! {
            #[inline(never)]
            fn #name(text: &Text<'_>, progress: &mut Progress, context: impl Context) {
                let Progress { mut state, mut start, mut at, mut last, mut mark, .. } = *progress;
                loop {
                    'case: {
                        match state {
                            #(#cases)*
                            _ => return *progress = Progress { state, start, at, last, mark, ..*progress },
                        }
                    }
                }
            }
        });
        let (low, high) = (number(first), number(first + part.cases.len() - 1));
        calls.extend(quote!(#low..=#high => Self::#name(&text, progress, context),));
        first += part.cases.len();
    }
    if calls.is_empty() {
        return calls;
    }
    quote! {
        #[cold]
        #[inline(never)]
        fn scan_cold(text: Text<'_>, progress: &mut Progress, context: impl Context) {
            loop {
                match progress.state { #calls _ => return }
            }
        }

        #functions
    }
}
