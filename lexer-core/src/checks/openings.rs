//! The texts before a token that its rules can tell apart.
//!
//! Anchors see only the last character. For look-behinds this is a breadth-first search backwards
//! over the product of their DFAs, so `(?<=ab)` and `(?<!b)` are known never to hold together.

use super::letters::Letter;
use crate::dfa::{Dfa, RankedNfa, State, StateId};
use crate::nfa::{BehindId, Condition};
use crate::support::budget::{Budget, Exhausted};
use crate::support::hash::Set;
use crate::support::ordered::insert_sorted;
use crate::syntax::Side;

/// One kind of place where a token can start.
pub(super) struct Opening {
    /// A shortest text before it.
    pub text: Vec<u8>,
    pub before: Side,
    /// What has to come next, if the look-behinds care.
    pub after: Option<Side>,
    /// The look-behinds that hold.
    pub holding: Vec<BehindId>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Retreat {
    /// The sides of the token's start, once the search has passed it.
    sides: Option<(Side, Side)>,
    /// What follows the position that the search has come to.
    after: Side,
    running: Vec<(BehindId, StateId)>,
    holding: Vec<BehindId>,
}

/// The look-behinds that `dfa` asks, sorted.
pub(super) fn asked_behinds(dfa: &Dfa) -> Vec<BehindId> {
    let mut asked = Vec::new();
    for state in &dfa.states {
        if let State::Test { condition: Condition::Behind(behind), .. } = *state {
            insert_sorted(&mut asked, behind);
        }
    }
    asked
}

pub(super) fn openings(
    ranked: &RankedNfa,
    asked: &[BehindId],
    behinds: &[Dfa],
    letters: &[Letter],
    budget: &mut Budget,
) -> Result<Vec<Opening>, Exhausted> {
    if asked.is_empty() {
        return Ok(by_last_character(ranked));
    }
    let running: Vec<_> =
        asked.iter().map(|&behind| (behind, behinds[behind.index()].start)).collect();
    let mut queue: Vec<(Retreat, Vec<u8>)> = Vec::new();
    for after in letters.iter().map(|letter| letter.side) {
        if queue.iter().all(|(known, _)| known.after != after) {
            queue.push((
                Retreat { sides: None, after, running: running.clone(), holding: Vec::new() },
                Vec::new(),
            ));
        }
    }
    let (mut seen, mut openings, mut next) = (Set::default(), Vec::<Opening>::new(), 0);
    while let Some((retreat, text)) = queue.get(next).cloned() {
        next += 1;
        // The text can start here.
        let Retreat { sides, holding, .. } = retreat.step(behinds, Side::Edge, None);
        let (before, after) = sides.map_or((Side::Edge, None), |sides| (sides.0, Some(sides.1)));
        budget.spend(
            0,
            openings.len() + letters.len() * (2 + retreat.running.len() + text.len() / 16),
        )?;
        if !openings
            .iter()
            .any(|known| (known.before, known.after, &known.holding) == (before, after, &holding))
        {
            openings.push(Opening { text: text.clone(), before, after, holding });
        }
        for &letter in letters.iter().filter(|_| !retreat.running.is_empty()) {
            // One byte doesn't tell what character it ends, if any, so each is taken to be possible.
            let sides: &[Side] = match letter.example {
                0x80..=0xBF if ranked.nfa.decoders.is_some() => {
                    &[Side::Other, Side::UnicodeWord, Side::Invalid]
                }
                0xC0.. if ranked.nfa.decoders.is_some() => &[Side::Invalid],
                _ => &[letter.side],
            };
            for &side in sides {
                let further = retreat.step(behinds, side, Some(letter));
                if seen.insert(further.clone()) {
                    let mut longer = Vec::new();
                    ranked.alphabet.encoding().write(letter.example, &mut longer);
                    longer.extend_from_slice(&text);
                    queue.push((further, longer));
                }
            }
        }
    }
    Ok(openings)
}

impl Retreat {
    /// Answers the anchors with `before` behind them, and reads `letter` backwards.
    fn step(&self, behinds: &[Dfa], before: Side, letter: Option<Letter>) -> Self {
        let (mut running, mut holding) = (Vec::new(), self.holding.clone());
        for &(behind, state) in &self.running {
            let dfa = &behinds[behind.index()];
            let holds =
                |asked| matches!(asked, Condition::Look(look) if look.holds(before, self.after));
            let state = &dfa[dfa.settle(state, holds)];
            if state.accept().is_some() {
                insert_sorted(&mut holding, behind);
            }
            running
                .extend(letter.and_then(|letter| state.step(letter.class)).map(|to| (behind, to)));
        }
        let after = letter.map_or(Side::Edge, |letter| letter.side);
        Self { sides: self.sides.or(Some((before, self.after))), after, running, holding }
    }
}

fn by_last_character(ranked: &RankedNfa) -> Vec<Opening> {
    let texts: [&[u8]; 7] = [b"", b" ", b"a", b"\n", b"\r", "é".as_bytes(), b"\xFF"];
    let count = match ranked.nfa.decoders {
        _ if ranked.nfa.looks.is_empty() => 1,
        None => texts.len() - 1,
        Some(_) => texts.len(),
    };
    let opening = |text: &&[u8]| Opening {
        text: text.to_vec(),
        before: Side::before(text, text.len()),
        after: None,
        holding: Vec::new(),
    };
    texts[..count].iter().map(opening).collect()
}
