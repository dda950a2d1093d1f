//! Shapes the choice on a token's first byte, which every token pays for.

use lexer_core::Encoding;
use lexer_core::internal::{Look, Script};

use super::actions::Action;
use super::bytes::{ByteSet, add_arm};
use super::node::{Check, Exit, Flow, Fork, Jump, Move, Node, NodeId, SymbolFork, Target};
use super::run::{Run, RunId};
use super::states::{Question, States, intern};

/// Looks at the first byte before the mode or an anchor, which then matter only for the bytes where
/// they change something. With `^#` as one rule of many, only a `#` asks whether it starts a line.
pub fn ask_after_first_byte(flow: &mut Flow, states: &States, inside: &[bool]) {
    let Fork::Mode(modes) = flow.nodes[flow.entry.0].fork.clone() else { return };
    let mut groups: Vec<Vec<_>> = Vec::new();
    for (mode, jump) in modes {
        let jump = sink_tests(flow, states, inside, jump, 0);
        let fits = |group: &&mut Vec<(_, Jump)>| are_alike(flow, inside, group[0].1, jump);
        match groups.iter_mut().find(fits) {
            Some(group) => group.push((mode, jump)),
            None => groups.push(vec![(mode, jump)]),
        }
    }
    let mut arms = Vec::new();
    for group in groups {
        let choose = |jumps: &[Jump]| {
            let mut arms: Vec<(Vec<_>, Jump)> = Vec::new();
            for ((modes, _), jump) in group.iter().zip(jumps) {
                match arms.iter_mut().find(|arm| arm.1 == *jump) {
                    Some(arm) => arm.0.extend(modes),
                    None => arms.push((modes.clone(), *jump)),
                }
            }
            Fork::Mode(arms)
        };
        let jumps: Vec<_> = group.iter().map(|arm| arm.1).collect();
        let jump = if let [only] = jumps[..] { only } else { merge(flow, &jumps, &choose) };
        arms.push((group.iter().flat_map(|arm| arm.0.clone()).collect(), jump));
    }
    flow.nodes[flow.entry.0].fork = Fork::Mode(arms);
}

fn sink_tests(flow: &mut Flow, states: &States, inside: &[bool], jump: Jump, depth: usize) -> Jump {
    /// The tests form no tree, so following all paths through many would take long.
    const DEEPEST: usize = 6;
    let Some(node) = jump.node().filter(|&node| flow.is_outside(node, inside)) else { return jump };
    let Fork::Test { check: Check::Ask(question), yes, no } = flow.nodes[node.0].fork else {
        return jump;
    };
    // A question that can wait for more than the first symbol is asked where the stepped form asks it.
    let may_wait = match question {
        Question::Look(Look::Word(_, Script::Unicode)) => states.encoding != Encoding::Utf8,
        Question::Ahead(_) => true,
        _ => false,
    };
    if may_wait || depth == DEEPEST {
        return jump;
    }
    let [yes, no] = [yes, no].map(|jump| sink_tests(flow, states, inside, jump, depth + 1));
    if !are_alike(flow, inside, yes, no) {
        return jump;
    }
    let check = Check::Ask(question);
    merge(flow, &[yes, no], &|jumps| Fork::Test { check, yes: jumps[0], no: jumps[1] })
}

/// The fork on the first byte that `jump` leads to, if it does.
pub fn dispatch<'f>(flow: &'f Flow, inside: &[bool], jump: Jump) -> Option<&'f SymbolFork> {
    let node = jump.node().filter(|&node| flow.is_outside(node, inside))?;
    match &flow.nodes[node.0].fork {
        Fork::Symbol(fork) if !fork.waits && fork.otherwise == Jump::exit(Exit::Fail) => Some(fork),
        _ => None,
    }
}

/// Whether both lead to forks on the first byte that agree on at least half of their arms.
fn are_alike(flow: &Flow, inside: &[bool], a: Jump, b: Jump) -> bool {
    let (Some(a), Some(b)) = (dispatch(flow, inside, a), dispatch(flow, inside, b)) else {
        return false;
    };
    let shared = a.bytes.iter().filter(|arm| b.bytes.contains(arm)).count();
    2 * shared >= a.bytes.len().max(b.bytes.len())
}

/// One fork on the first byte for several. Where they differ, `choose` makes the choice among them.
fn merge(flow: &mut Flow, starts: &[Jump], choose: &dyn Fn(&[Jump]) -> Fork) -> Jump {
    let mut forks = Vec::new();
    for node in starts.iter().filter_map(Jump::node) {
        if let Fork::Symbol(fork) = &flow.nodes[node.0].fork {
            forks.push(fork.clone());
        }
    }
    let mut merged = SymbolFork::of_bytes(Vec::new());
    let beyond_ascii = |fork: &SymbolFork| {
        let mut rest = fork.clone();
        rest.remove(ByteSet::ASCII);
        rest
    };
    let rests: Vec<_> = forks.iter().map(beyond_ascii).collect();
    let mut choices = Vec::new();
    let mut last_byte = 0x7F;
    if rests.iter().all(|rest| rest.chars.is_empty()) {
        last_byte = 0xFF;
    } else if rests.iter().all(|rest| *rest == rests[0]) {
        merged = rests[0].clone();
    } else {
        let apart = rests.into_iter().map(|rest| Jump::to(flow.add_fork(None, Fork::Symbol(rest))));
        choices.push((ByteSet::BEYOND_ASCII, apart.collect()));
    }
    for byte in 0..=last_byte {
        let jump_of = |fork: &SymbolFork| {
            fork.bytes.iter().find(|arm| arm.0.contains(byte)).map_or(fork.otherwise, |arm| arm.1)
        };
        add_arm(&mut choices, ByteSet::of(&[byte]), forks.iter().map(jump_of).collect::<Vec<_>>());
    }
    for (bytes, jumps) in choices {
        if jumps.iter().any(|jump| *jump != jumps[0]) {
            merged.bytes.push((bytes, Jump::to(flow.add_fork(None, choose(&jumps)))));
        } else if jumps[0] != merged.otherwise {
            merged.bytes.push((bytes, jumps[0]));
        }
    }
    Jump::to(flow.add_fork(None, Fork::Symbol(merged)))
}

/// Skips spaces before the choice among all tokens, so that a token after a space takes one
/// indirect jump instead of two. A skip of one character gets a run here too.
pub fn skip_spaces_first(flow: &mut Flow, inside: &[bool], skip: Action) {
    let Fork::Mode(mut modes) = flow.nodes[flow.entry.0].fork.clone() else { return };
    for (_, jump) in &mut modes {
        *jump = with_spaces_first(flow, inside, *jump, skip).unwrap_or(*jump);
    }
    flow.nodes[flow.entry.0].fork = Fork::Mode(modes);
}

/// Where all modes start alike, a scan starts there.
pub fn drop_idle_entry(flow: &mut Flow, inside: &[bool]) {
    if let [only] = flow.nodes[flow.entry.0].fork.jumps()[..] {
        let start = only.node().filter(|&start| !only.guard && flow.is_outside(start, inside));
        flow.entry = start.unwrap_or(flow.entry);
    }
}

fn with_spaces_first(flow: &mut Flow, inside: &[bool], start: Jump, skip: Action) -> Option<Jump> {
    let mut rest = dispatch(flow, inside, start)?.clone();
    let (spaces, jump) = *rest.bytes.iter().find(|arm| arm.0.contains(b' '))?;
    let skipped = Target::Exit(Exit::Accept(skip));
    let mut node = match jump.node() {
        Some(node) if jump.moves == Move::Past => flow.nodes[node.0].clone(),
        None if jump.to == skipped => {
            let run = Some(RunId(intern(&mut flow.runs, Run::new(spaces)?)));
            let fork = SymbolFork {
                otherwise: Jump::exit(Exit::Accept(skip)),
                ..SymbolFork::of_bytes(Vec::new())
            };
            Node { name: Some(skip), run, char_run: None, fork: Fork::Symbol(fork) }
        }
        _ => return None,
    };
    let Fork::Symbol(fork) = &mut node.fork else { return None };
    if fork.otherwise.to != skipped {
        return None;
    }
    rest.remove(flow.runs[node.run?.0].bytes & spaces);
    let rest: NodeId = flow.add_fork(None, Fork::Symbol(rest));
    fork.otherwise = Jump::new(Move::Skip, Target::Node(rest));
    let first = vec![(spaces, Jump::new(Move::Past, Target::Node(flow.add(node))))];
    let first = SymbolFork { otherwise: Jump::to(rest), ..SymbolFork::of_bytes(first) };
    Some(Jump::to(flow.add_fork(None, Fork::Symbol(first))))
}
