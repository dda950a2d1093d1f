//! The direct form, where the state is the position in the code: its passes, in order.

use super::actions::Action;
use super::dispatch::{ask_after_first_byte, drop_idle_entry, skip_spaces_first};
use super::flow::{flow, inside_token};
use super::layout::{Code, layout};
use super::likely::test_likely_bytes_first;
use super::node::{CharRun, Exit, Flow, Fork, NodeId, Prefixes, Target};
use super::peel::peel_runs;
use super::run::Run;
use super::shortcut::add_shortcuts;
use super::split::{Function, Sizes, split};
use super::states::{CharSetId, States, intern};

pub struct Direct {
    pub hot: Part,
    pub cold: Vec<Part>,
    /// For each node of the flow that is a case of a cold part, its state. They are numbered part by part.
    pub cold_states: Vec<Option<usize>>,
    pub runs: Vec<Run>,
    /// For each run that is used, the action that it is named after.
    pub run_names: Vec<Option<Option<Action>>>,
    pub prefixes: Vec<Prefixes>,
    /// Each list of sets of characters that a fork chooses among.
    pub char_forks: Vec<Vec<CharSetId>>,
    pub char_runs: Vec<CharRun>,
    /// Whether any code starts a token again by steps.
    pub uses_steps: bool,
}

/// One function.
pub struct Part {
    pub function: Function,
    /// In the hot function, the first is where every scan starts.
    pub cases: Vec<(NodeId, Code)>,
}

pub fn direct(states: &mut States, skip: Action, sizes: Sizes) -> Direct {
    let mut flow = flow(states);
    let inside = inside_token(states);
    add_shortcuts(&mut flow, states, &inside);
    ask_after_first_byte(&mut flow, states, &inside);
    skip_spaces_first(&mut flow, &inside, skip);
    drop_idle_entry(&mut flow, &inside);
    test_likely_bytes_first(&mut flow, &inside);
    let mut functions = split(&mut flow, states.encoding, sizes);
    peel_runs(&mut functions[0]);
    Direct::new(flow, functions.into_iter().map(Part::new).collect())
}

impl Part {
    fn new(function: Function) -> Self {
        Self { cases: layout(&function.nodes, &function.entries), function }
    }
}

impl Direct {
    fn new(flow: Flow, mut parts: Vec<Part>) -> Self {
        let mut run_names = vec![None; flow.runs.len()];
        let (mut char_forks, mut char_runs, mut uses_steps) = (Vec::new(), Vec::new(), false);
        for node in parts.iter().flat_map(|part| &part.function.nodes) {
            match &node.fork {
                Fork::Symbol(fork) if !fork.chars.is_empty() => {
                    intern(&mut char_forks, fork.chars.iter().map(|arm| arm.0).collect());
                }
                _ => {}
            }
            if let Some(run) = node.char_run {
                intern(&mut char_runs, run);
            }
            if let Some(run) = node.run.or(node.char_run.and_then(|run| run.bytes)) {
                run_names[run.0].get_or_insert(node.name);
            }
            let by_steps = Target::Exit(Exit::BySteps);
            uses_steps |= node.fork.jumps().iter().any(|jump| jump.guard || jump.to == by_steps);
        }
        let hot = parts.remove(0);
        let mut cold_states = vec![None; flow.nodes.len()];
        let mut count = 0;
        for part in &parts {
            for (case, _) in &part.cases {
                cold_states[part.function.ids[case.0].0] = Some(count);
                count += 1;
            }
        }
        let Flow { runs, prefixes, .. } = flow;
        Self {
            hot,
            cold: parts,
            cold_states,
            runs,
            run_names,
            prefixes,
            char_forks,
            char_runs,
            uses_steps,
        }
    }
}
