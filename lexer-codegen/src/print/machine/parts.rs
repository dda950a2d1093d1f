//! The functions that find a rule's groups, and the description of its closer.

use lexer_core::internal::{Boundary, Place, Segment};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::classes::code_point_in;
use super::passes::Printer;
use super::patterns::hex;
use super::runs;
use crate::plan::Plan;
use crate::plan::parts::{Body, BodyRun, Closer, Groups, RuleParts, Shape};
use crate::print::literals::{groups_function, number};

pub fn functions(plan: &Plan) -> TokenStream {
    let function = |parts: &RuleParts| {
        let (groups, name) =
            (parts.groups.as_ref()?, groups_function(&plan.names[parts.action.0 as usize]));
        let pieces = parts.closer.as_ref().map(|_| quote!(pieces: Pieces));
        let types = groups.ends.iter().map(|&(_, is_optional)| match is_optional {
            true => quote!(Option<Span>),
            false => quote!(Span),
        });
        let (passes, ranges) = find(plan, groups, pieces.is_some());
        let (mut output, mut value) = (quote!((#(#types,)*)), quote!((#(#ranges,)*)));
        if groups.may_wait() {
            (output, value) = (quote!(Option<#output>), quote!(Some(#value)));
        }
        Some(quote! {
            #[inline]
            fn #name(text: &Text<'_>, start: usize, end: usize, #pieces) -> #output {
                #passes
                #value
            }
        })
    };
    plan.parts.iter().filter_map(function).collect()
}

/// The impls on the machine.
pub fn closers(plan: &Plan) -> TokenStream {
    let implement = |parts: &RuleParts| {
        let (closer, action) =
            (parts.closer.as_ref()?, format_ident!("{}", plan.names[parts.action.0 as usize]));
        let Closer { tag, shape, body, shortest_body, starts_line, run } = closer;
        let shape = match shape {
            Shape::Literal(head, tail) => {
                let (head, tail) = (Literal::byte_string(head), Literal::byte_string(tail));
                quote!(Shape::Literal { head: #head, tail: #tail })
            }
            Shape::Stepped(head, tail) => {
                let (head, tail) = (number(head.0), number(tail.0));
                quote!(Shape::Stepped { head: #head, tail: #tail })
            }
        };
        let shortest = number(*shortest_body as usize);
        let shortest = (*shortest_body > 0).then(|| quote!(const SHORTEST_BODY: u32 = #shortest;));
        let starts_line = starts_line.then(|| {
            quote!(
                const STARTS_LINE: bool = true;
            )
        });
        let (body, run) = (body.as_ref().map(|body| is_body(plan, body)), run.as_ref().map(skip));
        let (passes, range) = find(plan, tag, false);
        Some(quote! {
            #[automatically_derived]
            impl Closer<{ __Machine::#action }> for __Machine {
                const SHAPE: Shape = #shape;
                #shortest
                #starts_line
                #body
                #run

                #[inline]
                fn tag(text: &Text<'_>, start: usize, end: usize) -> Option<Span> {
                    #passes
                    Some(#(#range)*)
                }
            }
        })
    };
    plan.parts.iter().filter_map(implement).collect()
}

fn is_body(plan: &Plan, body: &Body) -> TokenStream {
    let kind = if body.is_encoded { quote!(Encoded) } else { quote!(Symbols) };
    let bytes = body.bytes.ranges().into_iter().map(|(low, high)| {
        let (low, high) = (hex(low.into()), hex(high.into()));
        quote!(#low..=#high)
    });
    let patterns = bytes.chain(body.chars.map(|set| code_point_in(&plan.states, set)));
    quote! {
        const BODY: Body = Body::#kind;

        #[inline]
        fn is_body(symbol: u32) -> bool {
            match symbol { #(#patterns => true,)* _ => false }
        }
    }
}

fn skip(run: &BodyRun) -> TokenStream {
    let test = runs::test(&run.stops);
    let bar = (!run.stops.is_empty()).then(|| quote!(|));
    let tag = run.stops_at_tag.then(|| quote!(#bar block.is(tag)));
    quote! {
        #[inline]
        fn skip(text: &Text<'_>, at: usize, tag: u8) -> usize {
            text.find(at, text.end(), #test #tag)
        }
    }
}

/// The statements to run first, and an expression for each group.
fn find(plan: &Plan, groups: &Groups, has_pieces: bool) -> (TokenStream, Vec<TokenStream>) {
    let stretch = |segment| match segment {
        Segment::Main if has_pieces => (quote!(start), quote!(pieces.body), format_ident!("marks")),
        Segment::Main => (quote!(start), quote!(end), format_ident!("marks")),
        Segment::Head => {
            (quote!(pieces.head), quote!(pieces.reference), format_ident!("head_marks"))
        }
        Segment::Tail => (quote!(pieces.tail), quote!(end), format_ident!("tail_marks")),
    };
    let passes = groups.passes.iter().map(|(segment, pass)| {
        let (start, end, marks) = stretch(*segment);
        Printer { states: &plan.states, pass, marks, start: &start, end: &end }.code()
    });
    // An offset, and the mark that it comes from.
    let offset = |Boundary { segment, place }| {
        let (start, end, marks) = stretch(segment);
        let (base, sign, distance) = match place {
            Place::FromStart(distance) => (start, quote!(+), distance),
            Place::FromEnd(distance) => (end, quote!(-), distance),
            Place::Register { register, back } => {
                let register = number(register.index());
                (quote!(#marks[#register]), quote!(-), back)
            }
        };
        let shift =
            (distance > 0).then(|| number(distance)).map(|distance| quote!(#sign #distance));
        (quote!(#base #shift), matches!(place, Place::Register { .. }).then_some(base))
    };
    let ranges = groups.ends.iter().map(|&(ends, is_optional)| {
        let [(start, start_mark), (end, end_mark)] = ends.map(offset);
        match (is_optional, end_mark.or(start_mark)) {
            (true, Some(mark)) => quote!(if #mark == UNSET { None } else { Some(#start..#end) }),
            (true, None) => quote!(Some(#start..#end)),
            (false, _) => quote!(#start..#end),
        }
    });
    (passes.collect(), ranges.collect())
}
