//! Cuts the graph of code into functions.
//!
//! The *hot* function has the nodes that a scan is likeliest to reach. It stays small enough for the
//! optimiser to keep its values in registers, whatever the grammar's size. The other
//! nodes go to *cold* parts, which one loop calls in turn, so the stack stays constant.

use lexer_core::Encoding;
use lexer_core::internal::sort_by;

use super::bytes::ByteSet;
use super::estimate;
use super::node::{Exit, Flow, Fork, Jump, Node, NodeId, SymbolFork, Target};

/// Limits on the weight of code, which is about its number of instructions.
#[derive(Clone, Copy)]
pub struct Sizes {
    pub hot: usize,
    /// Of one cold part. rustc's time grows faster than a function's size.
    pub part: usize,
    /// Of all direct code. The unlikeliest nodes past it are left to the stepped form.
    pub all: usize,
}

impl Sizes {
    pub const DEFAULT: Self = Self { hot: 3000, part: 2000, all: 40_000 };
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
    let decoders = set_decoders_apart(flow);
    let decoders = if encoding == Encoding::Utf8 { &[][..] } else { &decoders };
    let mut is_hot = vec![false; flow.nodes.len()];
    let mut is_direct = is_hot.clone();
    let (mut hot_weight, mut weight) = (0, 0);
    let mut hot = Vec::new();
    for (node, heat) in estimate::by_heat(flow, decoders) {
        hot_weight += estimate::hot_weight(flow, node);
        weight += estimate::weight(flow, node);
        is_hot[node.0] = node == flow.entry || (hot_weight <= sizes.hot && heat > 0.0);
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
        weight += estimate::weight(flow, node);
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

/// A Unicode class such as `\d` brings arms that decode UTF-8, and in a byte lexer whole states. This
/// moves those arms into nodes of their own, which can be cold, and returns them.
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
        let is_decoder = high.clone().count() >= 2 && high.clone().all(|arm| decodes(&arm));
        if !is_decoder && (fork.chars.is_empty() || name.is_none()) {
            continue;
        }
        let (name, mut kept) = (*name, fork.clone());
        let apart = SymbolFork { bytes: high.copied().collect(), ..fork.clone() };
        let apart = flow.add_fork(name, Fork::Symbol(apart));
        kept.remove(ByteSet::BEYOND_ASCII);
        kept.chars.clear();
        kept.bytes.push((ByteSet::BEYOND_ASCII, Jump::to(apart)));
        flow.nodes[id].fork = Fork::Symbol(kept);
        decoders.push(apart);
    }
    decoders
}
