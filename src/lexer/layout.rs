//! What a token means for those after it: the last token, and indentation.
//!
//! Nothing is queued. Where a line's first token needs an indent or a dedent before it, the lexer
//! yields that and stays at the token's start. On most lines the first bytes show where that is
//! (`foresee`). On the others a scan finds it (`measure`), and the token is scanned again later.

use super::faults::{Item, OutcomeOf, fault_or_rest, wait};
use super::handle::Lexer;
use super::lex::Lex;
use super::outcome::Outcome;
use crate::machine::interface::Machine;
use crate::state::blocks::Shift;
use crate::state::indentation::{First, Margin, Ruler};
use crate::state::memory::Maybe;
use crate::state::modes::Modes;
use crate::text::bytes::cold;

/// Whether the layout has yet to deal with the line that the next token is in.
#[inline(always)]
pub fn is_early<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>) -> bool {
    let is_early = matches!(lexer.state.blocks.get(), Some(blocks) if !blocks.line_has_token);
    if is_early {
        cold();
    }
    is_early
}

/// The line's first token, if the next bytes show that it comes next, and where.
#[inline(always)]
pub(super) fn foresee<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> Option<First> {
    let (text, end) = (lexer.scanned(), lexer.state.end);
    let rules = T::__Machine::line_start(lexer.state.modes.current_afresh())?;
    let ruler = &mut lexer.state.blocks.get_mut()?.ruler;
    if let Some(indentation) = ruler.measured(end) {
        return rules.is_first(text.get(end)?).then_some(First { start: end, indentation });
    }
    let margin = Margin::read(text, end).filter(|margin| rules.is_first(margin.next))?;
    let first = First { start: end + margin.len as usize, indentation: margin.indentation() };
    if margin.len > 0 && !rules.skips(margin.blank) {
        *ruler = Ruler::at(first);
        return None;
    }
    Some(first)
}

/// Lets a line's first token come, if no indent or dedent has to come before it.
#[inline(always)]
pub(super) fn admit<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, first: First) -> bool {
    lexer.state.blocks.get_mut().is_none_or(|blocks| blocks.admit(first.indentation))
}

/// A line's first token, which a scan has found at `start`. `None` waits for input.
#[inline(always)]
pub(super) fn measure<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, start: usize) -> Option<First> {
    let text = lexer.scanned();
    let blocks = lexer.state.blocks.get_mut()?;
    blocks.keep_in_memory();
    let indentation = blocks.ruler.measure(text, start)?;
    Some(First { start, indentation })
}

/// Whether a token or an error at `start` may come now. If not, `shift` says what comes first.
#[inline(always)]
pub(super) fn is_level<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, start: usize) -> bool {
    !is_early(lexer) || measure(lexer, start).is_some_and(|first| admit(lexer, first))
}

/// The indent, dedent or error that comes before a line's first token.
#[inline(always)]
pub(super) fn shift<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    first: First,
    joined: usize,
) -> Item<'s, T> {
    wait(lexer, first.start, joined);
    let blocks = lexer.state.blocks.get_mut()?;
    blocks.ruler = Ruler::at(first);
    match blocks.shift(first.indentation) {
        Shift::Indent => T::__make(lexer, T::__Machine::INDENT).map(Ok),
        Shift::Dedent => T::__make(lexer, T::__Machine::DEDENT).map(Ok),
        Shift::Error(kind) => {
            cold();
            let item = fault_or_rest(lexer, Some(kind), first.start, joined)?;
            lexer.state.blocks.get_mut()?.line_has_token = true;
            Some(item)
        }
    }
}

/// Makes a variant that is not trivia the last token.
#[inline(always)]
pub(super) fn remember<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, variant: u32) {
    if let Some(last) = lexer.state.last.get_mut() {
        last.variant = variant;
    }
}

/// Takes note of the token in an outcome, or drops it if it is a newline that ends no line.
#[inline(always)]
pub fn note<'s, T: Lex<'s>>(
    outcome: OutcomeOf<'s, T>,
    lexer: &mut Lexer<'s, T>,
) -> OutcomeOf<'s, T> {
    match &outcome {
        Outcome::Emit(token) if !is_kept(lexer, T::__variant(token)) => Outcome::Skip,
        _ => outcome,
    }
}

#[inline(always)]
fn is_kept<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, variant: u32) -> bool {
    if let Some(blocks) = lexer.state.blocks.get_mut() {
        if variant == T::__Machine::NEWLINE && !core::mem::take(&mut blocks.line_has_token) {
            return false;
        }
    }
    if counts::<T::__Machine>(variant) {
        remember(lexer, variant);
    }
    true
}

/// Whether a variant can be the last token.
#[inline(always)]
pub(super) fn counts<M: Machine>(variant: u32) -> bool {
    !M::is_trivia(variant) && variant != M::INDENT && variant != M::DEDENT
}
