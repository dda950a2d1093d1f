//! What generated code calls to find a match's groups and cut them out.

use crate::lexer::handle::Lexer;
use crate::lexer::lex::Lex;
use crate::machine::found::NONE;
use crate::machine::step::{Cursor, Steps, TextOf};
use crate::state::error::Span;
use crate::text::source::Source;

/// The offset of a group that has taken no part.
pub const UNSET: usize = usize::MAX;

#[inline(always)]
pub fn text_of<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>) -> TextOf<'s, T::__Machine> {
    lexer.scanned()
}

#[inline(always)]
pub fn match_end<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>) -> usize {
    lexer.state.end
}

/// The text of a group. The offsets come from generated code, which is not trusted.
#[inline]
pub fn cut<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>, span: Span) -> <T::Source as Source>::Slice<'s> {
    lexer.source.slice(span).expect("a group should lie on boundaries of the source")
}

#[inline]
pub fn cut_optional<'s, T: Lex<'s>>(
    lexer: &Lexer<'s, T>,
    span: Option<Span>,
) -> Option<<T::Source as Source>::Slice<'s>> {
    Some(cut(lexer, span?))
}

/// Whether the test `state` leads to a state that accepts. `None` if that depends on input yet to come.
#[inline]
pub fn holds<M: Steps>(text: &TextOf<'_, M>, state: u32, at: usize) -> Option<bool> {
    let mut cursor = Cursor { state, at };
    cursor.settle::<M>(*text, 0).ok()?;
    Some(M::accept(cursor.state) != NONE)
}
