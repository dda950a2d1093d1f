//! One path for all names, whatever their first letter.
//!
//! With `b"…"` beside an identifier, a `b` leads to a state of its own, and the processor has to
//! foresee which names start with one. It seldom matters. So such letters take the identifier's
//! run too, and only if it ends at a `"` does the token start again on the exact path.

use lexer_core::internal::SymbolSet;

use super::flow::{Exit, Flow, Fork, Jump, Node, NodeId, Target};
use super::run::Stride;
use super::table::{RowId, Table};

/// More states than this are no mere prefixes.
const MOST_STATES: usize = 16;

/// `rows` has the row of each node after the entry.
pub fn add_shortcuts(flow: &mut Flow, table: &Table, rows: &[RowId]) {
    let is_inside = inside_token(table);
    let row_of = |jump: &Jump| match jump.to {
        Target::Node(node) => rows.get(node.0 - 1).map(|&row| (node, row)),
        Target::Exit(_) => None,
    };
    for (start, _) in (1..).zip(rows).filter(|(_, row)| !is_inside[row.0]) {
        let Fork::Symbol { narrow, consumes: true, .. } = &flow.nodes[start].fork else { continue };
        let mut arms = narrow.clone();
        let hosts: Vec<_> = arms.iter().filter_map(|(_, jump)| row_of(jump)).collect();
        for (node, host) in hosts {
            let Some(run) = flow.nodes[node.0].run.map(|run| &flow.runs[run.0]) else { continue };
            if table[host].accept.is_none() || matches!(run.stride, Stride::Pair(..)) {
                continue;
            }
            let mut surprises = SymbolSet::default();
            let (alike, others): (Vec<_>, Vec<_>) = arms.iter().cloned().partition(|(_, jump)| {
                let differences =
                    row_of(jump).and_then(|(_, row)| differences(table, row, host, &run.bytes));
                differences.inspect(|bytes| surprises = surprises.union(bytes)).is_some()
            });
            if alike.len() > 1 && !surprises.is_empty() {
                arms = others;
                arms.push(shortcut(flow, node, alike, surprises));
            }
        }
        if let Fork::Symbol { narrow, .. } = &mut flow.nodes[start].fork {
            *narrow = arms;
        }
    }
}

/// Adds the two nodes of a shortcut, and returns the arm that takes the place of `arms`.
fn shortcut(
    flow: &mut Flow,
    host: NodeId,
    arms: Vec<(SymbolSet, Jump)>,
    surprises: SymbolSet,
) -> (SymbolSet, Jump) {
    let first_bytes = arms.iter().fold(SymbolSet::default(), |all, (bytes, _)| all.union(bytes));
    let mut add = |node| {
        flow.nodes.push(node);
        Jump::to(Target::Node(NodeId(flow.nodes.len() - 1)))
    };
    let otherwise = Jump::to(Target::Exit(Exit::Fail));
    let fork = Fork::Symbol { narrow: arms, wide: Vec::new(), otherwise, consumes: true };
    let exact = add(Node { run: None, wide_run: None, fork });

    let mut quick = flow.nodes[host.0].clone();
    if let Fork::Symbol { narrow, .. } = &mut quick.fork {
        narrow.iter_mut().for_each(|(bytes, _)| *bytes = bytes.without(&surprises));
        narrow.retain(|(bytes, _)| !bytes.is_empty());
        narrow.push((surprises, Jump { restarts: true, ..exact }));
    }
    flow.nodes.push(quick);
    (first_bytes, Jump::to(Target::Node(NodeId(flow.nodes.len() - 1))))
}

/// The bytes on which it matters whether a run over `class` began in `first` or in `host`. `None`
/// if it matters in any other way.
fn differences(table: &Table, first: RowId, host: RowId, class: &SymbolSet) -> Option<SymbolSet> {
    let host = &table[host];
    let mut reached = vec![first];
    let mut bytes = Vec::new();
    for index in 0..=MOST_STATES {
        let Some(row) = reached.get(index).map(|&row| &table[row]) else {
            return Some(SymbolSet::from_ranges(bytes));
        };
        let is_alike = row.action() == host.action()
            && row.wide == host.wide
            && (host.meets_wide_keyword || !row.meets_wide_keyword);
        if !is_alike {
            return None;
        }
        for byte in (0..=u8::MAX).filter(|&byte| row.next(byte) != host.next(byte)) {
            if !class.contains(byte.into()) {
                bytes.push((byte.into(), byte.into()));
            } else if !reached.contains(&row.next(byte)?) {
                reached.extend(row.next(byte));
            }
        }
    }
    None
}

/// For each row, whether a scan can be there after it has read something.
fn inside_token(table: &Table) -> Vec<bool> {
    let reading = table.rows.iter().filter(|row| row.test.is_none());
    let mut stack: Vec<RowId> = reading.flat_map(|row| row.successors()).collect();
    let mut is_inside = vec![false; table.rows.len()];
    while let Some(row) = stack.pop() {
        if !std::mem::replace(&mut is_inside[row.0], true) {
            stack.extend(table[row].successors());
        }
    }
    is_inside
}
