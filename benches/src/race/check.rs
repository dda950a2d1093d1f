//! Sides must agree on every token before their times mean anything.

use crate::programs::library::{ERROR, Input, Library, Token};
use crate::programs::program::Purpose;
use crate::race::case::{Contender, Tokens};
use crate::support::error::Result;
use crate::texts::text::Text;

/// What one side finds in a text.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub tokens: usize,
    pub errors: usize,
    /// What its timed code must return.
    pub digest: u64,
}

/// Lists the tokens of both sides, and compares them if they should be the same.
pub fn tally(
    lexers: &[Contender; 2],
    text: &Text,
    inputs: &[Input],
    expected: Tokens,
) -> Result<[Tally; 2]> {
    let libraries = [lexers[0].load(Purpose::Listed)?, lexers[1].load(Purpose::Listed)?];
    let mut tallies = [Tally::default(); 2];
    for (input, text) in inputs.iter().zip(&text.inputs) {
        let listed = libraries.each_ref().map(|library| library.run(input));
        let [(_, ours), (_, theirs)] = &listed;
        if expected == Tokens::Same && ours != theirs {
            let at = ours.iter().zip(theirs).take_while(|(a, b)| a == b).count();
            let [ours, theirs] = [ours, theirs].map(|tokens| describe(text, tokens.get(at)));
            return Err(format!("we find {ours}, but the rival {theirs}").into());
        }
        for (tally, (digest, tokens)) in tallies.iter_mut().zip(&listed) {
            tally.tokens += tokens.len();
            tally.errors += tokens.iter().filter(|token| token.code == ERROR).count();
            tally.digest = tally.digest.wrapping_add(*digest);
        }
    }
    if tallies.iter().any(|tally| tally.tokens == 0) {
        return Err("a side finds no token".into());
    }
    Ok(tallies)
}

/// Runs timed code on every input, and adds up the digests.
pub fn digest(library: &Library, inputs: &[Input]) -> u64 {
    inputs.iter().map(|input| library.run(input).0).fold(0, u64::wrapping_add)
}

/// The same, for code that must give `expected`.
pub fn run(library: &Library, inputs: &[Input], expected: u64) -> Result<()> {
    if digest(library, inputs) != expected {
        return Err("timed code gave the wrong tokens".into());
    }
    Ok(())
}

fn describe(input: &str, token: Option<&Token>) -> String {
    let Some(Token { code, span, payload }) = token else {
        return "the end".into();
    };
    let bytes = input.as_bytes().get(span.clone()).unwrap_or_default();
    let text = String::from_utf8_lossy(&bytes[..bytes.len().min(60)]);
    match (*code, payload) {
        (ERROR, _) => format!("an error at {span:?}, {text:?}"),
        (_, 0) => format!("kind {code} at {span:?}, {text:?}"),
        _ => format!("kind {code} with payload {payload:x} at {span:?}, {text:?}"),
    }
}
