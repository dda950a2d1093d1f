//! From an opener to the first closer that repeats its group.

use std::ops::Range;

use super::groups::offsets;
use super::input::Input;
use super::interpret::walk;
use crate::dfa::{Closer, Dfa};
use crate::grammar::RuleId;
use crate::syntax::{Class, Tag, char_at};

/// The closer's parts before and after the reference, or else where the lazy repeat had to stop.
pub(super) fn close(
    input: Input<'_>,
    rule: RuleId,
    closer: &Closer,
    opener: Range<usize>,
    steps: &mut usize,
) -> Result<[Range<usize>; 2], usize> {
    let mut at = opener.end;
    let offsets = offsets(input, rule, &[opener]);
    let [start, end] =
        Tag::of(closer.group).map(|tag| offsets[tag.index()].expect("it takes part"));
    let repeated = &input.text[start..end];
    for _ in 0..closer.min {
        at += width_in(input, &closer.body, at).ok_or(at)?;
    }
    loop {
        for head_end in match_ends(input, &closer.head.dfa, at, steps).into_iter().rev() {
            let shared =
                input.text[head_end..].iter().zip(repeated).take_while(|(a, b)| a == b).count();
            *steps += shared;
            let tail_start = head_end + shared;
            if shared < repeated.len() {
                input.needs(tail_start + 1);
            } else if let Some(end) = match_ends(input, &closer.tail.dfa, tail_start, steps).pop() {
                return Ok([at..head_end, tail_start..end]);
            }
        }
        at += width_in(input, &closer.body, at).ok_or(at)?;
    }
}

fn match_ends(input: Input<'_>, dfa: &Dfa, start: usize, steps: &mut usize) -> Vec<usize> {
    let states = walk(input, dfa, start).inspect(|_| *steps += 1);
    states.filter(|&(state, _)| dfa[state].accept().is_some()).map(|(_, at)| at).collect()
}

/// The width of the member of `class` at `at`, if there is one.
fn width_in(input: Input<'_>, class: &Class, at: usize) -> Option<usize> {
    input.symbol(at)?;
    let (symbol, width) = match class.is_bytes {
        true => (input.text[at].into(), 1),
        false => char_at(input.text, at).map(|c| (c.into(), c.len_utf8()))?,
    };
    class.symbols.contains(symbol).then_some(width)
}
