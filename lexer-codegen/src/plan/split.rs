//! Cuts the graph of code into functions.
//!
//! The *hot* function has the nodes that a scan is likeliest to reach. It stays small enough for the
//! optimiser to inline and to keep its values in registers, whatever the grammar's size. The other
//! nodes go to *cold* parts, which one loop calls in turn, so the stack stays constant.

use lexer_core::Encoding;
use lexer_core::internal::sort_by;

use super::bytes::ByteSet;
use super::node::{Check, Exit, Flow, Fork, Jump, Move, Node, NodeId, SymbolFork, Target};

/// Limits on the weight of code, which is about its number of branches.
#[derive(Clone, Copy)]
pub struct Sizes {
    pub hot: usize,
    /// Of one cold part. rustc's time grows faster than a function's size.
    pub part: usize,
    /// Of all direct code. The unlikeliest nodes past it are left to the stepped form.
    pub all: usize,
}

impl Sizes {
    pub const DEFAULT: Self = Self { hot: 600, part: 400, all: 8000 };
}

/// A function's nodes, numbered from 0. Jumps to other functions are exits.
pub struct Function {
    pub nodes: Vec<Node>,
    /// The id in the flow of each node.
    pub ids: Vec<NodeId>,
    /// The nodes where a scan can enter.
    pub entries: Vec<NodeId>,
}

/// The hot function, and then the cold parts.
pub fn split(flow: &mut Flow, encoding: Encoding, sizes: Sizes) -> Vec<Function> {
    let decoders = if encoding == Encoding::Utf8 { Vec::new() } else { set_decoders_apart(flow) };
    let mut is_hot = vec![false; flow.nodes.len()];
    let mut is_direct = is_hot.clone();
    let mut weight = 0;
    let mut hot = Vec::new();
    for (node, heat) in by_heat(flow, &decoders) {
        weight += weight_of(&flow.nodes[node.0]);
        is_hot[node.0] = node == flow.entry || (weight <= sizes.hot && heat > 0.0);
        is_direct[node.0] = is_hot[node.0] || weight <= sizes.all;
        hot.extend(is_hot[node.0].then_some(node));
    }

    // A scan that has gone cold stays there, so a hot node that it can reach has a cold copy.
    let mut is_entry = vec![false; flow.nodes.len()];
    let mut stack: Vec<_> = hot.iter().flat_map(|&node| successors(flow, node)).collect();
    stack.retain(|node| !is_hot[node.0]);
    stack.iter().for_each(|node| is_entry[node.0] = true);
    stack.reverse();
    let mut part_of = vec![None; flow.nodes.len()];
    let (mut parts, mut weight): (Vec<Vec<NodeId>>, _) = (Vec::new(), sizes.part);
    while let Some(node) = stack.pop() {
        if !is_direct[node.0] || part_of[node.0].is_some() {
            continue;
        }
        if weight >= sizes.part {
            parts.push(Vec::new());
            weight = 0;
        }
        let part = parts.len() - 1;
        weight += weight_of(&flow.nodes[node.0]);
        part_of[node.0] = Some(part);
        parts[part].push(node);
        stack.extend(successors(flow, node));
    }
    for &node in parts.iter().flatten() {
        for to in successors(flow, node) {
            is_entry[to.0] |= part_of[to.0] != part_of[node.0];
        }
    }

    let mut functions = vec![function(flow, hot, &is_direct, &|node| node == flow.entry)];
    for part in parts {
        functions.push(function(flow, part, &is_direct, &|node| is_entry[node.0]));
    }
    functions
}

fn successors(flow: &Flow, node: NodeId) -> Vec<NodeId> {
    flow.nodes[node.0].fork.jumps().iter().filter_map(Jump::node).collect()
}

fn weight_of(node: &Node) -> usize {
    node.fork.jumps().len() + 4 * usize::from(node.run.is_some() || node.char_run.is_some())
}

fn function(
    flow: &Flow,
    mut ids: Vec<NodeId>,
    is_direct: &[bool],
    is_entry: &dyn Fn(NodeId) -> bool,
) -> Function {
    sort_by(&mut ids, Ord::cmp);
    let mut localize = |jump: &Jump| match jump.to {
        Target::Node(to) => match ids.binary_search(&to) {
            Ok(place) => Target::Node(NodeId(place)),
            Err(_) if is_direct[to.0] => Target::Exit(Exit::Cold(to)),
            Err(_) => Target::Exit(Exit::BySteps),
        },
        exit => exit,
    };
    let nodes = ids.iter().map(|id| flow.nodes[id.0].map(&mut localize)).collect();
    let entries = (0..ids.len()).filter(|&place| is_entry(ids[place])).map(NodeId).collect();
    Function { nodes, ids, entries }
}

/// In a byte lexer, a Unicode class such as `\d` brings states that decode UTF-8. This moves the
/// arms that lead to them into nodes of their own, and returns those.
fn set_decoders_apart(flow: &mut Flow) -> Vec<NodeId> {
    let (leads, tails) = (ByteSet::range(0xC2, 0xF4), ByteSet::range(0x80, 0xBF));
    let mut decoders = Vec::new();
    for id in 0..flow.nodes.len() {
        let Node { name, fork: Fork::Symbol(fork), .. } = &flow.nodes[id] else { continue };
        let decodes = |arm: &&(ByteSet, Jump)| {
            let next = arm.1.node().map(|node| &flow.nodes[node.0].fork);
            arm.0.is_within(leads)
                && match next {
                    Some(Fork::Symbol(next)) => next.bytes.iter().all(|arm| arm.0.is_within(tails)),
                    next => matches!(next, Some(Fork::Literal(..))),
                }
        };
        let is_high = |arm: &&(ByteSet, Jump)| !arm.0.is_within(ByteSet::ASCII);
        let high = fork.bytes.iter().filter(is_high);
        if high.clone().count() < 2 || !high.clone().all(|arm| decodes(&arm)) {
            continue;
        }
        let (name, mut kept) = (*name, fork.clone());
        let apart = SymbolFork { bytes: high.copied().collect(), ..fork.clone() };
        let apart = flow.add_fork(name, Fork::Symbol(apart));
        kept.remove(leads);
        kept.bytes.push((ByteSet::BEYOND_ASCII, Jump::to(apart)));
        flow.nodes[id].fork = Fork::Symbol(kept);
        decoders.push(apart);
    }
    decoders
}

/// The nodes that a scan can reach, with a guess at how likely it is to, likeliest first. A node
/// comes after one that leads to it.
fn by_heat(flow: &Flow, never_hot: &[NodeId]) -> Vec<(NodeId, f32)> {
    let mut heats = vec![None; flow.nodes.len()];
    heats[flow.entry.0] = Some(1.0);
    let mut is_done = vec![false; flow.nodes.len()];
    let mut order = vec![(flow.entry, 0.0)];
    let mut next = 0;
    while let Some(&(node, _)) = order.get(next) {
        let heat: f32 = heats[node.0].filter(|_| !never_hot.contains(&node)).unwrap_or(0.0);
        (order[next].1, is_done[node.0]) = (heat, true);
        for (jump, share) in shares(&flow.nodes[node.0].fork) {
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

/// A guess at how often each jump is taken. Larger classes are likelier, and so is ending a token.
fn shares(fork: &Fork) -> Vec<(Jump, f32)> {
    const RARE: f32 = 0.01;
    let Fork::Symbol(fork) = fork else {
        let is_prefix = matches!(fork, Fork::Test { check: Check::Prefix(_), .. });
        let share = |jump: &Jump| if is_prefix && jump.moves == Move::Restart { RARE } else { 1.0 };
        return fork.jumps().iter().map(|jump| (*jump, share(jump))).collect();
    };
    let weigh = |&(bytes, jump): &(ByteSet, Jump)| (jump, 1.0 + bytes.len().min(26) as f32 / 4.0);
    let mut shares: Vec<_> = fork.bytes.iter().map(weigh).collect();
    shares.extend(fork.chars.iter().map(|arm| (arm.1, 0.2)));
    if fork.otherwise.to != Target::Exit(Exit::Fail) {
        shares.push((fork.otherwise, 8.0));
    }
    let total: f32 = shares.iter().map(|share| share.1).sum();
    shares.iter().map(|&(jump, weight)| (jump, weight / total)).collect()
}
