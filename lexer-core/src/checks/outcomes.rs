//! Which accepting states really end a token on some input, and a shortest such input for each.
//!
//! Without conditions that is all of them, because the input can end there. With conditions it
//! isn't: beside `ab`, the rule `a(?=b)` matches and never ends a token, and `a\b` and `a\B` are
//! never true together. So this is a breadth-first search over inputs. It guesses the answer to
//! each look-ahead and where the token ends, and then holds the rest of the input to its guesses.

use std::collections::VecDeque;

use super::letters::{Letter, letters};
use super::openings::{Opening, asked_behinds, openings};
use crate::dfa::{Determinized, Dfa, LookArounds, RankedNfa, State, StateId, Subset};
use crate::grammar::{Encoding, RuleId, Witness};
use crate::nfa::{AheadId, Condition, Decoders};
use crate::support::budget::{Budget, Exhausted};
use crate::support::hash::Set;
use crate::support::ordered::sort_by;
use crate::syntax::Side;

/// Which matches count.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Ends {
    /// Those that end a token, because no longer match follows.
    Longest,
    All,
}

/// A look-ahead that is still running, and the answer that was guessed for it.
type Promise = (AheadId, StateId, bool);

/// Everything that matters about the input read so far.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Progress {
    /// `None` once the scan is over.
    state: Option<StateId>,
    before: Side,
    /// Inside a character that is read as bytes: what it was guessed to be, and the bytes left.
    character: Option<(Side, u32)>,
    promises: Vec<Promise>,
    /// The state guessed to end the token. No later state may accept.
    end: Option<StateId>,
    /// Before the first symbol, the opening that answers the look-behinds.
    opening: Option<usize>,
}

impl Progress {
    fn new(state: StateId, before: Side) -> Self {
        Self {
            state: Some(state),
            before,
            character: None,
            promises: Vec::new(),
            end: None,
            opening: None,
        }
    }
}

/// How the search got somewhere: a linked list back to the start.
#[derive(Clone, Copy)]
enum Trail {
    /// With an index into [`Outcomes::openings`].
    Start(usize),
    Read {
        previous: usize,
        symbol: u32,
        in_token: bool,
    },
}

pub(crate) struct Outcomes {
    encoding: Encoding,
    openings: Vec<Opening>,
    trails: Vec<Trail>,
    /// The states that end a token, those with shorter witnesses first.
    pub ends: Vec<(StateId, usize)>,
    /// Accepting states that a longer match overtakes on some input, with its rule.
    pub overtaken: Set<(StateId, RuleId)>,
}

impl Outcomes {
    /// The input for an entry of `ends`.
    pub fn witness(&self, mut trail: usize) -> Witness {
        let mut symbols = Vec::new();
        let before = loop {
            match self.trails[trail] {
                Trail::Start(opening) => break self.openings[opening].text.clone(),
                Trail::Read { previous, symbol, in_token } => {
                    symbols.push((symbol, in_token));
                    trail = previous;
                }
            }
        };
        let mut witness = Witness { before, ..Witness::default() };
        for (symbol, in_token) in symbols.into_iter().rev() {
            self.encoding
                .write(symbol, if in_token { &mut witness.text } else { &mut witness.after });
        }
        witness
    }

    /// The symbols that the search read for a witness.
    pub fn length(&self, Witness { text, after, .. }: &Witness) -> usize {
        let starts_symbol = |byte: &&u8| self.encoding == Encoding::Bytes || **byte & 0xC0 != 0x80;
        text.iter().chain(after).filter(starts_symbol).count()
    }
}

struct Search<'a> {
    dfa: &'a Dfa,
    aheads: &'a [Dfa],
    wanted: Ends,
    decoders: Option<Decoders>,
    /// Those that read best first.
    letters: Vec<Letter>,
    seen: Set<Progress>,
    queue: VecDeque<(Progress, usize)>,
    is_end: Vec<bool>,
    outcomes: Outcomes,
}

/// Past the budget, the error is the rule most to blame.
pub(crate) fn outcomes(
    ranked: &RankedNfa,
    Determinized { dfa, subsets, .. }: &Determinized,
    LookArounds { aheads, behinds }: &LookArounds,
    wanted: Ends,
    budget: &mut Budget,
) -> Result<Outcomes, RuleId> {
    let encoding = ranked.alphabet.encoding();
    let (letters, asked) = (letters(ranked), asked_behinds(dfa));
    let openings = openings(ranked, &asked, behinds, &letters, budget).map_err(|_| {
        let largest = asked.iter().max_by_key(|behind| behinds[behind.index()].states.len());
        largest.map_or(RuleId::new(0), |behind| {
            ranked.nfa.owners[ranked.nfa.behinds[behind.index()].index()]
        })
    })?;
    let mut search = Search {
        dfa,
        aheads,
        wanted,
        decoders: ranked.nfa.decoders,
        letters,
        seen: Set::default(),
        queue: VecDeque::new(),
        is_end: vec![false; dfa.states.len()],
        outcomes: Outcomes {
            encoding,
            openings,
            trails: Vec::new(),
            ends: Vec::new(),
            overtaken: Set::default(),
        },
    };
    let mut needs_context = needs_context(dfa);
    if search.decoders.is_some() {
        // The byte that tells a word character can come up to four states before the test.
        needs_context.fill(true);
    }
    for index in 0..search.outcomes.openings.len() {
        let start = Progress::new(dfa.start, search.outcomes.openings[index].before);
        let opening = (!asked.is_empty()).then_some(index);
        search.visit(Progress { opening, ..start }, Trail::Start(index));
    }
    while let Some((progress, trail)) = search.queue.pop_front() {
        match (progress.state, progress.end) {
            (_, Some(end)) if search.is_end[end.index()] => {}
            (Some(state), None)
                if progress.promises.is_empty() && !needs_context[state.index()] =>
            {
                search.expand_plain(state, trail);
            }
            _ => search
                .expand(&progress, trail, budget)
                .map_err(|_| search.blame(ranked, subsets))?,
        }
    }
    Ok(search.outcomes)
}

/// For each state, whether it or one of its successors is a test.
fn needs_context(dfa: &Dfa) -> Vec<bool> {
    let is_test = |state: &State| matches!(state, State::Test { .. });
    dfa.states
        .iter()
        .map(|state| is_test(state) || state.edges().iter().any(|edge| is_test(&dfa[edge.to])))
        .collect()
}

impl Search<'_> {
    fn visit(&mut self, progress: Progress, trail: Trail) {
        if self.seen.insert(progress.clone()) {
            self.outcomes.trails.push(trail);
            self.queue.push_back((progress, self.outcomes.trails.len() - 1));
        }
    }

    /// The search is the product of the DFA and the promises, and the larger factor is to blame.
    fn blame(&self, ranked: &RankedNfa, subsets: &[Subset]) -> RuleId {
        let mut lists = Set::default();
        let mut weights = vec![0; self.aheads.len()];
        for progress in &self.seen {
            if lists.insert(&progress.promises) {
                progress.promises.iter().for_each(|promise| weights[promise.0.index()] += 1);
            }
        }
        match (0..weights.len()).max_by_key(|&ahead| weights[ahead]) {
            Some(ahead) if lists.len() > self.dfa.states.len() => {
                ranked.nfa.owners[ranked.nfa.aheads[ahead].index()]
            }
            _ => ranked.most_varied_rule(subsets).unwrap_or(RuleId::new(0)),
        }
    }

    fn found(&mut self, end: StateId, trail: usize) {
        if !std::mem::replace(&mut self.is_end[end.index()], true) {
            self.outcomes.ends.push((end, trail));
        }
    }

    /// The common case, with no condition in sight: one letter for each successor is enough.
    fn expand_plain(&mut self, state: StateId, trail: usize) {
        let row = &self.dfa[state];
        if row.accept().is_some() {
            self.found(state, trail);
        }
        let mut pending = row.successors();
        sort_by(&mut pending, Ord::cmp);
        pending.dedup();
        let plain = |to| Progress::new(to, Side::Other);
        pending.retain(|&to| !self.seen.contains(&plain(to)));
        let mut letter = 0;
        while !pending.is_empty() {
            let Letter { class, example, .. } = self.letters[letter];
            if let Some(found) = row.step(class).and_then(|to| pending.binary_search(&to).ok()) {
                self.visit(
                    plain(pending.remove(found)),
                    Trail::Read { previous: trail, symbol: example, in_token: true },
                );
            }
            letter += 1;
        }
    }

    fn expand(
        &mut self,
        progress: &Progress,
        trail: usize,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let letters =
            std::iter::once(None).chain(self.letters.iter().copied().map(Some)).collect::<Vec<_>>();
        let mut settled = Vec::new();
        for letter in letters {
            let after = letter.map_or(Side::Edge, |letter| letter.side);
            let wanted = progress.opening.and_then(|opening| self.outcomes.openings[opening].after);
            if letter.is_some() && wanted.is_some_and(|wanted| wanted != after) {
                continue;
            }
            let index = settled.iter().position(|(side, _)| *side == after).unwrap_or_else(|| {
                settled.push((after, self.settle(progress, after)));
                settled.len() - 1
            });
            for way in &settled[index].1 {
                budget.spend(0, 2 + 4 * way.promises.len())?;
                self.follow(way, letter, trail);
            }
        }
        Ok(())
    }

    /// Every way to answer the conditions at this position, given what comes `after` it.
    fn settle(&self, progress: &Progress, after: Side) -> Vec<Progress> {
        let mut ways = Vec::new();
        let mut stack = vec![(progress.state, progress.promises.clone())];
        while let Some((state, mut promises)) = stack.pop() {
            match state.map(|state| &self.dfa[state]) {
                Some(&State::Test { condition: Condition::Look(look), yes, no }) => {
                    stack.push((
                        Some(if look.holds(progress.before, after) { yes } else { no }),
                        promises,
                    ));
                }
                Some(&State::Test { condition: Condition::Ahead(ahead), yes, no }) => {
                    let promise = |answer| (ahead, self.aheads[ahead.index()].start, answer);
                    stack.push((Some(yes), [&promises[..], &[promise(true)]].concat()));
                    promises.push(promise(false));
                    stack.push((Some(no), promises));
                }
                Some(&State::Test { condition: Condition::Behind(behind), yes, no }) => {
                    let holds =
                        |opening: usize| self.outcomes.openings[opening].holding.contains(&behind);
                    stack.push((
                        Some(if progress.opening.is_some_and(holds) { yes } else { no }),
                        promises,
                    ));
                }
                // Subset construction asks the others only where both answers are possible.
                Some(&State::Test { yes, no, .. }) => {
                    stack.extend([(Some(yes), promises.clone()), (Some(no), promises)]);
                }
                _ => {
                    let promises = self.keep(promises, |dfa, state| {
                        Some(dfa.settle(state, |asked| matches!(asked, Condition::Look(look) if look.holds(progress.before, after))))
                    });
                    ways.extend(promises.map(|promises| Progress { state, promises, ..*progress }));
                }
            }
        }
        ways
    }

    /// Moves each promise on, and drops those that are settled. `None` if one is broken.
    fn keep(
        &self,
        promises: Vec<Promise>,
        advance: impl Fn(&Dfa, StateId) -> Option<StateId>,
    ) -> Option<Vec<Promise>> {
        let mut open = Vec::new();
        for (ahead, state, answer) in promises {
            let dfa = &self.aheads[ahead.index()];
            match advance(dfa, state) {
                Some(state) if dfa[state].accept().is_none() => open.push((ahead, state, answer)),
                settled if settled.is_some() != answer => return None,
                _ => {}
            }
        }
        sort_by(&mut open, Ord::cmp);
        open.dedup();
        let contradicts =
            open.windows(2).any(|pair| (pair[0].0, pair[0].1) == (pair[1].0, pair[1].1));
        (!contradicts).then_some(open)
    }

    /// Reads `letter`, or the end of the input, from a settled position.
    fn follow(&mut self, way: &Progress, letter: Option<Letter>, trail: usize) {
        let row = way.state.map(|state| &self.dfa[state]);
        let accept = row.and_then(State::accept);
        if let (Some(end), Some(longer)) = (way.end, accept) {
            self.outcomes.overtaken.insert((end, longer));
            return;
        }
        let end = way.end.or(accept.and(way.state)).filter(|end| !self.is_end[end.index()]);
        let Some(letter) = letter else {
            if let Some(end) = end.filter(|_| way.promises.iter().all(|&(_, _, answer)| !answer)) {
                self.found(end, trail);
            }
            return;
        };

        let state = row.and_then(|row| row.step(letter.class));
        let goes_on = state.is_some() && way.end.is_none();
        if !goes_on && end.is_none() {
            return;
        }
        let mut promises = way.promises.clone();
        let (before, character) = self.pass(way, letter, &mut promises);
        let Some(promises) = self.keep(promises, |dfa, state| dfa[state].step(letter.class)) else {
            return;
        };
        let read = |in_token| Trail::Read { previous: trail, symbol: letter.example, in_token };
        if goes_on {
            self.visit(
                Progress {
                    state,
                    before,
                    character,
                    promises: promises.clone(),
                    end: None,
                    opening: None,
                },
                read(true),
            );
        }
        if end.is_some() {
            let state = state.filter(|_| self.wanted == Ends::Longest);
            self.visit(
                Progress { state, before, character, promises, end, opening: None },
                read(false),
            );
        }
    }

    /// [`Progress::before`] and [`Progress::character`] after `letter`. The first byte of a
    /// character adds the promises that hold the next bytes to its guess.
    fn pass(
        &self,
        way: &Progress,
        Letter { example, side, .. }: Letter,
        promises: &mut Vec<Promise>,
    ) -> (Side, Option<(Side, u32)>) {
        let promise = |ahead: AheadId, answer| (ahead, self.aheads[ahead.index()].start, answer);
        match (self.decoders, way.character) {
            (_, Some((guess, 1))) => (guess, None),
            (_, Some((guess, left))) => (Side::Invalid, Some((guess, left - 1))),
            (Some(Decoders { character, word }), None) if matches!(example, 0xC2..=0xF4) => {
                promises.push(promise(character, side != Side::Invalid));
                if side == Side::Invalid {
                    return (side, None);
                }
                promises.push(promise(word, side == Side::UnicodeWord));
                (Side::Invalid, Some((side, (example as u8).leading_ones() - 1)))
            }
            _ => (side, None),
        }
    }
}
