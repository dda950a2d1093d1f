//! A graph as a transition table, as Graphviz DOT and as Mermaid.

use super::graph::{Graph, Label, Row, graph};
use super::label::Labels;
use crate::automaton::Automaton;
use crate::grammar::{ModeChange, columns};
use crate::nfa::ClassId;
use crate::support::hash::{Interner, Map};
use crate::support::set::SymbolSet;

/// How an automaton is written out.
///
/// Labels are in regex syntax, and use the classes that the patterns name, as in `[\p{L}--[i]]`.
/// A long one ends in `…`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A transition table in plain text. `→` marks a start, and `-` no transition.
    Table,
    /// The DOT language of Graphviz.
    Dot,
    /// A Mermaid flowchart.
    Mermaid,
}

/// A diagram shows no more of a subset than this. A table shows all.
const MOST_MEMBERS: usize = 12;

struct Printer<'a> {
    automaton: &'a Automaton,
    graph: &'a Graph,
    labels: Labels<'a>,
    /// The label of each list of classes seen so far.
    known: Map<Vec<u32>, String>,
}

/// All the ways from one state to another that read a symbol, or one that reads none.
struct Arrow {
    to: usize,
    label: String,
    reads: bool,
}

impl Automaton {
    /// The minimal DFAs of all modes as one table or diagram.
    pub fn render(&self, format: Format) -> String {
        render(self, &graph(self.minimal(), &[]), format)
    }
}

pub(super) fn render(automaton: &Automaton, graph: &Graph, format: Format) -> String {
    let mut printer =
        Printer { automaton, graph, labels: Labels::new(automaton), known: Map::default() };
    match format {
        Format::Table => printer.table(),
        Format::Dot => printer.dot(),
        Format::Mermaid => printer.mermaid(),
    }
}

impl Printer<'_> {
    fn table(&mut self) -> String {
        let rows = &self.graph.rows;
        let mut table = vec![vec!["state".to_owned()]];
        for state in 0..rows.len() {
            let mark = if self.graph.starts.contains(&state) { '→' } else { ' ' };
            table.push(vec![format!("{mark} {state}")]);
        }
        for (label, transitions) in self.table_columns() {
            let mut cells = vec![Vec::new(); rows.len()];
            transitions.iter().for_each(|&(from, to)| cells[from].push(to));
            add_column(&mut table, &label, &|state| match cells[state][..] {
                [] => "-".to_owned(),
                _ => list(&cells[state], usize::MAX),
            });
        }
        add_column(&mut table, "accepts", &|state| self.accepts(&rows[state]));
        add_column(&mut table, "starts", &|state| self.starts(state));
        add_column(&mut table, "subset", &|state| subset(&rows[state], usize::MAX));

        aligned(&table)
    }

    /// Each label with its transitions. Classes that no state tells apart share a column.
    fn table_columns(&mut self) -> Vec<(String, Vec<(usize, usize)>)> {
        let mut columns: Vec<(String, Vec<_>)> = Vec::new();
        let mut by_class = vec![Vec::new(); self.automaton.alphabet().classes().len()];
        for (from, row) in self.graph.rows.iter().enumerate() {
            for &(label, to) in &row.edges {
                for class in self.classes(label) {
                    by_class[class as usize].push((from, to));
                }
                let Some(label) = self.silent_label(label) else { continue };
                match columns.iter_mut().find(|column| column.0 == label) {
                    Some(column) => column.1.push((from, to)),
                    None => columns.push((label, vec![(from, to)])),
                }
            }
        }
        let mut distinct = Interner::default();
        let mut members = vec![Vec::new(); by_class.len()];
        for (class, transitions) in by_class.into_iter().enumerate() {
            if !transitions.is_empty() {
                members[distinct.intern(transitions)].push(class as u32);
            }
        }
        for (classes, transitions) in members.into_iter().zip(distinct.values) {
            columns.push((self.label(classes), transitions));
        }
        columns
    }

    fn dot(&mut self) -> String {
        let quote = |text: &str| {
            let text = text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
            format!("\"{}\"", text.replace('\n', r"\n"))
        };
        let mut text = String::from(
            r##"digraph {
  graph [rankdir=LR, bgcolor=white, pad=0.2]
  node [shape=circle, fontname=Helvetica, fontsize=12, color="#57606a"]
  edge [fontname=Courier, fontsize=12, color="#57606a", arrowsize=0.7]
"##,
        );
        for (state, row) in self.graph.rows.iter().enumerate() {
            let label = quote(&self.caption(state));
            let style = match (row.accept, row.subset.len()) {
                (Some(_), _) => {
                    r##", shape=box, style="rounded,filled", fillcolor="#ddf4ff", peripheries=2"##
                }
                (None, 0) => "",
                (None, _) => ", shape=box, style=rounded",
            };
            text += &format!("  {state} [label={label}{style}]\n");
            if self.graph.starts.contains(&state) {
                let modes = quote(&self.start_caption(state));
                text += &format!("  start{state} [label={modes}, shape=plain]\n");
                text += &format!("  start{state} -> {state}\n");
            }
            for Arrow { to, label, reads } in self.arrows(row) {
                let style = if reads { "" } else { ", style=dashed" };
                text += &format!("  {state} -> {to} [label={}{style}]\n", quote(&label));
            }
        }
        text + "}\n"
    }

    fn mermaid(&mut self) -> String {
        // Mermaid reads a label as Markdown and HTML, so most punctuation becomes an entity.
        let quote = |text: &str| {
            let mut quoted = String::from('"');
            for c in text.chars() {
                match c {
                    '\n' => quoted += "<br>",
                    '[' | ']' | '{' | '}' | ',' | '^' => quoted.push(c),
                    '-' if text.starts_with('[') => quoted.push(c),
                    _ if c.is_ascii_punctuation() => quoted += &format!("#{};", c as u32),
                    _ => quoted.push(c),
                }
            }
            quoted + "\""
        };
        let mut text = String::from("flowchart LR\n");
        for (state, row) in self.graph.rows.iter().enumerate() {
            let label = quote(&self.caption(state));
            text += &match row.accept {
                Some(_) => format!("  s{state}((({label})))\n"),
                None => format!("  s{state}(({label}))\n"),
            };
            if self.graph.starts.contains(&state) {
                let modes = quote(&self.start_caption(state));
                text += &format!("  start{state}>{modes}] --> s{state}\n");
            }
            for Arrow { to, label, reads } in self.arrows(row) {
                let line = if reads { "-->" } else { "-.->" };
                text += &format!("  s{state} {line}|{}| s{to}\n", quote(&label));
            }
        }
        text
    }

    fn arrows(&mut self, row: &Row) -> Vec<Arrow> {
        let mut arrows = Vec::new();
        let mut targets = Interner::default();
        let mut classes = vec![Vec::new(); row.edges.len()];
        for &(label, to) in &row.edges {
            match self.silent_label(label) {
                Some(label) => arrows.push(Arrow { to, label, reads: false }),
                None => classes[targets.intern(to)].extend(self.classes(label)),
            }
        }
        for (classes, to) in classes.into_iter().zip(targets.values) {
            arrows.push(Arrow { to, label: self.label(classes), reads: true });
        }
        arrows
    }

    /// The classes that an edge reads.
    fn classes(&self, label: Label) -> Vec<u32> {
        let ranges = match label {
            Label::Set(set) => self.automaton.alphabet().cover(set),
            Label::Classes(first, last) => &[(first, last)],
            Label::Epsilon | Label::Test(..) => &[],
        };
        ranges.iter().flat_map(|&(first, last)| first..=last).collect()
    }

    /// The text on an edge that reads nothing.
    fn silent_label(&self, label: Label) -> Option<String> {
        match label {
            Label::Epsilon => Some("ε".to_owned()),
            Label::Test(condition, holds) => Some(self.labels.test(condition, holds)),
            Label::Set(_) | Label::Classes(..) => None,
        }
    }

    fn label(&mut self, classes: Vec<u32>) -> String {
        let alphabet = self.automaton.alphabet();
        let label = self.known.entry(classes).or_insert_with_key(|classes| {
            let mut ranges = Vec::new();
            for &class in classes {
                ranges.extend_from_slice(alphabet.members(ClassId(class)).ranges());
            }
            self.labels.set(&SymbolSet::from_ranges(ranges), alphabet.encoding())
        });
        label.clone()
    }

    /// The lines inside a state's node.
    fn caption(&self, state: usize) -> String {
        let row = &self.graph.rows[state];
        let mut text = state.to_string();
        for line in [subset(row, MOST_MEMBERS), self.accepts(row)] {
            if !line.is_empty() {
                text += &format!("\n{line}");
            }
        }
        text
    }

    fn accepts(&self, row: &Row) -> String {
        let Some(rule) = row.accept else { return String::new() };
        let rule = &self.automaton.rules()[rule.index()];
        let name = rule.name.replace(char::is_control, " ") + if rule.more { ", more" } else { "" };
        match &rule.mode_change {
            Some(ModeChange::Push(mode)) => format!("{name}, push {mode}"),
            Some(ModeChange::Goto(mode)) => format!("{name}, goto {mode}"),
            Some(ModeChange::Pop) => format!("{name}, pop"),
            Some(ModeChange::PopIfAny) => format!("{name}, pop if any"),
            None => name,
        }
    }

    fn start_caption(&self, state: usize) -> String {
        if self.graph.starts.len() > 1 { self.starts(state) } else { "start".to_owned() }
    }

    /// The modes that start at a state, if the grammar has several.
    fn starts(&self, state: usize) -> String {
        let mut modes = Vec::new();
        for (&start, name) in self.graph.starts.iter().zip(&self.automaton.modes.names) {
            if start == state && self.graph.starts.len() > 1 {
                modes.push(name.as_str());
            }
        }
        modes.join(", ")
    }
}

/// Rows of cells, with their columns lined up.
pub(super) fn aligned(table: &[Vec<String>]) -> String {
    let mut widths = vec![0; table[0].len()];
    for line in table {
        line.iter().zip(&mut widths).for_each(|(cell, most)| *most = columns(cell).max(*most));
    }
    let mut text = String::new();
    for line in table {
        for (cell, width) in line.iter().zip(&widths) {
            text += cell;
            text += &" ".repeat(width + 2 - columns(cell));
        }
        text.truncate(text.trim_end().len());
        text.push('\n');
    }
    text
}

/// Leaves out a column with nothing in it.
fn add_column(table: &mut [Vec<String>], header: &str, cell: &dyn Fn(usize) -> String) {
    let cells: Vec<_> = (0..table.len() - 1).map(cell).collect();
    if cells.iter().any(|cell| !cell.is_empty()) {
        table[0].push(header.to_owned());
        table[1..].iter_mut().zip(cells).for_each(|(line, cell)| line.push(cell));
    }
}

fn subset(row: &Row, most: usize) -> String {
    if row.subset.is_empty() { String::new() } else { format!("{{{}}}", list(&row.subset, most)) }
}

fn list(states: &[usize], most: usize) -> String {
    let shown: Vec<_> = states.iter().take(most).map(usize::to_string).collect();
    shown.join(",") + if states.len() > most { ",…" } else { "" }
}
