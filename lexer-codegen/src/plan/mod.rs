//! Decides the shape of the generated code. Nothing here prints any.

pub mod actions;
pub mod class;
mod dominators;
pub mod flow;
pub mod layout;
pub mod lookup;
pub mod run;
mod shortcut;
pub mod table;

use lexer_core::internal::{ModeId, VecMap, insert_sorted, word_characters};
use lexer_core::{Automaton, Encoding, RuleId};

use crate::spec::Options;
pub use actions::{Action, Actions};
use flow::{Flow, Fork};
use layout::Layout;
use lookup::Lookup;
use run::{Run, RunId};
use table::{Question, RowId, Table, WideId};

/// One function with more nodes than this would take rustc too long, and too much stack unoptimised.
const MOST_DIRECT_NODES: usize = 1000;

/// A scan with no more branches than this is copied into every caller.
const MOST_INLINED_BRANCHES: usize = 100;

pub struct Plan {
    pub table: Table,
    /// `None` if the grammar is too large for direct code, and is run by steps.
    pub direct: Option<Direct>,
    pub lookups: Vec<Lookup>,
    /// For each mode, by rank.
    pub wide_keywords: Vec<Vec<WideKeyword>>,
    /// The rank of each rule.
    pub ranks: Vec<usize>,
    /// `\w` outside ASCII, if an assertion needs it.
    pub word: Option<WideId>,
    pub skip: Action,
}

pub struct Direct {
    pub layout: Layout,
    pub runs: Vec<Run>,
    /// Each list of sets that a fork chooses among.
    pub wide_forks: Vec<Vec<WideId>>,
    /// Each wide run of a node, with that node's run.
    pub wide_runs: Vec<(WideId, Option<RunId>)>,
    pub is_small: bool,
}

pub struct WideKeyword {
    pub text: Vec<u8>,
    pub action: Action,
    pub rank: usize,
}

/// Past the limit on code size, the error is the rule most to blame.
pub fn plan(automaton: &Automaton, actions: &Actions, options: &Options) -> Result<Plan, RuleId> {
    let encoding = if options.utf8() { Encoding::Utf8 } else { Encoding::Bytes };
    let mut plan = Plan {
        table: Table::new(automaton.alphabet(), encoding, automaton.aheads()),
        direct: None,
        lookups: Vec::new(),
        wide_keywords: Vec::new(),
        ranks: (0..automaton.rules().len()).map(|rule| automaton.rank(RuleId::new(rule))).collect(),
        word: None,
        skip: actions.skip,
    };
    for mode in 0..automaton.modes().names.len() {
        plan.add_mode(automaton, ModeId::new(mode), actions, options);
    }
    if plan
        .table
        .rows
        .iter()
        .any(|row| matches!(row.test, Some((Question::Look(look), ..)) if look.is_unicode()))
    {
        plan.word = Some(plan.table.wide_id(word_characters().within(0x80, char::MAX.into())));
    }
    if plan.size() > options.code_size() as usize && !plan.ranks.is_empty() {
        return Err(plan.most_to_blame());
    }

    let flow = flow::flow(&mut plan.table);
    if flow.nodes.len() <= MOST_DIRECT_NODES && !options.stepped {
        plan.direct = Some(Direct::new(flow, plan.lookups.len()));
    }
    Ok(plan)
}

impl Direct {
    fn new(flow: Flow, lookups: usize) -> Self {
        let Flow { nodes, runs } = flow;
        let branches: usize = nodes.iter().map(|node| node.fork.jumps().len()).sum();
        let (mut wide_forks, mut wide_runs) = (Vec::new(), Vec::new());
        for node in &nodes {
            match &node.fork {
                Fork::Symbol { wide, .. } if !wide.is_empty() => {
                    insert_sorted(&mut wide_forks, wide.iter().map(|&(set, _)| set).collect());
                }
                _ => {}
            }
            if let Some(set) = node.wide_run {
                insert_sorted(&mut wide_runs, (set, node.run));
            }
        }
        Self {
            layout: layout::layout(&nodes),
            runs,
            wide_forks,
            wide_runs,
            is_small: branches + lookups * 10 <= MOST_INLINED_BRANCHES,
        }
    }
}

impl Plan {
    fn add_mode(
        &mut self,
        automaton: &Automaton,
        mode: ModeId,
        actions: &Actions,
        options: &Options,
    ) {
        let scanner = automaton.scanner(mode);
        let mut markers = VecMap::default();
        for &(rule, ref host) in scanner.hosts.entries() {
            let marker = Action(actions.end.0 + self.lookups.len() as u32);
            markers.get_or_insert(rule, marker);
            self.lookups.push(Lookup::new(marker, rule, host, actions));
        }
        let first = self.table.rows.len();
        let start = self.table.add(&scanner.dfa, |rule| {
            markers.get(&rule).copied().unwrap_or_else(|| actions.of(rule))
        });
        self.table.starts.push(start);
        let facts = scanner.dfa.rollback_cycles().into_iter().zip(scanner.meets_wide);
        for (row, (rolls_back, meets_wide)) in self.table.rows[first..].iter_mut().zip(facts) {
            (row.rolls_back, row.meets_wide_keyword) =
                (rolls_back && !options.unguarded, meets_wide);
        }
        let wide = scanner.wide.into_iter().map(|keyword| WideKeyword {
            text: keyword.text,
            action: actions.of(keyword.rule),
            rank: automaton.rank(keyword.rule),
        });
        self.wide_keywords.push(wide.collect());
    }

    pub fn is_guarded(&self) -> bool {
        self.table.rows.iter().any(|row| row.rolls_back)
    }

    /// Roughly the number of `match` arms and ranges in the stepped form.
    fn size(&self) -> usize {
        let edges: usize = self.table.rows.iter().map(|row| 1 + row.successors().count()).sum();
        let ranges: usize = self.table.wide_sets.iter().map(|set| set.ranges().len() / 2).sum();
        edges + ranges + self.lookups.iter().map(Lookup::size).sum::<usize>()
    }

    /// Each row counts against the rule of the nearest row ahead that accepts.
    fn most_to_blame(&self) -> RuleId {
        let rows = &self.table.rows;
        let mut predecessors = vec![Vec::new(); rows.len()];
        for (from, row) in rows.iter().enumerate() {
            row.successors().for_each(|RowId(to)| predecessors[to].push(from));
        }
        let mut is_charged: Vec<bool> = rows.iter().map(|row| row.accept.is_some()).collect();
        let mut queue: Vec<_> =
            rows.iter().enumerate().filter_map(|(id, row)| Some((id, row.accept?.0))).collect();
        let mut charges = vec![0; self.ranks.len()];
        let mut next = 0;
        while let Some(&(row, rule)) = queue.get(next) {
            charges[rule.index()] += 1;
            let fresh = predecessors[row]
                .iter()
                .filter(|&&from| !std::mem::replace(&mut is_charged[from], true));
            queue.extend(fresh.map(|&from| (from, rule)));
            next += 1;
        }
        RuleId::new((0..charges.len()).max_by_key(|&rule| charges[rule]).unwrap_or(0))
    }
}
