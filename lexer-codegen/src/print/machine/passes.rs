//! A pass over a token as direct code. It moves `at`, and notes offsets in an array of marks.

use lexer_core::internal::{Register, Value};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Lifetime;

use super::classes::char_in;
use super::patterns::{byte_ranges, char_ranges};
use super::runs;
use crate::plan::pass::{Arm, Pass, Read, Step, StepId};
use crate::plan::states::States;
use crate::print::literals::number;

pub struct Printer<'a> {
    pub states: &'a States,
    pub pass: &'a Pass,
    pub marks: Ident,
    /// The ends of the text that it goes over.
    pub start: &'a TokenStream,
    pub end: &'a TokenStream,
}

impl Printer<'_> {
    /// Statements that define the marks.
    pub fn code(&self) -> TokenStream {
        let Self { marks, start, .. } = self;
        let registers = number(self.pass.registers);
        let steps = match self.pass.labels() {
            Some(labels) => self.in_order(&labels),
            None => self.by_number(),
        };
        quote!(let (mut at, mut #marks) = (#start, [UNSET; #registers]); #steps)
    }

    /// Each step falls into the next, and a jump ahead leaves a block that ends at its target.
    fn in_order(&self, labels: &[bool]) -> TokenStream {
        let label = |to: usize| match to == self.pass.end().0 {
            true => Lifetime::new("'done", Span::call_site()),
            false => Lifetime::new(&format!("'step_{to}"), Span::call_site()),
        };
        let mut code = TokenStream::new();
        for from in 0..self.pass.steps.len() {
            let loops = self.pass.targets(StepId(from)).contains(&StepId(from));
            let step = self.step(StepId(from), &|StepId(to)| match to - from {
                1 if loops => quote!(break;),
                0 | 1 => quote!(),
                _ => {
                    let label = label(to);
                    quote!(break #label;)
                }
            });
            code.extend(if loops { quote!(loop { #step }) } else { step });
            if labels[from + 1] {
                let label = label(from + 1);
                code = quote!(#label: { #code });
            }
        }
        code
    }

    fn by_number(&self) -> TokenStream {
        let arms = (0..self.pass.steps.len()).map(|from| {
            let step = self.step(StepId(from), &|to| match number(to.0) {
                _ if to.0 == from => quote!(),
                to => quote!(state = #to;),
            });
            let from = number(from);
            quote!(#from => { #step })
        });
        quote!(let mut state = 0_u32; loop { match state { #(#arms)* _ => break } })
    }

    fn step(&self, step: StepId, jump: &dyn Fn(StepId) -> TokenStream) -> TokenStream {
        let Read { run_to, at_end, arms } = match &self.pass.steps[step.0] {
            &Step::Test { state, yes, no } => {
                let (state, yes, no) = (number(state.0), jump(yes), jump(no));
                return quote!(if holds::<Self>(text, #state, at)? { #yes } else { #no });
            }
            Step::Read(read) => read,
        };
        let end = self.end;
        let run = run_to.as_ref().map(|stops| {
            let test = runs::test(stops);
            quote!(at = text.find(at, #end, #test);)
        });
        let choice = self.choice(arms, jump);
        let Some(sets) = at_end else { return quote!(#run #choice) };
        let (sets, done) = (self.assign(sets, end), jump(self.pass.end()));
        if arms.is_empty() {
            quote!(#sets #done)
        } else {
            quote!(#run if at >= #end { #sets #done } else { #choice })
        }
    }

    fn choice(&self, arms: &[Arm], jump: &dyn Fn(StepId) -> TokenStream) -> TokenStream {
        let take = |arm: &Arm| {
            let (sets, jump) = (self.assign(&arm.sets, &quote!(at)), jump(arm.to));
            let width = match (arm.is_wide, number(arm.stride)) {
                (true, _) if arm.stride == 0 => quote!(text.width(at)),
                (true, stride) => quote!(text.width(at) + #stride),
                (false, _) => number(1 + arm.stride).into_token_stream(),
            };
            let advance = (arm.to != self.pass.end()).then(|| quote!(at += #width;));
            quote!(#sets #advance #jump)
        };
        let Some((last, tested)) = arms.split_last() else { return TokenStream::new() };
        let (last, decodes) = (take(last), tested.iter().any(|arm| arm.chars.is_some()));
        let tested = tested.iter().map(|arm| {
            let then = take(arm);
            let bytes = (!arm.bytes.is_empty()).then(|| match decodes {
                true => {
                    let ranges = arm.bytes.ranges().into_iter();
                    char_ranges(
                        &ranges.map(|(low, high)| (low.into(), high.into())).collect::<Vec<_>>(),
                    )
                }
                false => {
                    let bytes = byte_ranges(arm.bytes);
                    quote!(Some(#bytes))
                }
            });
            let patterns = bytes.into_iter().chain(arm.chars.map(|set| char_in(self.states, set)));
            quote!(#(#patterns => { #then })*)
        });
        match tested.len() {
            0 => last,
            _ if decodes => {
                quote!(let symbol = text.char(at); match symbol { #(#tested)* _ => { #last } })
            }
            _ => quote!(match text.get(at) { #(#tested)* _ => { #last } }),
        }
    }

    /// All values are read before any mark is written.
    fn assign(&self, sets: &[(Register, Value)], here: &TokenStream) -> TokenStream {
        let mark = |register: Register| {
            let (marks, register) = (&self.marks, number(register.index()));
            quote!(#marks[#register])
        };
        let targets = sets.iter().map(|set| mark(set.0));
        let values = sets.iter().map(|set| match set.1 {
            Value::Here => here.clone(),
            Value::Copy(other) => mark(other),
        });
        match sets.len() {
            0 | 1 => quote!(#(#targets = #values;)*),
            _ => quote!((#(#targets),*) = (#(#values),*);),
        }
    }
}
