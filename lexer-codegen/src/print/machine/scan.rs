//! The direct form of the automata, where the state is the position in the code.
//!
//! The labels around it, from the outside in: `'token` starts the next token after a skip, `'found`
//! takes an action that needs a second look, `'careful` starts the token again by steps, and
//! `'fail` rolls back or reports an error.

use std::cell::Cell;

use lexer_core::internal::{SymbolSet, sort_by};
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::{classes, lookups, runs, steps, wide};
use crate::plan::flow::{Exit, Fork, Jump, Node, NodeId};
use crate::plan::layout::Code;
use crate::plan::table::{Question, WideId};
use crate::plan::{Direct, Plan};
use crate::print::literals::number;

pub fn body(plan: &Plan) -> TokenStream {
    let by_steps = |method| {
        quote! {
            let __found = __text.#method::<Self>(__start, __mode, __guard);
            __at = __found.end;
            (__found.action, false)
        }
    };
    let found = match &plan.direct {
        None => by_steps(quote!(stepped)),
        Some(direct) => {
            let printer = Printer { plan, direct, goes_careful: Cell::new(plan.is_guarded()) };
            let (code, careful) = (printer.direct(), by_steps(quote!(careful)));
            if printer.goes_careful.get() { quote!('careful: { #code } #careful) } else { code }
        }
    };
    let skip = plan.skip;
    let lookups = plan.lookups.iter().map(|lookup| {
        let (marker, name) = (lookup.marker, lookups::name(lookup));
        quote!(#marker => (#name(__text, __start, __at), false),)
    });
    quote! {
        'token: loop {
            let __start = __at;
            if __text.ends(__at) {
                return __lk::Found::exhausted(__start);
            }
            let (__action, __is_constant): (__lk::u32, _) = 'found: { #found };
            let (__action, __is_constant) = match __action {
                #skip => continue 'token,
                #(#lookups)*
                _ => (__action, __is_constant),
            };
            return __lk::Found { action: __action, start: __start, end: __at, is_constant: __is_constant };
        }
    }
}

struct Printer<'a> {
    plan: &'a Plan,
    direct: &'a Direct,
    /// Whether any code so far breaks to `'careful`.
    goes_careful: Cell<bool>,
}

fn label(kind: &str, node: NodeId) -> Lifetime {
    Lifetime::new(&format!("'{kind}{}", node.0), Span::call_site())
}

fn starved() -> TokenStream {
    quote!(return __lk::Found::exhausted(__start))
}

impl Printer<'_> {
    fn direct(&self) -> TokenStream {
        let layout = &self.direct.layout;
        let mut code = self.code(&layout.entry);
        if let Some((last, others)) = layout.hubs.split_last() {
            let (indices, others, last) = (
                (0..others.len()).map(number),
                others.iter().map(|hub| self.code(hub)),
                self.code(last),
            );
            // The entry's jumps to hubs set the state in the same way.
            code = quote! {
                let mut __state: __lk::u32;
                'hub: { #code }
                loop {
                    'hub: {
                        match __state {
                            #(#indices => { #others })*
                            _ => { #last }
                        }
                    }
                }
            };
        }
        let starved = starved();
        let far = self.plan.is_guarded().then(|| {
            quote!(if __text.is_far(__mark, __at) {
                break 'careful;
            })
        });
        quote! {
            let (mut __last, mut __mark) = (__lk::NONE, 0);
            'fail: { #code }
            if __text.starves(__at) {
                #starved;
            }
            if __last == __lk::NONE {
                return __text.no_match(__start, __at, <Self as __lk::Steps>::UTF8);
            }
            #far
            __at = __mark;
            break 'found (__last, false);
        }
    }

    fn code(&self, code: &Code) -> TokenStream {
        match code {
            Code::Node(node) => self.node(node),
            Code::Sequence(parts) => {
                let labels = parts.iter().skip(1).map(|&(next, _)| label("to", next));
                let mut parts: Vec<_> = parts.iter().map(|(_, part)| self.code(part)).collect();
                let last = parts.pop();
                quote!(#(#labels: { #parts })* #last)
            }
            Code::Loop(node, body) => {
                let (label, body) = (label("again", *node), self.code(body));
                quote!(#label: loop { #body })
            }
            Code::Break(node) => {
                let label = label("to", *node);
                quote!(break #label;)
            }
            Code::Continue(node) => {
                let label = label("again", *node);
                quote!(continue #label;)
            }
            Code::Hub(hub) => {
                let hub = number(*hub);
                quote!(__state = #hub; break 'hub;)
            }
            Code::Exit(exit) => self.exit(*exit),
        }
    }

    fn exit(&self, exit: Exit) -> TokenStream {
        match exit {
            Exit::Accept(action) if action == self.plan.skip => quote!(continue 'token;),
            Exit::Accept(action) => quote!(break 'found (#action, true);),
            Exit::Fail => quote!(break 'fail;),
            Exit::Careful => {
                self.goes_careful.set(true);
                quote!(break 'careful;)
            }
        }
    }

    fn jump(&self, jump: &Jump<Code>, advance: Option<TokenStream>) -> TokenStream {
        let mark = jump.mark.map(|action| quote!(__last = #action; __mark = __at;));
        let guard = jump.guard.then(|| {
            quote!(if __lk::Failures::covers(__guard, __at) {
                break 'careful;
            })
        });
        let advance = if jump.restarts { Some(quote!(__at = __start;)) } else { advance };
        let code = self.code(&jump.to);
        quote!(#mark #advance #guard #code)
    }

    fn node(&self, node: &Node<Code>) -> TokenStream {
        let run = runs::call(&self.plan.table, self.direct, node.run, node.wide_run);
        let fork = match &node.fork {
            Fork::Mode(jumps) if jumps.len() == 1 => self.jump(&jumps[0], None),
            Fork::Mode(jumps) => {
                let arms = jumps.iter().enumerate().map(|(mode, jump)| {
                    let (index, jump) = (number(mode), self.jump(jump, None));
                    if mode + 1 < jumps.len() {
                        quote!(#index => { #jump })
                    } else {
                        quote!(_ => { #jump })
                    }
                });
                quote!(match __mode { #(#arms)* })
            }
            Fork::Literal(bytes, jump) => {
                let (literal, len, fail) =
                    (Literal::byte_string(bytes), number(bytes.len()), self.exit(Exit::Fail));
                let jump = self.jump(jump, Some(quote!(__at += #len;)));
                quote! {
                    if !__text.has(__at, #literal) {
                        __at = __text.mismatch(__at, #literal, <Self as __lk::Steps>::UTF8);
                        #fail
                    }
                    #jump
                }
            }
            Fork::Test { question, yes, no } => {
                let answer = match *question {
                    Question::Look(look) => {
                        let look = steps::look(look);
                        quote!(__text.look(#look, __at, <Self as __lk::Steps>::is_word))
                    }
                    Question::Ahead(start) => quote!(__text.ahead::<Self>(#start, __at)),
                };
                let (yes, no, starved) = (self.jump(yes, None), self.jump(no, None), starved());
                quote!(match #answer { __lk::Some(true) => { #yes } __lk::Some(false) => { #no } __lk::None => #starved })
            }
            Fork::Symbol { narrow, wide, otherwise, consumes } => {
                let arms = self.arms(narrow, self.wide(wide, *consumes), *consumes);
                // A failure asks for itself, in one place.
                let starved = starved();
                let is_failure = *consumes && otherwise.to == Code::Exit(Exit::Fail);
                let starves = (!is_failure).then(|| quote!(if __text.starves(__at) { #starved; }));
                let otherwise = self.jump(otherwise, None);
                quote!(#arms #starves #otherwise)
            }
        };
        quote!(#run #fork)
    }

    /// A `match` on the next byte, which falls through if no arm takes it.
    fn arms(
        &self,
        narrow: &[(SymbolSet, Jump<Code>)],
        wide: Option<TokenStream>,
        consumes: bool,
    ) -> Option<TokenStream> {
        /// With this many arms, one jump table beats a row of comparisons.
        const MANY_ARMS: usize = 4;
        if narrow.is_empty() && wide.is_none() {
            return None;
        }
        let arms = narrow.iter().map(|(bytes, jump)| {
            let is_listed =
                bytes.len() <= 80 && (narrow.len() >= MANY_ARMS || bytes.ranges().len() > 1);
            let pattern = if is_listed { classes::values(bytes) } else { classes::ranges(bytes) };
            (is_listed, pattern, self.jump(jump, consumes.then(|| quote!(__at += 1;))))
        });
        let mut arms: Vec<_> = arms.collect();
        sort_by(&mut arms, |a, b| b.0.cmp(&a.0));
        let arms = arms.into_iter().map(|(_, pattern, jump)| quote!(#pattern => { #jump }));
        let wide = wide.map(|wide| quote!(128..=255 => { #wide }));
        Some(quote!(match __text.byte(__at) { #(#arms)* #wide _ => {} }))
    }

    fn wide(&self, arms: &[(WideId, Jump<Code>)], consumes: bool) -> Option<TokenStream> {
        let sets: Vec<_> = arms.iter().map(|&(set, _)| set).collect();
        let name = wide::fork_name(self.direct.wide_forks.iter().position(|fork| *fork == sets)?);
        let arms = arms.iter().enumerate().map(|(index, (_, jump))| {
            let jump = self.jump(jump, consumes.then(|| quote!(__at += __width;)));
            let index = number(index);
            quote!((#index, __width) => { #jump })
        });
        Some(quote!(match #name(__text.bytes(), __at) { #(#arms)* _ => {} }))
    }
}
