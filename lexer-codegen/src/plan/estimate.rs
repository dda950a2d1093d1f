//! Guesses at how often each node runs, and at how much code it makes.

use lexer_core::internal::{ModeId, sort_by};

use super::bytes::ByteSet;
use super::node::{Check, Exit, Flow, Fork, Jump, Move, Node, NodeId, Target};
use super::run::Stride;
use super::states::Question;

/// About how many instructions a node makes in the hot function, where its run is inlined.
pub fn hot_weight(flow: &Flow, node: NodeId) -> usize {
    let run = flow.nodes[node.0].run.map_or(0, |run| match &flow.runs[run.0].stride {
        Stride::While(terms) | Stride::Until(terms) => 25 + 4 * terms.len(),
        _ => 45,
    });
    run + weight(flow, node)
}

/// About how many it makes in a cold part.
pub fn weight(flow: &Flow, node: NodeId) -> usize {
    let Node { char_run, fork, .. } = &flow.nodes[node.0];
    let choice = match fork {
        Fork::Symbol(fork) => {
            let all = fork.bytes.iter().fold(ByteSet::EMPTY, |all, arm| all | arm.0);
            let ranges = (all & ByteSet::ASCII).ranges();
            let tests = match (ranges.first(), ranges.last()) {
                (Some(first), Some(last)) if fork.bytes.len() >= 4 => usize::from(last.1 - first.0),
                _ => 2 * ranges.len(),
            };
            tests + if fork.chars.is_empty() { 0 } else { 20 }
        }
        Fork::Test { check: Check::Prefix(_) | Check::Ask(Question::Look(_)), .. } => 30,
        Fork::Test { check: Check::Ask(Question::Ahead(_) | Question::Behind(_)), .. } => 60,
        _ => 4,
    };
    let jump = |jump: &Jump| if matches!(jump.to, Target::Exit(Exit::Accept(_))) { 6 } else { 2 };
    4 + char_run.map_or(0, |_| 30) + choice + fork.jumps().iter().map(jump).sum::<usize>()
}

/// The nodes that a scan can reach, with a guess at how likely it is to, likeliest first. A node
/// comes after one that leads to it.
pub fn by_heat(flow: &Flow, never_hot: &[NodeId]) -> Vec<(NodeId, f32)> {
    let mut heats = vec![None; flow.nodes.len()];
    heats[flow.entry.0] = Some(1.0);
    let mut is_done = vec![false; flow.nodes.len()];
    let mut order = vec![(flow.entry, 0.0)];
    let mut next = 0;
    while let Some(&(node, _)) = order.get(next) {
        let heat: f32 = heats[node.0].filter(|_| !never_hot.contains(&node)).unwrap_or(0.0);
        (order[next].1, is_done[node.0]) = (heat, true);
        let fork = &flow.nodes[node.0].fork;
        let shares = if node == flow.entry { shares_of_modes(flow, fork) } else { shares(fork) };
        for (jump, share) in shares {
            let Some(to) = jump.node().filter(|to| !is_done[to.0]) else { continue };
            order.extend(heats[to.0].is_none().then_some((to, 0.0)));
            let share = if heat > 0.0 { (heat * share).max(f32::MIN_POSITIVE) } else { 0.0 };
            heats[to.0] = Some(share.max(heats[to.0].unwrap_or(0.0)));
        }
        next += 1;
    }
    sort_by(&mut order, |a, b| b.1.total_cmp(&a.1));
    order
}

/// Most tokens are read in `Main`, or in the mode that has the most kinds of them. The other modes,
/// of which a language may have one for each way to quote a string, have a small share between them.
fn shares_of_modes(flow: &Flow, entry: &Fork) -> Vec<(Jump, f32)> {
    const OTHERS: f32 = 0.1;
    let Fork::Mode(arms) = entry else { return shares(entry) };
    let kinds: Vec<_> = arms.iter().map(|arm| first_choices(flow, arm.1) as f32).collect();
    let (most, all) = kinds.iter().fold((1.0, 0.0), |(most, all), &n| (n.max(most), all + n));
    let share = |((modes, jump), &kinds): (&(Vec<ModeId>, Jump), &f32)| {
        let is_usual = modes.iter().any(|mode| mode.index() == 0) || 2.0 * kinds >= most;
        (*jump, if is_usual { 1.0 } else { OTHERS * kinds / all })
    };
    arms.iter().zip(&kinds).map(share).collect()
}

/// How many ways a token can start from `jump`, past any spaces and tests.
fn first_choices(flow: &Flow, jump: Jump) -> usize {
    match jump.node().map(|node| &flow.nodes[node.0].fork) {
        Some(Fork::Symbol(fork)) => fork.bytes.len() + first_choices(flow, fork.otherwise),
        Some(Fork::Test { no, .. }) => first_choices(flow, *no),
        _ => 1,
    }
}

/// A guess at how often each jump is taken. Larger classes are likelier, and so is ending a token.
fn shares(fork: &Fork) -> Vec<(Jump, f32)> {
    const RARE: f32 = 0.01;
    let Fork::Symbol(fork) = fork else {
        let is_prefix = matches!(fork, Fork::Test { check: Check::Prefix(_), .. });
        let share = |jump: &Jump| if is_prefix && jump.moves == Move::Restart { RARE } else { 1.0 };
        return fork.jumps().iter().map(|jump| (*jump, share(jump))).collect();
    };
    let weigh = |&(bytes, jump): &(ByteSet, Jump)| match (bytes & ByteSet::ASCII).len() {
        0 => (jump, 0.2),
        ascii => (jump, 1.0 + ascii.min(26) as f32 / 4.0),
    };
    let mut shares: Vec<_> = fork.bytes.iter().map(weigh).collect();
    shares.extend(fork.chars.iter().map(|arm| (arm.1, 0.2)));
    if fork.otherwise.to != Target::Exit(Exit::Fail) {
        shares.push((fork.otherwise, 8.0));
    }
    let total: f32 = shares.iter().map(|share| share.1).sum();
    shares.iter().map(|&(jump, weight)| (jump, weight / total)).collect()
}
