//! The stepped form of the automata, where the state is a number.

use lexer_core::internal::VecMap;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::patterns::{action, char_ranges, look};
use super::{classes, lookups};
use crate::plan::states::{Question, State, StateId, States, Test};
use crate::plan::{Action, Plan};
use crate::print::literals::number;

/// rustc's time grows faster than a function's size, so `step` is cut into pieces of this many states.
const PIECE: usize = 64;

/// The methods of `Steps`, and the functions that they call.
pub fn methods(plan: &Plan) -> (TokenStream, TokenStream) {
    let states = &plan.states;
    let start = match states.starts[..] {
        [only] => quote!(#only),
        _ => {
            let (modes, starts) = ((0..states.starts.len()).map(number), &states.starts);
            quote!(match mode { #(#modes => #starts,)* _ => NONE })
        }
    };
    let (step, pieces) = step(states);
    let accept = by_state(states, &|state| Some(state.action()?.0 as usize), &|value| {
        // Any action will do for a look-around.
        if plan.names[value].is_empty() { quote!(0) } else { action(plan, Action(value as u32)) }
    });
    let closed = (0..states.all.len()).map(StateId).filter(|&state| states[state].is_closed());
    let optional = [tests(states), lookups::method(plan), is_word(plan), folding_keywords(plan)];
    let methods = quote! {
        #[inline]
        fn start(mode: u8) -> u32 {
            #start
        }

        #[inline]
        fn step(state: u32, symbol: char) -> u32 {
            #step
        }

        #[inline]
        fn accept(state: u32) -> u32 {
            #accept
        }

        #[inline]
        fn is_closed(state: u32) -> bool {
            match state { #(#closed |)* NONE => true, _ => false }
        }

        #(#optional)*
    };
    (methods, pieces)
}

/// A `match` on `state` that gives a value, or `NONE`.
fn by_state(
    states: &States,
    value: &dyn Fn(&State) -> Option<usize>,
    print: &dyn Fn(usize) -> TokenStream,
) -> TokenStream {
    let mut states_of: VecMap<usize, Vec<StateId>> = VecMap::default();
    for (id, state) in states.all.iter().enumerate() {
        if let Some(value) = value(state) {
            states_of.get_or_insert(value, Vec::new()).push(StateId(id));
        }
    }
    let arms = states_of.entries().iter().map(|(value, states)| {
        let value = print(*value);
        quote!(#(#states)|* => #value,)
    });
    quote!(match state { #(#arms)* _ => NONE })
}

/// The body of `step`, and the functions that it calls.
fn step(states: &States) -> (TokenStream, TokenStream) {
    let piece = |(index, piece): (usize, &[State])| {
        let mut arms = TokenStream::new();
        for (id, state) in (index * PIECE..).map(StateId).zip(piece) {
            let mut edges = TokenStream::new();
            for (bytes, to) in &state.bytes {
                let widen = |(low, high): (u8, u8)| (low.into(), high.into());
                let pattern = char_ranges(&Vec::from_iter(bytes.ranges().into_iter().map(widen)));
                edges.extend(quote!(#pattern => #to,));
            }
            for (set, to) in &state.chars {
                let pattern = classes::char_in(states, *set);
                edges.extend(quote!(#pattern => #to,));
            }
            if !edges.is_empty() {
                arms.extend(quote!(#id => match symbol { #edges _ => NONE },));
            }
        }
        quote!(match state { #arms _ => NONE })
    };
    let mut pieces: Vec<_> = states.all.chunks(PIECE).enumerate().map(piece).collect();
    if pieces.len() == 1 {
        return (pieces.remove(0), TokenStream::new());
    }
    let names: Vec<_> = (0..pieces.len()).map(|index| format_ident!("step_{index}")).collect();
    let (indices, piece) = ((0..pieces.len()).map(number), number(PIECE));
    (
        quote!(match state / #piece { #(#indices => Self::#names::<Self>(state, symbol),)* _ => NONE }),
        // The pieces are generic so that they are compiled only where they are used.
        quote!(#(#[inline(never)] fn #names<M>(state: u32, symbol: char) -> u32 { #pieces })*),
    )
}

fn tests(states: &States) -> Option<TokenStream> {
    let arm = |(id, state): (usize, &State)| {
        let (Test { question, yes, no }, id) = (state.test?, StateId(id));
        let question = match question {
            Question::Look(asked) => {
                let asked = look(asked);
                quote!(Look(#asked))
            }
            Question::Ahead(start) => quote!(Ahead(#start)),
            Question::Behind(start) => quote!(Behind(#start)),
            Question::After(set) => {
                let set = number(set.index());
                quote!(After(#set))
            }
            Question::When(flag) => {
                let flag = number(flag.index());
                quote!(When(#flag))
            }
        };
        let [yes, no] =
            [yes, no].map(|to| if states[to].is_refused { quote!(NONE) } else { quote!(#to) });
        Some(quote!(#id => Some((Question::#question, #yes, #no)),))
    };
    let arms: Vec<_> = states.all.iter().enumerate().filter_map(arm).collect();
    (!arms.is_empty()).then(|| {
        quote! {
            #[inline]
            fn test(state: u32) -> Option<(Question, u32, u32)> {
                match state { #(#arms)* _ => None }
            }
        }
    })
}

fn is_word(plan: &Plan) -> Option<TokenStream> {
    let word = classes::code_point_in(&plan.states, plan.word?);
    Some(quote! {
        #[inline]
        fn is_word(symbol: u32) -> bool {
            match symbol { #word => true, _ => false }
        }
    })
}

fn folding_keywords(plan: &Plan) -> Option<TokenStream> {
    let mut arms = Vec::new();
    for (mode, keywords) in plan.folding_keywords.iter().enumerate() {
        for (index, keyword) in keywords.iter().enumerate() {
            let (id, text) = (number(index << 8 | mode), Literal::byte_string(&keyword.text));
            let (action, rank) = (action(plan, keyword.action), number(keyword.rank));
            arms.push(quote!(#id => (#text, #action, #rank),));
        }
    }
    (!arms.is_empty()).then(|| {
        let rank = by_state(&plan.states, &|state| state.accept?.rank, &|rank| {
            number(rank).into_token_stream()
        });
        quote! {
            #[inline]
            fn folding_keyword(mode: u8, index: u32) -> Option<FoldingKeyword> {
                Some(match index << 8 | mode as u32 { #(#arms)* _ => return None })
            }

            #[inline]
            fn rank(state: u32) -> u32 {
                #rank
            }
        }
    })
}
