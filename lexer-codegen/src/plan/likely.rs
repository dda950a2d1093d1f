//! Tests for the likeliest first bytes before the choice among all tokens.
//!
//! Most tokens start with a letter, or with a space if that is a token. A processor foresees a
//! comparison better than an indirect jump, and finds out sooner that it was wrong.

use lexer_core::internal::sort_by;

use super::bytes::ByteSet;
use super::dispatch::dispatch;
use super::node::{Check, Flow, Fork, Jump, Node, NodeId, SymbolFork};

/// With fewer arms, the choice is made by comparisons anyway.
const LEAST_ARMS: usize = 6;

pub fn test_likely_bytes_first(flow: &mut Flow, inside: &[bool]) {
    let small = ByteSet::range(b'a', b'z');
    let letters = [small | ByteSet::range(b'A', b'Z'), small];
    for start in (0..flow.nodes.len()).map(NodeId) {
        let Node { name: None, run: None, .. } = flow.nodes[start.0] else { continue };
        let fork = dispatch(flow, inside, Jump::to(start));
        let Some(fork) = fork.filter(|fork| fork.bytes.len() >= LEAST_ARMS).cloned() else {
            continue;
        };
        let Some(letter) = letters.iter().find_map(|&bytes| way_for(flow, &fork, bytes)) else {
            continue;
        };
        let space = way_for(flow, &fork, ByteSet::of(b" "));
        for (bytes, yes) in [space, Some(letter)].into_iter().flatten() {
            let no = Jump::to(flow.add(flow.nodes[start.0].clone()));
            flow.nodes[start.0].fork = Fork::Test { check: Check::Likely(bytes), yes, no };
        }
    }
}

/// The jump for `bytes`, if one arm takes nearly all of them, and at most two others take the rest.
fn way_for(flow: &mut Flow, fork: &SymbolFork, bytes: ByteSet) -> Option<(ByteSet, Jump)> {
    let mut arms: Vec<_> = fork.bytes.iter().map(|arm| (arm.0 & bytes, arm.1)).collect();
    arms.retain(|arm| !arm.0.is_empty());
    sort_by(&mut arms, |a, b| b.0.len().cmp(&a.0.len()));
    let (&(most, usual), exceptions) = arms.split_first()?;
    let is_whole = arms.iter().map(|arm| arm.0.len()).sum::<u32>() == bytes.len();
    if !is_whole || exceptions.len() > 2 || (bytes - most).len() > 4 {
        return None;
    }
    if exceptions.is_empty() {
        return Some((bytes, usual));
    }
    let fork = SymbolFork { otherwise: usual, ..SymbolFork::of_bytes(exceptions.to_vec()) };
    Some((bytes, Jump::to(flow.add_fork(None, Fork::Symbol(fork)))))
}
