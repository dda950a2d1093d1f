//! The stepped form of the automata, where the state is a number.

use lexer_core::internal::{Look, VecMap};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::classes;
use crate::plan::Plan;
use crate::plan::table::{Question, Row, RowId, Table};
use crate::print::literals::number;

/// rustc's time grows faster than a function's size, so `step` is cut into pieces of this many states.
const PIECE: usize = 64;

pub fn methods(plan: &Plan) -> TokenStream {
    let table = &plan.table;
    let starts = table.starts.iter().enumerate().map(|(mode, start)| {
        let mode = number(mode);
        quote!(#mode => #start,)
    });
    let step = step(table);
    let accept = by_row(table, |row| row.accept.map(|(_, action)| action.0 as usize));
    let closed = by_row(table, |row| row.is_closed().then_some(0));
    let optional = [tests(table), is_word(plan), wide_keywords(plan)];
    quote! {
        #[inline]
        fn start(__mode: __lk::u8) -> __lk::u32 {
            match __mode { #(#starts)* _ => __lk::NONE }
        }

        #[inline]
        fn step(__state: __lk::u32, __char: __lk::u32) -> __lk::u32 {
            #step
        }

        #[inline]
        fn accept(__state: __lk::u32) -> __lk::u32 {
            #accept
        }

        #[inline]
        fn is_closed(__state: __lk::u32) -> __lk::bool {
            __lk::NONE != #closed
        }

        #(#optional)*
    }
}

/// A `match` on `__state` that gives a number, or `NONE`.
fn by_row(table: &Table, value: impl Fn(&Row) -> Option<usize>) -> TokenStream {
    let mut rows_of: VecMap<usize, Vec<RowId>> = VecMap::default();
    for (id, value) in table.rows.iter().enumerate().filter_map(|(id, row)| Some((id, value(row)?)))
    {
        rows_of.get_or_insert(value, Vec::new()).push(RowId(id));
    }
    let arms = rows_of.entries().iter().map(|&(value, ref rows)| {
        let value = number(value);
        quote!(#(#rows)|* => #value,)
    });
    quote!(match __state { #(#arms)* _ => __lk::NONE })
}

fn step(table: &Table) -> TokenStream {
    let piece = |(index, rows): (usize, &[Row])| {
        let reading = rows
            .iter()
            .enumerate()
            .filter(|(_, row)| !row.narrow.is_empty() || !row.wide.is_empty());
        let arms = reading.map(|(offset, row)| {
            let id = RowId(index * PIECE + offset);
            let narrow = row.narrow.iter().map(|(bytes, to)| (classes::ranges(bytes), to));
            let wide = row.wide.iter().map(|(set, to)| (classes::wide_pattern(table, *set), to));
            let edges = narrow.chain(wide).map(|(pattern, to)| quote!(#pattern => return #to,));
            quote!(#id => match __char { #(#edges)* _ => {} },)
        });
        quote!(match __state { #(#arms)* _ => {} } __lk::NONE)
    };
    let mut pieces: Vec<_> = table.rows.chunks(PIECE).enumerate().map(piece).collect();
    if pieces.len() == 1 {
        return pieces.remove(0);
    }
    let names: Vec<_> = (0..pieces.len()).map(|index| format_ident!("__piece{index}")).collect();
    let (indices, piece) = ((0..pieces.len()).map(number), number(PIECE));
    quote! {
        #(
            #[inline(never)]
            fn #names<__M>(__state: __lk::u32, __char: __lk::u32) -> __lk::u32 { #pieces }
        )*
        // The pieces are generic so that they are compiled only where they are used.
        match __state / #piece { #(#indices => #names::<Self>(__state, __char),)* _ => __lk::NONE }
    }
}

pub fn look(look: Look) -> TokenStream {
    let name = |value: &dyn std::fmt::Debug| format_ident!("{}", format!("{value:?}"));
    if let Look::Word(edge, script) = look {
        let (edge, script) = (name(&edge), name(&script));
        return quote!(__lk::Look::Word(__lk::WordEdge::#edge, __lk::Script::#script));
    }
    let look = name(&look);
    quote!(__lk::Look::#look)
}

fn tests(table: &Table) -> Option<TokenStream> {
    let arm = |(id, row): (usize, &Row)| {
        let ((question, yes, no), id) = (row.test?, RowId(id));
        Some(match question {
            Question::Look(asked) => {
                let asked = look(asked);
                quote!(#id => __lk::Some(__lk::Test::Look(#asked, #yes, #no)),)
            }
            Question::Ahead(start) => {
                quote!(#id => __lk::Some(__lk::Test::Ahead(#start, #yes, #no)),)
            }
        })
    };
    let arms: Vec<_> = table.rows.iter().enumerate().filter_map(arm).collect();
    (!arms.is_empty()).then(|| {
        quote! {
            #[inline]
            fn test(__state: __lk::u32) -> __lk::Option<__lk::Test> {
                match __state { #(#arms)* _ => __lk::None }
            }
        }
    })
}

fn is_word(plan: &Plan) -> Option<TokenStream> {
    let word = classes::wide_pattern(&plan.table, plan.word?);
    Some(quote! {
        #[inline]
        fn is_word(__char: __lk::u32) -> __lk::bool {
            match __char { #word => true, _ => false }
        }
    })
}

fn wide_keywords(plan: &Plan) -> Option<TokenStream> {
    let mut arms = Vec::new();
    for (mode, keywords) in plan.wide_keywords.iter().enumerate() {
        for (index, keyword) in keywords.iter().enumerate() {
            let (id, text, action, rank) = (
                number(index << 8 | mode),
                Literal::byte_string(&keyword.text),
                keyword.action,
                number(keyword.rank),
            );
            arms.push(quote!(#id => (#text, #action, #rank),));
        }
    }
    let rank = by_row(&plan.table, |row| row.accept.map(|(rule, _)| plan.ranks[rule.index()]));
    (!arms.is_empty()).then(|| {
        quote! {
            #[inline]
            fn wide_keyword(__mode: __lk::u8, __index: __lk::u32) -> __lk::Option<__lk::WideKeyword> {
                let __keyword: (&[__lk::u8], _, _) = match __index << 8 | __mode as __lk::u32 {
                    #(#arms)*
                    _ => return __lk::None,
                };
                __lk::Some(__lk::WideKeyword { text: __keyword.0, action: __keyword.1, rank: __keyword.2 })
            }

            #[inline]
            fn rank(__state: __lk::u32) -> __lk::u32 {
                #rank
            }
        }
    })
}
