//! Keeps the first run of a token clear of the state variable.
//!
//! If a name may start with an escape as well as hold one, its cycle has two ways in, so its run is a
//! case. Most names never go round that cycle. They get a copy of the run that is no part of it.

use super::layout::layout;
use super::node::{Jump, Node, NodeId, Target};
use super::split::Function;

pub fn peel_runs(hot: &mut Function) {
    let cases: Vec<_> = layout(&hot.nodes, &hot.entries).iter().map(|case| case.0).collect();
    let before_cases = reached(&hot.nodes, cases[0], &cases);
    for &case in &cases[1..] {
        let leads_there = |from: &NodeId| leads_to(&hot.nodes[from.0], case);
        let is_in_cycle = reached(&hot.nodes, case, &[]).iter().any(leads_there);
        if hot.nodes[case.0].run.is_none() || !is_in_cycle || !before_cases.iter().any(leads_there)
        {
            continue;
        }
        let copy = Target::Node(NodeId(hot.nodes.len()));
        hot.nodes.push(hot.nodes[case.0].clone());
        hot.ids.push(hot.ids[case.0]);
        for from in &before_cases {
            let mut redirect = |jump: &Jump| if jump.node() == Some(case) { copy } else { jump.to };
            hot.nodes[from.0] = hot.nodes[from.0].map(&mut redirect);
        }
    }
}

fn leads_to(node: &Node, to: NodeId) -> bool {
    node.fork.jumps().iter().any(|jump| jump.node() == Some(to))
}

/// `from`, and the nodes that it reaches without entering one of `walls`.
fn reached(nodes: &[Node], from: NodeId, walls: &[NodeId]) -> Vec<NodeId> {
    let mut is_seen = vec![false; nodes.len()];
    walls.iter().chain([&from]).for_each(|node| is_seen[node.0] = true);
    let (mut found, mut next) = (vec![from], 0);
    while let Some(node) = found.get(next) {
        let jumps = nodes[node.0].fork.jumps();
        let targets = jumps.iter().filter_map(Jump::node);
        found.extend(targets.filter(|to| !std::mem::replace(&mut is_seen[to.0], true)));
        next += 1;
    }
    found
}
