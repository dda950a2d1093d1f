//! The automata of all modes and look-aheads as one table, in terms of bytes and characters.

use lexer_core::internal::{
    Alphabet, ClassId, Condition, Dfa, Look, State, SymbolSet, VecMap, sort_by,
};
use lexer_core::{Encoding, RuleId};

use super::actions::Action;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct RowId(pub usize);

/// A set of characters outside ASCII, in [`Table::wide_sets`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct WideId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Question {
    Look(Look),
    /// The start of a look-ahead.
    Ahead(RowId),
}

#[derive(Clone, Debug, Default)]
pub struct Row {
    /// For a test: what it asks, and the rows for "yes" and "no". It has no edges then.
    pub test: Option<(Question, RowId, RowId)>,
    pub accept: Option<(RuleId, Action)>,
    /// Edges on one byte: ASCII, or any byte in a byte lexer.
    pub narrow: Vec<(SymbolSet, RowId)>,
    /// Edges on other characters. The first that fits is taken.
    pub wide: Vec<(WideId, RowId)>,
    /// Whether a scan can go round a cycle through here, and then roll back.
    pub rolls_back: bool,
    /// Whether U+017F or U+212A can continue a lifted keyword from here.
    pub meets_wide_keyword: bool,
}

impl Row {
    pub fn is_closed(&self) -> bool {
        self.test.is_none() && self.narrow.is_empty() && self.wide.is_empty()
    }

    pub fn action(&self) -> Option<Action> {
        self.accept.map(|(_, action)| action)
    }

    /// Where an edge on one byte leads.
    pub fn next(&self, byte: u8) -> Option<RowId> {
        self.narrow.iter().find(|edge| edge.0.contains(byte.into())).map(|edge| edge.1)
    }

    /// A row may be listed twice: once for bytes, once for other characters.
    pub fn successors(&self) -> impl Iterator<Item = RowId> {
        let tested = self.test.into_iter().flat_map(|(_, yes, no)| [yes, no]);
        tested
            .chain(self.narrow.iter().map(|edge| edge.1))
            .chain(self.wide.iter().map(|edge| edge.1))
    }
}

pub struct Table {
    pub encoding: Encoding,
    pub rows: Vec<Row>,
    /// Each mode's start.
    pub starts: Vec<RowId>,
    pub wide_sets: Vec<SymbolSet>,
    aheads: Vec<RowId>,
    /// Each class's bytes, and its other characters.
    parts: Vec<(SymbolSet, SymbolSet)>,
    wide_by_classes: VecMap<Vec<ClassId>, WideId>,
}

impl std::ops::Index<RowId> for Table {
    type Output = Row;

    fn index(&self, row: RowId) -> &Row {
        &self.rows[row.0]
    }
}

impl Table {
    pub fn new(alphabet: &Alphabet, encoding: Encoding, aheads: &[Dfa]) -> Self {
        let last_narrow = if encoding == Encoding::Utf8 { 0x7F } else { 0xFF };
        let split = |class| {
            let members = alphabet.members(class);
            (members.within(0, last_narrow), members.within(last_narrow + 1, char::MAX.into()))
        };
        let mut table = Self {
            encoding,
            rows: Vec::new(),
            starts: Vec::new(),
            wide_sets: Vec::new(),
            aheads: Vec::new(),
            parts: alphabet.classes().map(split).collect(),
            wide_by_classes: VecMap::default(),
        };
        for dfa in aheads {
            let start = table.add(dfa, |_| Action(0));
            table.aheads.push(start);
        }
        table
    }

    /// Appends the rows of `dfa`, and returns its start.
    pub fn add(&mut self, dfa: &Dfa, action: impl Fn(RuleId) -> Action) -> RowId {
        let base = self.rows.len();
        for state in &dfa.states {
            let mut row =
                Row { accept: state.accept().map(|rule| (rule, action(rule))), ..Row::default() };
            if let State::Test { condition, yes, no } = *state {
                let question = match condition {
                    Condition::Look(look) => Question::Look(look),
                    Condition::Ahead(ahead) => Question::Ahead(self.aheads[ahead.index()]),
                    _ => unreachable!("no attribute gives a rule such a condition"),
                };
                row.test = Some((question, RowId(base + yes.index()), RowId(base + no.index())));
            }
            let mut by_target: VecMap<RowId, Vec<ClassId>> = VecMap::default();
            for edge in state.edges() {
                let classes = (edge.first.index()..=edge.last.index()).map(ClassId::new);
                by_target.get_or_insert(RowId(base + edge.to.index()), Vec::new()).extend(classes);
            }
            self.add_edges(&mut row, by_target);
            self.rows.push(row);
        }
        RowId(base + dfa.start.index())
    }

    fn add_edges(&mut self, row: &mut Row, by_target: VecMap<RowId, Vec<ClassId>>) {
        let mut wide = Vec::new();
        for (target, mut classes) in by_target.into_entries() {
            let bytes = SymbolSet::from_ranges(
                classes.iter().flat_map(|class| self.parts[class.index()].0.ranges()).copied(),
            );
            row.narrow.extend((!bytes.is_empty()).then_some((bytes, target)));
            classes.retain(|class| !self.parts[class.index()].1.is_empty());
            let ranges: usize =
                classes.iter().map(|class| self.parts[class.index()].1.ranges().len()).sum();
            wide.extend((!classes.is_empty()).then_some((classes, target, ranges)));
        }
        // The most intricate set comes last and takes in the others. "Any letter but я" and "any
        // letter but ю" are then both "any letter", and share one function.
        sort_by(&mut wide, |a, b| a.2.cmp(&b.2));
        let mut all: Vec<ClassId> =
            wide.iter().flat_map(|(classes, ..)| classes).copied().collect();
        sort_by(&mut all, Ord::cmp);
        if let Some(last) = wide.last_mut() {
            last.0 = all;
        }
        for (classes, target, _) in wide {
            let id = self.wide_by_classes.get(&classes).copied().unwrap_or_else(|| {
                let ranges =
                    classes.iter().flat_map(|class| self.parts[class.index()].1.ranges()).copied();
                self.wide_sets.push(SymbolSet::from_ranges(ranges));
                WideId(self.wide_sets.len() - 1)
            });
            self.wide_by_classes.get_or_insert(classes, id);
            row.wide.push((id, target));
        }
    }

    pub fn wide_id(&mut self, set: SymbolSet) -> WideId {
        WideId(self.wide_sets.iter().position(|known| *known == set).unwrap_or_else(|| {
            self.wide_sets.push(set);
            self.wide_sets.len() - 1
        }))
    }

    /// Whether the set has every character outside ASCII.
    pub fn is_everything(&self, set: WideId) -> bool {
        self.wide_sets[set.0].ranges() == [(0x80, char::MAX.into())]
    }
}
