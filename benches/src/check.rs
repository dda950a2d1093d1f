//! Sides must agree on every token before their times mean anything.

use crate::Result;
use crate::cases::Case;
use crate::corpus::Text;
use std::ops::Range;

/// A token's code and span.
pub type Token = (u64, Range<usize>);

/// What the timed code must return for these tokens.
pub fn digest(tokens: impl IntoIterator<Item = Token>) -> u64 {
    let fold = |digest, (code, span)| kit_side::fold(digest, code, span);
    tokens.into_iter().fold(0, fold)
}

/// What the sides agreed on.
#[derive(Default)]
pub struct Agreed {
    pub tokens: usize,
    pub errors: usize,
    pub digest: u64,
}

/// Compares our tokens with those that a rival lists.
pub fn agree(
    case: &Case,
    text: &Text,
    rival: &str,
    list: impl Fn(&str) -> Vec<Token>,
) -> Result<Agreed> {
    let mut agreed = Agreed::default();
    for input in &text.inputs {
        let (ours, theirs) = ((case.pair.kit.list)(input), list(input));
        if ours != theirs {
            let at = ours.iter().zip(&theirs).take_while(|(a, b)| a == b).count();
            let [ours, theirs] = [ours, theirs].map(|tokens| describe(input, tokens.get(at)));
            let name = case.name;
            return Err(format!("{name}: lexer-kit finds {ours}, but {rival} {theirs}").into());
        }
        let errors = ours.iter().filter(|token| token.0 == kit_side::ERROR);
        agreed.errors += errors.count();
        agreed.tokens += ours.len();
        agreed.digest = agreed.digest.wrapping_add(digest(ours));
    }
    Ok(agreed)
}

fn describe(input: &str, token: Option<&Token>) -> String {
    let Some((code, span)) = token else {
        return "the end".into();
    };
    let bytes = input.as_bytes().get(span.clone()).unwrap_or_default();
    let text = String::from_utf8_lossy(&bytes[..bytes.len().min(60)]);
    match *code {
        kit_side::ERROR => format!("an error at {span:?}, {text:?}"),
        _ => format!("kind {code} at {span:?}, {text:?}"),
    }
}
