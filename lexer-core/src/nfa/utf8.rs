//! Characters as sequences of bytes, for a grammar over bytes.

use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

use super::nodes::{Direction, Node, NodeId};
use super::store::{Full, Store};
use crate::support::hash::Map;
use crate::support::ordered::sort_by;
use crate::support::set::SymbolSet;

impl Store {
    /// The characters of `set` as sequences of bytes, with equal heads and equal tails shared.
    /// Every subset that can start such a character holds its first steps, so those must be few.
    pub fn utf8(
        &mut self,
        set: &SymbolSet,
        direction: Direction,
        next: NodeId,
    ) -> Result<NodeId, Full> {
        let as_char = |symbol| char::from_u32(symbol).unwrap_or('\u{D7FF}');
        let mut sequences = Vec::new();
        for &(low, high) in set.ranges() {
            sequences.extend(Utf8Sequences::new(as_char(low), as_char(high)));
        }
        if direction == Direction::Backwards {
            sequences.iter_mut().for_each(Utf8Sequence::reverse);
            sort_by(&mut sequences, |a, b| a.as_slice().cmp(b.as_slice()));
        }
        self.bytes(&sequences, 0, next, &mut Map::default())
    }

    /// A node that reads the rest of `sequences`, which are sorted and share `depth` ranges.
    fn bytes(
        &mut self,
        sequences: &[Utf8Sequence],
        depth: usize,
        next: NodeId,
        known: &mut Map<Vec<(NodeId, u32, u32)>, NodeId>,
    ) -> Result<NodeId, Full> {
        if sequences[0].len() == depth {
            return Ok(next);
        }
        let mut edges = Vec::new();
        for group in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
            let range = group[0].as_slice()[depth];
            let to = self.bytes(group, depth + 1, next, known)?;
            edges.push((to, range.start.into(), range.end.into()));
        }
        if let Some(&node) = known.get(&edges) {
            return Ok(node);
        }
        let key = edges.clone();
        sort_by(&mut edges, Ord::cmp);
        let mut steps = Vec::new();
        for group in edges.chunk_by(|a, b| a.0 == b.0) {
            let set = SymbolSet::from_ranges(group.iter().map(|edge| (edge.1, edge.2)));
            let set = self.set(set);
            steps.push(self.add(Node::Step { set, next: group[0].0 })?);
        }
        let node = if let [only] = steps[..] { only } else { self.add(Node::Split(steps))? };
        known.insert(key, node);
        Ok(node)
    }
}
