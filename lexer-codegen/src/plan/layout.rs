//! The graph of code as nested blocks and loops, so that the state is the position in the code.
//!
//! It follows the dominator tree, as in Ramsey's "Beyond Relooper" (2022). A node with one way in
//! is written where it is jumped to. A node with several follows a labelled block, and they `break`
//! to it. A jump backwards is a `continue`. So `a(b|cd)e+` is:
//!
//! ```text
//! 'e: { match … { b => break 'e, c => match … { d => break 'e } } }
//! run over e
//! ```
//!
//! A cycle with two ways in fits no such shape, and rustc can't take much nesting. For both, some
//! nodes become *cases*: arms of one `match` on a state variable. So do the entries of a cold part.

use super::dominators::Dominators;
use super::node::{Exit, Jump, Node, NodeId, Target};

/// rustc overflows its stack between 500 and 1,000 nested blocks, and a level here is up to four.
const DEEPEST: usize = 48;

/// A subtree with more nodes than this follows its parent rather than nesting in it.
const LARGEST_NESTED: usize = 6;

/// Code that never falls out of its end.
#[derive(Debug, PartialEq)]
pub enum Code {
    Node(Box<Node<Code>>),
    /// Labelled blocks and what follows them: each part but the last ends by a `break` to a later one.
    Sequence(Vec<(NodeId, Code)>),
    Loop(NodeId, Box<Code>),
    Break(NodeId),
    Continue(NodeId),
    /// To a node that is a case.
    Case(NodeId),
    Exit(Exit),
}

/// The code of each of `entries`, and then of each further case.
pub fn layout(nodes: &[Node], entries: &[NodeId]) -> Vec<(NodeId, Code)> {
    let mut roots: Vec<_> = entries.iter().map(|entry| entry.0).collect();
    loop {
        let cases = Regions::new(nodes, &roots).and_then(|regions| {
            roots.iter().map(|&root| Ok((NodeId(root), regions.subtree(root, 0)?))).collect()
        });
        match cases {
            Ok(cases) => return cases,
            Err(NewCases(cases)) => roots.extend(cases),
        }
    }
}

struct NewCases(Vec<usize>);

struct Regions<'a> {
    nodes: &'a [Node],
    roots: &'a [usize],
    rank: Vec<usize>,
    is_loop: Vec<bool>,
    /// For each node, the nodes that come after its labelled blocks, in order.
    followers: Vec<Vec<usize>>,
    is_follower: Vec<bool>,
}

impl<'a> Regions<'a> {
    fn new(nodes: &'a [Node], roots: &'a [usize]) -> Result<Self, NewCases> {
        let count = nodes.len();
        let mut is_root = vec![false; count];
        roots.iter().for_each(|&root| is_root[root] = true);
        let targets = |node: &Node| {
            let inner = |jump: &Jump| match jump.to {
                Target::Node(NodeId(to)) if !is_root[to] => Some(to),
                _ => None,
            };
            node.fork.jumps().iter().filter_map(inner).collect()
        };
        let successors: Vec<Vec<usize>> = nodes.iter().map(targets).collect();
        let tree = Dominators::new(&successors, roots);

        let shared: Vec<usize> =
            (0..count).filter(|&node| !is_root[node] && tree.parent[node].is_none()).collect();
        if !shared.is_empty() {
            return Err(NewCases(shared));
        }
        let mut is_loop = vec![false; count];
        let mut ways_in = vec![0; count];
        let mut irreducible = Vec::new();
        for (from, to) in
            tree.order.iter().flat_map(|&from| successors[from].iter().map(move |&to| (from, to)))
        {
            if tree.rank[from] < tree.rank[to] {
                ways_in[to] += 1;
            } else if tree.dominates(to, from) {
                is_loop[to] = true;
            } else if !irreducible.contains(&to) {
                irreducible.push(to);
            }
        }
        if !irreducible.is_empty() {
            return Err(NewCases(irreducible));
        }

        let mut sizes = vec![1; count];
        let mut heaviest: Vec<Option<usize>> = vec![None; count];
        for (node, parent) in
            tree.order.iter().rev().filter_map(|&node| Some((node, tree.parent[node]?)))
        {
            sizes[parent] += sizes[node];
            if sizes[node] > heaviest[parent].map_or(LARGEST_NESTED, |other| sizes[other]) {
                heaviest[parent] = Some(node);
            }
        }
        let mut followers = vec![Vec::new(); count];
        let mut is_follower = vec![false; count];
        for (node, parent) in tree.order.iter().filter_map(|&node| Some((node, tree.parent[node]?)))
        {
            if ways_in[node] > 1 || heaviest[parent] == Some(node) {
                followers[parent].push(node);
                is_follower[node] = true;
            }
        }
        Ok(Self { nodes, roots, rank: tree.rank, is_loop, followers, is_follower })
    }

    /// The code of `node` and of all that it dominates.
    fn subtree(&self, node: usize, depth: usize) -> Result<Code, NewCases> {
        if !self.is_loop[node] {
            return self.sequence(node, depth);
        }
        Ok(Code::Loop(NodeId(node), Box::new(self.sequence(node, depth + 1)?)))
    }

    /// The last follower's own followers join the same sequence, so a long chain stays flat.
    fn sequence(&self, mut node: usize, depth: usize) -> Result<Code, NewCases> {
        let mut parts = Vec::new();
        loop {
            let followers = &self.followers[node];
            if depth + followers.len() > DEEPEST {
                let excess = followers.iter().skip(DEEPEST / 2).copied();
                return Err(NewCases(if depth > DEEPEST / 2 {
                    vec![node]
                } else {
                    excess.collect()
                }));
            }
            let mut code = self.own(node, depth + followers.len())?;
            let Some((&last, earlier)) = followers.split_last() else {
                parts.push((NodeId(node), code));
                break;
            };
            for (place, &follower) in earlier.iter().enumerate() {
                let after = self.subtree(follower, depth + earlier.len() - place)?;
                code = Code::Sequence(vec![(NodeId(node), code), (NodeId(follower), after)]);
            }
            parts.push((NodeId(node), code));
            if self.is_loop[last] {
                parts.push((NodeId(last), self.subtree(last, depth)?));
                break;
            }
            node = last;
        }
        Ok(if parts.len() == 1 { parts.remove(0).1 } else { Code::Sequence(parts) })
    }

    fn own(&self, from: usize, depth: usize) -> Result<Code, NewCases> {
        let mut too_deep = None;
        let node = self.nodes[from].map(&mut |jump| match jump.to {
            Target::Exit(exit) => Code::Exit(exit),
            Target::Node(to) if self.roots.contains(&to.0) => Code::Case(to),
            Target::Node(to) if self.rank[to.0] <= self.rank[from] => Code::Continue(to),
            Target::Node(to) if self.is_follower[to.0] => Code::Break(to),
            Target::Node(to) => self.subtree(to.0, depth + 1).unwrap_or_else(|cases| {
                too_deep = Some(cases);
                Code::Case(to)
            }),
        });
        too_deep.map_or(Ok(Code::Node(Box::new(node))), Err)
    }
}
