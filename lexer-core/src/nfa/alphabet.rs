//! The coarsest partition of the symbols that the rules can tell apart.
//!
//! With the rules `[a-z]+` and `if` there are four classes: `f`, `i`, the other letters, and the
//! rest. Automata have edges on classes, so `\p{L}` costs what `[a-z]` does.

use super::nodes::{Nfa, Node, SetId};
use crate::grammar::{Encoding, RuleId};
use crate::support::budget::Budget;
use crate::support::id::dense_id;
use crate::support::set::{SymbolSet, merge_ranges};
use crate::syntax::word_characters;

dense_id! {
    /// A class of symbols. Classes are numbered in the order of their lowest symbols.
    ClassId
}

/// The classes of a grammar.
#[derive(Clone, Debug)]
pub struct Alphabet {
    encoding: Encoding,
    /// The first symbol of each stretch that no set cuts, and the stretch's class.
    starts: Vec<u32>,
    stretch_classes: Vec<ClassId>,
    members: Vec<SymbolSet>,
    /// Each of the NFA's sets, as inclusive ranges of classes.
    covers: Vec<Vec<(u32, u32)>>,
}

impl Alphabet {
    /// Past the budget, the error is the rule most to blame.
    pub(crate) fn new(nfa: &Nfa, encoding: Encoding, budget: &mut Budget) -> Result<Self, RuleId> {
        let sides = sides_told_apart(nfa, encoding);
        let sets: Vec<&SymbolSet> = nfa.sets.iter().chain(&sides).collect();
        let last = encoding.last_symbol();
        let mut starts = vec![0];
        for set in &sets {
            starts.extend(
                set.ranges()
                    .iter()
                    .flat_map(|&(low, high)| [low, high + 1])
                    .filter(|&at| at <= last),
            );
        }
        starts.sort_unstable();
        starts.dedup();
        let stretches = |&(low, high): &(u32, u32)| {
            starts.partition_point(|&start| start < low)
                ..starts.partition_point(|&start| start <= high)
        };
        let spans: Vec<Vec<_>> =
            sets.iter().map(|set| set.ranges().iter().map(stretches).collect()).collect();
        // Thousands of sets that each span the others' stretches would take quadratic time.
        let costs: Vec<usize> =
            spans.iter().map(|spans| spans.iter().map(|span| span.len()).sum()).collect();
        budget.spend(0, costs.iter().sum()).map_err(|_| costliest_rule(nfa, costs))?;

        // Each set splits every block that it touches, by moving its part to a new block.
        let mut blocks = vec![0; starts.len()];
        let mut moved_to = vec![0];
        for spans in &spans {
            let first_new = moved_to.len();
            for span in spans {
                for block in &mut blocks[span.clone()] {
                    if moved_to[*block] < first_new {
                        moved_to[*block] = moved_to.len();
                        moved_to.push(0);
                    }
                    *block = moved_to[*block];
                }
            }
        }

        let mut class_of_block = vec![None; moved_to.len()];
        let mut members: Vec<Vec<(u32, u32)>> = Vec::new();
        let mut stretch_classes = Vec::with_capacity(starts.len());
        for (stretch, &block) in blocks.iter().enumerate() {
            let class = *class_of_block[block].get_or_insert_with(|| {
                members.push(Vec::new());
                ClassId::new(members.len() - 1)
            });
            members[class.index()]
                .push((starts[stretch], starts.get(stretch + 1).map_or(last, |next| next - 1)));
            stretch_classes.push(class);
        }
        let cover = |spans: &Vec<std::ops::Range<usize>>| {
            merge_ranges(
                spans
                    .iter()
                    .flat_map(|span| &stretch_classes[span.clone()])
                    .map(|class| (class.0, class.0))
                    .collect(),
            )
        };
        let covers = spans[..nfa.sets.len()].iter().map(cover).collect();
        let members = members.into_iter().map(SymbolSet::from_ranges).collect();
        Ok(Self { encoding, starts, stretch_classes, members, covers })
    }

    /// Every class.
    pub fn classes(&self) -> impl ExactSizeIterator<Item = ClassId> + use<> {
        (0..self.members.len()).map(ClassId::new)
    }

    /// The class of a symbol.
    pub fn class_of(&self, symbol: u32) -> ClassId {
        self.stretch_classes[self.starts.partition_point(|&start| start <= symbol) - 1]
    }

    /// The symbols of a class.
    pub fn members(&self, class: ClassId) -> &SymbolSet {
        &self.members[class.index()]
    }

    pub(crate) fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// The classes that make up a set, as inclusive ranges of their numbers.
    pub(crate) fn cover(&self, set: SetId) -> &[(u32, u32)] {
        &self.covers[set.index()]
    }

    /// Whether `class` is part of `set`.
    pub(crate) fn is_in(&self, class: ClassId, set: SetId) -> bool {
        self.cover(set).iter().any(|&(first, last)| (first..=last).contains(&class.0))
    }

    /// The member of a class that reads best in a message, after how badly it reads.
    pub(crate) fn example(&self, class: ClassId) -> (u8, u32) {
        let awkwardness = |symbol: u32| match char::from_u32(symbol) {
            Some('a'..='z') => 0,
            Some('0'..='9' | 'A'..='Z') => 1,
            Some('"' | '\\' | '\'') => 3,
            Some('!'..='~') => 2,
            Some(' ') => 4,
            Some('\n' | '\t') => 6,
            Some(c) if self.encoding == Encoding::Utf8 && c.escape_debug().len() == 1 => 5,
            Some(_) => 7,
            None => 8,
        };
        let ranges = self.members(class).ranges().iter().take(16);
        let candidates = ranges.flat_map(|&(low, high)| low..=high.min(low + 0xFF));
        candidates.map(|symbol| (awkwardness(symbol), symbol)).min().expect("no class is empty")
    }
}

/// The cost of a set counts against the first rule that uses it.
fn costliest_rule(nfa: &Nfa, mut costs: Vec<usize>) -> RuleId {
    let mut totals = vec![0; nfa.starts.len()];
    for (node, owner) in nfa.nodes.iter().zip(&nfa.owners) {
        if let Node::Step { set, .. } = node {
            totals[owner.index()] += std::mem::take(&mut costs[set.index()]);
        }
    }
    RuleId::new((0..totals.len()).max_by_key(|&rule| totals[rule]).unwrap_or(0))
}

/// The sets that the NFA's assertions tell apart.
fn sides_told_apart(nfa: &Nfa, encoding: Encoding) -> Vec<SymbolSet> {
    if nfa.looks.is_empty() {
        return Vec::new();
    }
    let words = word_characters();
    let mut sets =
        vec![SymbolSet::single('\n' as u32), SymbolSet::single('\r' as u32), words.within(0, 0x7F)];
    if nfa.looks.iter().any(|look| look.is_unicode()) {
        match encoding {
            Encoding::Utf8 => sets.push(words),
            Encoding::Bytes => sets.extend([
                SymbolSet::range(0x80, 0xBF),
                SymbolSet::range(0xC2, 0xF4),
                SymbolSet::range(0, 0x7F),
            ]),
        }
    }
    sets
}
