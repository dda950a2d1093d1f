//! What is left to say where the source ends.

use super::faults::{Item, fault};
use super::handle::Lexer;
use super::layout::{counts, remember};
use super::lex::Lex;
use crate::machine::interface::Machine;
use crate::state::error::LexErrorKind;
use crate::state::flags::Flag;
use crate::state::memory::Maybe;
use crate::state::modes::{Change, Modes, NOWHERE};

/// At the end of the input: one error if something is open, the layout's last newline and dedents,
/// the conditional `eof` tokens, and the plain one.
#[inline(always)]
pub(super) fn finish<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, joined: usize) -> Item<'s, T> {
    let ended = lexer.state.flags.has(Flag::Ended);
    let modes = &mut lexer.state.modes;
    modes.move_on();
    while !ended
        && T::__Machine::may_end(modes.current())
        && modes.change(Change::Pop, NOWHERE).is_ok()
    {}
    if joined > 0 || (modes.depth() > 0 && !ended) {
        let item = fault(lexer, LexErrorKind::Unclosed);
        lexer.state.modes.abandon();
        return item;
    }
    if ended {
        return None;
    }
    if <T::__Machine as Machine>::Blocks::IS_KEPT || <T::__Machine as Machine>::Last::IS_KEPT {
        if let Some(variant) = closing_variant(lexer) {
            if counts::<T::__Machine>(variant) {
                remember(lexer, variant);
            }
            return T::__make(lexer, variant).map(Ok);
        }
    }
    let token = T::__eof()?;
    lexer.state.flags.set(Flag::Ended, true);
    Some(Ok(token))
}

#[inline(always)]
fn closing_variant<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> Option<u32> {
    if let Some(blocks) = lexer.state.blocks.get_mut() {
        if core::mem::take(&mut blocks.line_has_token) {
            return Some(T::__Machine::NEWLINE);
        }
        if blocks.close() {
            return Some(T::__Machine::DEDENT);
        }
    }
    let last = lexer.state.last.get_mut()?;
    loop {
        let (variant, holds) = T::__Machine::conditional_eof(last.eofs, last.variant)?;
        last.eofs += 1;
        if holds {
            return Some(variant);
        }
    }
}
