//! What the derive implements for a rule with a back-reference.
//!
//! Such a rule is an opener, a body and a closer. The group that the closer repeats is its *tag*,
//! and what stands before and after the tag are its *head* and its *tail*. In Lua's `[==[ … ]==]`
//! the tag is `==`, and the head and the tail are both `]`.

use crate::machine::step::{Steps, TextOf};
use crate::state::error::Span;

pub enum Shape {
    Literal {
        head: &'static [u8],
        tail: &'static [u8],
    },
    /// The start states of two automata in the stepped form.
    Stepped {
        head: u32,
        tail: u32,
    },
}

/// What the body repeats.
#[derive(PartialEq)]
pub enum Body {
    /// Any symbol of the source.
    Anything,
    /// The symbols that [`Closer::is_body`] accepts.
    Symbols,
    /// In a source of bytes, the UTF-8 of the characters that [`Closer::is_body`] accepts.
    Encoded,
}

/// The closer of the rule with this action.
pub trait Closer<const ACTION: u32>: Steps {
    const SHAPE: Shape;
    const BODY: Body = Body::Anything;
    /// The fewest symbols that the body has.
    const SHORTEST_BODY: u32 = 0;
    /// Whether it starts with `(?m:^)`.
    const STARTS_LINE: bool = false;

    /// Where the tag lies in the opener. `None` if that depends on input yet to come.
    fn tag(text: &TextOf<'_, Self>, start: usize, end: usize) -> Option<Span>;

    #[inline]
    fn is_body(_symbol: u32) -> bool {
        true
    }

    /// Goes over bytes of the body that start no closer, and end no line before one. `tag` is the
    /// tag's first byte. A literal closer after [`Body::Anything`] needs none.
    #[inline]
    fn skip(_text: &TextOf<'_, Self>, at: usize, _tag: u8) -> usize {
        at
    }
}
