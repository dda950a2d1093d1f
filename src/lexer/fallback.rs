//! The token for text that no rule matches.

use super::faults::OutcomeOf;
use super::handle::Lexer;
use super::layout::{counts, is_level, note};
use super::lex::Lex;
use super::outcome::Outcome;
use super::situation::{Known, Situation, scan};
use crate::machine::context::Context;
use crate::machine::found::Found;
use crate::machine::interface::Machine;
use crate::machine::step::Steps;
use crate::state::gaps::Fallbacks;

/// How long the fallback token whose own text starts at `from` is known to be, if one is held there.
#[inline(always)]
pub(super) fn held_back<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>, from: usize) -> Option<usize> {
    let at = lexer.state.flags.base() + from;
    if !lexer.state.gaps.is_at(at) {
        return None;
    }
    let situation = Situation::<T>::new(&lexer.state, &lexer.extras);
    let (len, answers) = lexer.state.gaps.known(at, situation.mode())?;
    (Some(answers) == situation.answers()).then_some(len)
}

/// The token that starts at `start`, where no rule matches at `from`, after any joined text.
#[inline(never)]
pub(super) fn fallback<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    known: &mut impl Known<'s, T>,
    start: usize,
    from: usize,
) -> OutcomeOf<'s, T> {
    let (text, held) = (lexer.scanned(), held_back(lexer, from));
    let mut situation = Situation::<T>::new(&lexer.state, &lexer.extras);
    let variant = T::__Machine::fallback(situation.mode());
    if counts::<T::__Machine>(variant) {
        situation.last = variant;
    }
    let mut end = from + held.unwrap_or(1);
    let is_starved = loop {
        end = T::__Machine::pass_over(&text, situation.mode(), end);
        while T::__Machine::UTF8 && matches!(text.get(end), Some(0x80..0xC0)) {
            end += 1;
        }
        let found = scan(known, text, end, situation, &mut lexer.state.guard);
        match found.action {
            // A skip has matched.
            _ if found.start != end => break false,
            Found::NO_MATCH | Found::UNFINISHED => end += 1,
            Found::EXHAUSTED => break text.is_partial(),
            _ => break false,
        }
    };
    let starts_line = !T::__Machine::is_trivia(variant) && variant != T::__Machine::NEWLINE;
    if is_starved || (starts_line && !is_level(lexer, start)) {
        if let Some(answers) = Situation::<T>::new(&lexer.state, &lexer.extras).answers() {
            lexer.state.gaps.keep(lexer.state.flags.base() + from, end - from, answers);
        }
        return if is_starved { Outcome::Wait } else { Outcome::Shift };
    }
    (lexer.state.start, lexer.state.end) = (start, end);
    note(T::__make(lexer, variant).map_or(Outcome::Skip, Outcome::Emit), lexer)
}
