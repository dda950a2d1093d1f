//! What a token means for those after it: the last token, and indentation.
//!
//! Nothing is queued. Where a line's first token needs an indent or a dedent before it, the lexer
//! yields that, stays at the token's start, and scans the token again on the next call.

use super::faults::{Item, OutcomeOf, fault_or_rest, wait};
use super::handle::Lexer;
use super::lex::Lex;
use super::outcome::Outcome;
use crate::machine::interface::Machine;
use crate::state::blocks::Shift;
use crate::state::memory::Maybe;

/// Whether a token or an error at `start` may come now. If not, `shift` says what comes first.
#[inline(always)]
pub fn is_level<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, start: usize) -> bool {
    match lexer.state.blocks.get() {
        Some(blocks) if !blocks.line_has_token => start_line(lexer, start),
        _ => true,
    }
}

#[inline(never)]
fn start_line<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, start: usize) -> bool {
    let (text, guess) = (lexer.scanned(), lexer.state.end);
    let Some(blocks) = lexer.state.blocks.get_mut() else { return true };
    let line = blocks.ruler.measure(text, guess, start);
    blocks.line_has_token = line.is_some_and(|line| blocks.is_level(line));
    blocks.line_has_token
}

/// The indent, dedent or error that comes before the token at `start`. `None` waits for input.
///
/// An item that a call returned would be in memory, and then so would all that share its way out.
#[inline(always)]
pub(super) fn shift<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    start: usize,
    joined: usize,
) -> Item<'s, T> {
    match take_step(lexer, start, joined)? {
        Shift::Indent => T::__make(lexer, T::__Machine::INDENT).map(Ok),
        Shift::Dedent => T::__make(lexer, T::__Machine::DEDENT).map(Ok),
        Shift::Error(kind) => {
            let item = fault_or_rest(lexer, Some(kind), start, joined)?;
            lexer.state.blocks.get_mut()?.line_has_token = true;
            Some(item)
        }
    }
}

#[inline(never)]
fn take_step<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    start: usize,
    joined: usize,
) -> Option<Shift> {
    let text = lexer.scanned();
    wait(lexer, start, joined);
    let blocks = lexer.state.blocks.get_mut()?;
    let line = blocks.ruler.measure(text, start, start)?;
    let step = blocks.shift(line);
    blocks.line_has_token = blocks.is_level(line);
    Some(step)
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
