//! `nullable`, `firstpos`, `lastpos` and `followpos`.
//!
//! Each character or class in a pattern is a *position*, and so is the mark `#` at each rule's end.
//! In `(a|b)*abb#`, the first `a` is position 1, and 1, 2 or 3 can follow it. The three other
//! functions are worked out from the leaves up, and only a sequence and a loop add to `followpos`.

use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

use crate::grammar::{Encoding, RuleId};
use crate::nfa::SetId;
use crate::support::budget::Budget;
use crate::support::hash::Interner;
use crate::support::set::SymbolSet;
use crate::syntax::{Expr, ExprId, Syntax};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Leaf {
    Symbol(SetId),
    End(RuleId),
}

/// The three functions of an expression. Positions count from 1, and lists of them are sorted.
#[derive(Clone, Debug, Default)]
pub(super) struct Functions {
    pub nullable: bool,
    pub first: Vec<usize>,
    pub last: Vec<usize>,
}

pub(super) enum Obstacle {
    TooLarge,
    Recursion,
}

/// The expression in postfix order, so that nothing recurses.
enum Step {
    Expr(ExprId),
    Symbol(SymbolSet),
    Sequence(usize),
    Choice(usize),
    Optional,
    Loop,
}

pub(super) struct Builder<'a> {
    syntax: &'a Syntax,
    encoding: Encoding,
    budget: Budget,
    pub sets: Interner<SymbolSet>,
    /// Each position with its `followpos`, which is not yet sorted.
    pub positions: Vec<(Leaf, Vec<usize>)>,
}

impl<'a> Builder<'a> {
    pub fn new(syntax: &'a Syntax, encoding: Encoding, budget: Budget) -> Self {
        Self { syntax, encoding, budget, sets: Interner::default(), positions: Vec::new() }
    }

    /// The functions of a rule's pattern, and the position of its end.
    pub fn rule(&mut self, rule: RuleId, root: ExprId) -> Result<(Functions, usize), Obstacle> {
        let (mut steps, mut operands) = (vec![Step::Expr(root)], Vec::<Functions>::new());
        while let Some(step) = steps.pop() {
            let mut take = |count: usize| operands.split_off(operands.len() - count);
            let result = match step {
                Step::Expr(expr) => {
                    steps.extend(self.steps(expr)?.into_iter().rev());
                    continue;
                }
                Step::Symbol(set) => {
                    let set = SetId::new(self.sets.intern(set));
                    let only = vec![self.add(Leaf::Symbol(set))];
                    Functions { nullable: false, first: only.clone(), last: only }
                }
                Step::Sequence(count) => {
                    let empty = Functions { nullable: true, ..Functions::default() };
                    take(count).into_iter().try_fold(empty, |head, tail| self.join(head, tail))?
                }
                Step::Choice(count) => take(count).into_iter().fold(Functions::default(), either),
                Step::Optional => Functions { nullable: true, ..take(1).remove(0) },
                Step::Loop => {
                    let body = take(1).remove(0);
                    self.follow(&body.last, &body.first)?;
                    body
                }
            };
            operands.push(result);
        }
        let (pattern, end) = (operands.remove(0), self.add(Leaf::End(rule)));
        self.follow(&pattern.last, &[end])?;
        Ok((pattern, end))
    }

    fn add(&mut self, leaf: Leaf) -> usize {
        self.positions.push((leaf, Vec::new()));
        self.positions.len()
    }

    fn follow(&mut self, last: &[usize], first: &[usize]) -> Result<(), Obstacle> {
        self.budget.spend(0, last.len() * first.len()).map_err(|_| Obstacle::TooLarge)?;
        last.iter().for_each(|position| self.positions[position - 1].1.extend(first));
        Ok(())
    }

    fn join(&mut self, mut head: Functions, tail: Functions) -> Result<Functions, Obstacle> {
        self.follow(&head.last, &tail.first)?;
        if head.nullable {
            head.first.extend(tail.first);
        }
        if !tail.nullable {
            head.last.clear();
        }
        head.last.extend(tail.last);
        Ok(Functions { nullable: head.nullable && tail.nullable, ..head })
    }

    fn steps(&self, expr: ExprId) -> Result<Vec<Step>, Obstacle> {
        let all =
            |items: &[ExprId], last| items.iter().copied().map(Step::Expr).chain([last]).collect();
        Ok(match self.syntax.exprs[expr.index()] {
            Expr::Chars(ref set)
                if self.encoding == Encoding::Bytes && !set.within(0x80, u32::MAX).is_empty() =>
            {
                in_utf8(set)
            }
            Expr::Chars(ref set) | Expr::Bytes(ref set) => vec![Step::Symbol(set.clone())],
            Expr::Concat(ref items) => all(items, Step::Sequence(items.len())),
            Expr::Either(ref items) => all(items, Step::Choice(items.len())),
            Expr::Repeat { body, min, max, .. } => {
                repeat(body, min as usize, max.map(|it| it as usize))
            }
            Expr::Call(callee) => {
                let callee = &self.syntax.instances[callee.index()];
                vec![Step::Expr(
                    callee.body.filter(|_| callee.cycle.is_none()).ok_or(Obstacle::Recursion)?,
                )]
            }
            Expr::Tag(_) => vec![Step::Sequence(0)],
            // Any test that a match can pass has been refused, so this one leads nowhere.
            _ => vec![Step::Choice(0)],
        })
    }
}

fn either(mut one: Functions, other: Functions) -> Functions {
    one.first.extend(other.first);
    one.last.extend(other.last);
    Functions { nullable: one.nullable || other.nullable, ..one }
}

/// `x{2,}` is `xx+`, and `x{1,3}` is `x(xx?)?`.
fn repeat(body: ExprId, min: usize, max: Option<usize>) -> Vec<Step> {
    let mut copies = max.unwrap_or(min.max(1));
    let mut steps = Vec::from_iter((0..copies).map(|_| Step::Expr(body)));
    steps.extend(max.is_none().then_some(Step::Loop));
    while copies > min {
        steps.push(Step::Optional);
        if copies == min + 1 {
            break;
        }
        steps.push(Step::Sequence(2));
        copies -= 1;
    }
    steps.push(Step::Sequence(copies));
    steps
}

/// A class as a choice among sequences of bytes.
fn in_utf8(set: &SymbolSet) -> Vec<Step> {
    let as_char = |symbol| char::from_u32(symbol).unwrap_or('\u{D7FF}');
    let ranges = set.ranges().iter();
    let sequences = ranges.flat_map(|&(low, high)| Utf8Sequences::new(as_char(low), as_char(high)));
    let mut steps = Vec::new();
    add_bytes(&Vec::from_iter(sequences), 0, &mut steps);
    steps
}

/// The rest of sequences that share `depth` ranges. Equal heads are written once, and all last bytes
/// as one class, or `followpos` of `\w+` would have a million entries.
fn add_bytes(sequences: &[Utf8Sequence], depth: usize, steps: &mut Vec<Step>) {
    let (mut lasts, mut count) = (Vec::new(), 0);
    for group in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
        let range = group[0].as_slice()[depth];
        if group[0].len() == depth + 1 {
            lasts.push((range.start.into(), range.end.into()));
            continue;
        }
        steps.push(Step::Symbol(SymbolSet::range(range.start.into(), range.end.into())));
        add_bytes(group, depth + 1, steps);
        steps.push(Step::Sequence(2));
        count += 1;
    }
    if !lasts.is_empty() {
        steps.push(Step::Symbol(SymbolSet::from_ranges(lasts)));
        count += 1;
    }
    steps.push(Step::Choice(count));
}
