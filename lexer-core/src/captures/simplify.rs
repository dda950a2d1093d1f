//! Shrinks a tagged automaton, given that its text is known to match.

use super::plan::{Register, TagDfa, TagEdge, TagState, Value};
use crate::support::graph::{reachable, reversed};
use crate::support::hash::Interner;
use crate::support::ordered::sort_by;
use crate::support::set::SymbolSet;

pub(super) fn simplify(TagDfa { registers, mut states }: TagDfa) -> TagDfa {
    // The state that stands in for each.
    let mut aliases: Vec<usize> = (0..states.len()).collect();
    skip_sure_tests(&mut states, &mut aliases);
    skip_idle_ends(&mut states, &mut aliases);
    // Most edges lead to later states, so going backwards takes few rounds.
    while (0..states.len()).rev().filter(|&state| absorb(&mut states, &mut aliases, state)).count()
        > 0
    {}
    TagDfa { registers, states: renumber(&states, &aliases) }
}

fn resolve(aliases: &[usize], mut state: usize) -> usize {
    while aliases[state] != state {
        state = aliases[state];
    }
    state
}

/// For each state, whether it leads to one that `is_wanted`.
fn leads_to(states: &[TagState], is_wanted: &dyn Fn(&TagState) -> bool) -> Vec<bool> {
    let graph: Vec<_> = states.iter().map(TagState::successors).collect();
    reachable(&reversed(&graph), (0..states.len()).filter(|&state| is_wanted(&states[state])))
}

fn at_end(state: &TagState) -> Option<&Vec<(Register, Value)>> {
    if let TagState::Read { at_end, .. } = state { at_end.as_ref() } else { None }
}

/// An edge or a branch that leads to no match is never taken.
fn skip_sure_tests(states: &mut [TagState], aliases: &mut [usize]) {
    let is_live = leads_to(states, &|state| at_end(state).is_some());
    for (state, alias) in states.iter_mut().zip(aliases) {
        match *state {
            TagState::Test { yes, no, .. } if !is_live[no] => *alias = yes,
            TagState::Test { yes, no, .. } if !is_live[yes] => *alias = no,
            TagState::Read { ref mut edges, .. } => edges.retain(|edge| is_live[edge.to]),
            _ => {}
        }
    }
}

/// Where no edge is left that assigns, and every way to end assigns the same, the rest of the
/// text needn't be looked at.
fn skip_idle_ends(states: &mut Vec<TagState>, aliases: &mut Vec<usize>) {
    let assigns = |state: &TagState| matches!(state, TagState::Read { edges, .. } if edges.iter().any(|edge| !edge.sets.is_empty()));
    let mut endings = vec![Vec::new()];
    for ending in states.iter().filter_map(at_end) {
        // A few are enough to try, and keep this linear.
        if endings.len() < 16 && !endings.contains(ending) {
            endings.push(ending.clone());
        }
    }
    let busy: Vec<_> = endings
        .iter()
        .map(|ending| {
            leads_to(states, &|state| {
                assigns(state) || at_end(state).is_some_and(|own| own != ending)
            })
        })
        .collect();
    let count = states.len();
    for (state, alias) in aliases.iter_mut().enumerate() {
        *alias =
            busy.iter().position(|is_busy| !is_busy[state]).map_or(*alias, |idle| count + idle);
    }
    for ending in endings {
        let symbols = SymbolSet::range(0, char::MAX.into());
        let edges = vec![TagEdge { symbols, sets: Vec::new(), to: states.len() }];
        aliases.push(states.len());
        states.push(if ending.is_empty() {
            TagState::Done
        } else {
            TagState::Read { edges, at_end: Some(ending) }
        });
    }
}

/// Lets another state stand in for `state`, if all its edges lead there, assign nothing, and fit
/// into a loop of that state. So the inner bytes of `\w` vanish from the search for the `=` in `\w+=`.
fn absorb(states: &mut [TagState], aliases: &mut [usize], state: usize) -> bool {
    let successors = states[state].successors();
    let Some(host) = successors.first().map(|&to| resolve(aliases, to)) else { return false };
    if aliases[state] != state
        || host == state
        || successors.iter().any(|&to| resolve(aliases, to) != host)
    {
        return false;
    }
    if let TagState::Read { edges, at_end } = states[state].clone() {
        let TagState::Read { edges: own, at_end: own_end } = &mut states[host] else {
            return false;
        };
        let symbols = edges.iter().fold(SymbolSet::default(), |all, edge| all.union(&edge.symbols));
        let loops = |edge: &TagEdge| edge.sets.is_empty() && resolve(aliases, edge.to) == host;
        let fits = edges.iter().all(loops)
            && (at_end.is_none() || at_end == *own_end)
            && own.iter().all(|edge| loops(edge) || edge.symbols.first_shared(&symbols).is_none());
        let Some(edge) = own.iter_mut().find(|edge| fits && loops(edge)) else { return false };
        edge.symbols = edge.symbols.union(&symbols);
    }
    aliases[state] = host;
    true
}

/// Keeps the states that are reached, and joins the edges that do the same.
fn renumber(states: &[TagState], aliases: &[usize]) -> Vec<TagState> {
    let (mut numbers, mut kept) = (Interner::default(), Vec::new());
    numbers.intern(resolve(aliases, 0));
    while let Some(&old) = numbers.values.get(kept.len()) {
        let mut number = |state| numbers.intern(resolve(aliases, state));
        let mut state = states[old].clone();
        match &mut state {
            TagState::Done => {}
            TagState::Test { yes, no, .. } => (*yes, *no) = (number(*yes), number(*no)),
            TagState::Read { edges, .. } => {
                for edge in std::mem::take(edges) {
                    let to = number(edge.to);
                    match edges.iter_mut().find(|known| known.to == to && known.sets == edge.sets) {
                        Some(known) => known.symbols = known.symbols.union(&edge.symbols),
                        None => edges.push(TagEdge { to, ..edge }),
                    }
                }
                sort_by(edges, |a, b| a.symbols.len().cmp(&b.symbols.len()));
            }
        }
        kept.push(state);
    }
    kept
}
