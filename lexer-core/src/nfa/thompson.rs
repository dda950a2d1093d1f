//! Thompson's construction: expressions to one ε-NFA of all rules.
//!
//! It works from the top down, with a list of tasks in place of recursion. A task says "make the
//! node `at` match this expression and go on to `next`". For `ab`, that is a fresh node `m` and
//! the tasks `(a, at, m)` and `(b, m, next)`.

use super::condition::{AheadId, BehindId, Condition};
use super::nodes::{Decoders, Direction, Nfa, Node, NodeId, SetId};
use super::store::{Full, Store};
use crate::grammar::{Conditions, Encoding, Grammar, Matching, RuleId};
use crate::support::graph::{reachable, reversed};
use crate::support::hash::Interner;
use crate::support::set::SymbolSet;
use crate::syntax::{Expr, ExprId, InstanceId, Linearity, Syntax, word_characters};

struct Task {
    expr: ExprId,
    at: NodeId,
    next: NodeId,
    /// An index into [`Builder::frames`], inside recursive subpatterns.
    frame: Option<usize>,
}

/// One use of a cycle of subpatterns.
struct Frame {
    cycle: usize,
    /// For each member: where it starts if right-linear, where it ends if left-linear.
    joints: Vec<NodeId>,
}

struct Builder<'a> {
    syntax: &'a Syntax,
    encoding: Encoding,
    store: Store,
    direction: Direction,
    set_of: Vec<Option<SetId>>,
    aheads: Interner<ExprId>,
    behinds: Interner<ExprId>,
    /// The ends of possessive repeats in the pattern at hand, each with its class.
    repeat_ends: Vec<(NodeId, ExprId)>,
    tasks: Vec<Task>,
    frames: Vec<Frame>,
}

/// Past `limit` nodes, the error is the rule that has the most.
pub(crate) fn thompson(
    grammar: &Grammar,
    syntax: &Syntax,
    conditions: &Conditions,
    limit: u32,
) -> Result<Nfa, RuleId> {
    let mut builder = Builder {
        syntax,
        encoding: grammar.encoding,
        store: Store {
            nfa: Nfa::default(),
            owner: RuleId::new(0),
            sets: Interner::default(),
            limit: limit as usize,
        },
        direction: Direction::Forwards,
        set_of: vec![None; syntax.exprs.len()],
        aheads: Interner::default(),
        behinds: Interner::default(),
        repeat_ends: Vec::new(),
        tasks: Vec::new(),
        frames: Vec::new(),
    };
    if builder.grammar(grammar.matching, conditions).is_err() {
        let mut sizes = vec![0; syntax.rules.len()];
        builder.store.nfa.owners.iter().for_each(|owner| sizes[owner.index()] += 1);
        return Err((0..sizes.len())
            .max_by_key(|&rule| sizes[rule])
            .map_or(builder.store.owner, RuleId::new));
    }
    let mut nfa = Nfa {
        sets: builder.store.sets.values,
        ahead_patterns: builder.aheads.values,
        behind_patterns: builder.behinds.values,
        ..builder.store.nfa
    };
    nfa.trim();
    Ok(nfa)
}

impl Builder<'_> {
    fn grammar(&mut self, matching: Matching, conditions: &Conditions) -> Result<(), Full> {
        let (mut ahead_owners, mut behind_owners) = (Vec::new(), Vec::new());
        for (index, &root) in self.syntax.rules.iter().enumerate() {
            self.store.owner = RuleId::new(index);
            self.rule(root, matching, conditions)?;
            ahead_owners.resize(self.aheads.values.len(), self.store.owner);
            behind_owners.resize(self.behinds.values.len(), self.store.owner);
        }
        for (index, owner) in ahead_owners.into_iter().enumerate() {
            self.store.owner = owner;
            let start = self.pattern(self.aheads.values[index], true)?;
            self.store.nfa.aheads.push(start);
        }
        self.direction = Direction::Backwards;
        for (index, owner) in behind_owners.into_iter().enumerate() {
            self.store.owner = owner;
            let start = self.pattern(self.behinds.values[index], true)?;
            self.store.nfa.behinds.push(start);
        }
        let needs_decoders = |node: &Node| match node {
            Node::Test { condition: Condition::Look(look), .. } => look.is_unicode(),
            _ => false,
        };
        if self.encoding == Encoding::Bytes {
            if let Some(node) = self.store.nfa.nodes.iter().position(needs_decoders) {
                self.store.owner = self.store.nfa.owners[node];
                let character = self.decoder(&SymbolSet::range(0, char::MAX.into()))?;
                let word = self.decoder(&word_characters())?;
                self.store.nfa.decoders = Some(Decoders { character, word });
            }
        }
        Ok(())
    }

    fn rule(
        &mut self,
        root: Option<ExprId>,
        matching: Matching,
        conditions: &Conditions,
    ) -> Result<(), Full> {
        let index = self.store.owner.index();
        let (mut plain_start, mut start, mut closer) = (None, None, None);
        if let Some(root) = root {
            let plain = *plain_start.insert(self.pattern(root, true)?);
            start = Some(self.store.conditional(plain, &conditions.of_rule[index])?);
            if let Some([head, tail]) =
                self.syntax.closers[index].as_ref().map(|closer| closer.parts)
            {
                closer = Some([self.pattern(head, false)?, self.pattern(tail, true)?]);
            }
        }
        let is_lazy = root.is_some_and(|root| self.syntax.facts[root.index()].lazy);
        let nfa = &mut self.store.nfa;
        nfa.plain_starts.push(plain_start);
        nfa.starts.push(start);
        nfa.closers.push(closer);
        nfa.ordered.push(is_lazy || matching == Matching::First);
        Ok(())
    }

    fn decoder(&mut self, set: &SymbolSet) -> Result<AheadId, Full> {
        let accept = self.store.add(Node::Accept)?;
        let start = self.store.utf8(set, Direction::Forwards, accept)?;
        self.store.nfa.aheads.push(start);
        Ok(AheadId::new(self.store.nfa.aheads.len() - 1))
    }

    /// `ends_match` says whether nothing has to match after it.
    fn pattern(&mut self, expr: ExprId, ends_match: bool) -> Result<NodeId, Full> {
        let accept = self.store.add(Node::Accept)?;
        let start = self.schedule(expr, accept, None)?;
        while let Some(task) = self.tasks.pop() {
            self.store.nfa.nodes[task.at.index()] = self.expand(&task)?;
        }
        // The last first, since whether one needs its test depends on those after it.
        while let Some((node, class)) = self.repeat_ends.pop() {
            self.store.nfa.nodes[node.index()] = self.repeat_end(node, class, ends_match);
        }
        Ok(start)
    }

    fn repeat_end(&mut self, node: NodeId, body: ExprId, ends_match: bool) -> Node {
        let next = self.store.nfa.nodes[node.index()].targets()[0];
        let class = self.syntax.class(body).expect("only a class is repeated possessively");
        let first =
            if self.encoding == Encoding::Bytes { class.first_bytes() } else { class.symbols };
        if !self.store.may_give_back(&first, next, ends_match) {
            return Node::Split(vec![next]);
        }
        Node::Test {
            condition: Condition::Ahead(AheadId::new(self.aheads.intern(body))),
            holds: false,
            next,
        }
    }

    fn fresh(&mut self) -> Result<NodeId, Full> {
        self.store.add(Node::Split(Vec::new()))
    }

    /// A node that will match `expr` and go on to `next`.
    fn schedule(
        &mut self,
        expr: ExprId,
        next: NodeId,
        frame: Option<usize>,
    ) -> Result<NodeId, Full> {
        let at = self.fresh()?;
        self.tasks.push(Task { expr, at, next, frame });
        Ok(at)
    }

    fn link(&mut self, from: NodeId, to: NodeId) {
        if let Node::Split(targets) = &mut self.store.nfa.nodes[from.index()] {
            targets.push(to);
        }
    }

    fn expand(&mut self, task: &Task) -> Result<Node, Full> {
        let &Task { expr, next, frame, .. } = task;
        Ok(match self.syntax.exprs[expr.index()] {
            Expr::Chars(ref set)
                if self.encoding == Encoding::Bytes
                    && set.ranges().last().is_some_and(|r| r.1 > 0x7F) =>
            {
                Node::Split(vec![self.store.utf8(set, self.direction, next)?])
            }
            Expr::Chars(ref set) | Expr::Bytes(ref set) => {
                let known = &mut self.set_of[expr.index()];
                Node::Step { set: *known.get_or_insert_with(|| self.store.set(set.clone())), next }
            }
            Expr::Look(look) => {
                if !self.store.nfa.looks.contains(&look) {
                    self.store.nfa.looks.push(look);
                }
                Node::Test { condition: Condition::Look(look), holds: true, next }
            }
            Expr::Ahead { body, holds } => Node::Test {
                condition: Condition::Ahead(AheadId::new(self.aheads.intern(body))),
                holds,
                next,
            },
            Expr::Behind { body, holds } => Node::Test {
                condition: Condition::Behind(BehindId::new(self.behinds.intern(body))),
                holds,
                next,
            },
            Expr::Exhausted(class) => {
                // It counts as some test until `repeat_end` knows which, if any.
                self.repeat_ends.push((task.at, class));
                Node::Test { condition: Condition::Ahead(AheadId::new(0)), holds: false, next }
            }
            Expr::Tag(tag) => {
                self.store.nfa.tags.insert(task.at, tag);
                Node::Split(vec![next])
            }
            Expr::BackReference => unreachable!("its pattern was cut in parts"),
            Expr::Concat(ref items) if self.direction == Direction::Backwards => Node::Split(vec![
                items.iter().try_fold(next, |next, &item| self.schedule(item, next, frame))?,
            ]),
            Expr::Concat(ref items) => Node::Split(vec![
                items.iter().try_rfold(next, |next, &item| self.schedule(item, next, frame))?,
            ]),
            Expr::Either(ref items) => Node::Split(
                items
                    .iter()
                    .map(|&item| self.schedule(item, next, frame))
                    .collect::<Result<_, _>>()?,
            ),
            Expr::Repeat { body, min, max, greedy } => {
                Node::Split(vec![self.repeat(task, body, min, max, greedy)?])
            }
            Expr::Call(callee) => self.call(task, callee)?,
        })
    }

    fn repeat(
        &mut self,
        task: &Task,
        body: ExprId,
        min: u32,
        max: Option<u32>,
        greedy: bool,
    ) -> Result<NodeId, Full> {
        let choice = |again| {
            Node::Split(if greedy { vec![again, task.next] } else { vec![task.next, again] })
        };
        let mut start = task.next;
        let mut copies = min;
        if let Some(max) = max {
            for _ in min..max {
                let again = self.schedule(body, start, task.frame)?;
                start = self.store.add(choice(again))?;
            }
        } else {
            let round = self.fresh()?;
            let again = self.schedule(body, round, task.frame)?;
            self.store.nfa.nodes[round.index()] = choice(again);
            copies = min.saturating_sub(1);
            start = match (min, self.syntax.facts[body.index()].shortest) {
                // `(x+)?` rather than a plain loop, which would lose the preference for an empty `x`.
                (0, 0) => self.store.add(choice(again))?,
                (0, _) => round,
                _ => again,
            };
        }
        (0..copies).try_fold(start, |next, _| self.schedule(body, next, task.frame))
    }

    fn call(&mut self, task: &Task, callee: InstanceId) -> Result<Node, Full> {
        let syntax = self.syntax;
        let body_of = |id: InstanceId| {
            syntax.instances[id.index()].body.expect("a rule with a broken callee is left out")
        };
        let Some(index) = syntax.instances[callee.index()].cycle else {
            return Ok(Node::Split(vec![self.schedule(body_of(callee), task.next, None)?]));
        };
        let cycle = &syntax.cycles[index];
        let mut starts = Vec::new();
        let frame = match task.frame {
            Some(frame) if self.frames[frame].cycle == index => frame,
            _ => {
                let frame = self.frames.len();
                let mut joints = Vec::new();
                for &member in &cycle.members {
                    let end =
                        if cycle.linearity == Linearity::Left { self.fresh()? } else { task.next };
                    let start = self.schedule(body_of(member), end, Some(frame))?;
                    starts.push(start);
                    joints.push(if cycle.linearity == Linearity::Left { end } else { start });
                }
                self.frames.push(Frame { cycle: index, joints });
                frame
            }
        };
        let joint =
            self.frames[frame].joints[cycle.members.partition_point(|&member| member < callee)];
        Ok(Node::Split(match cycle.linearity {
            Linearity::Right => vec![joint],
            // What follows the call runs whenever the callee ends. The call itself leads nowhere,
            // except that one from outside starts every member.
            Linearity::Left => {
                self.link(joint, task.next);
                starts
            }
        }))
    }
}

impl Nfa {
    /// Cuts the nodes that lead to no match, so that an error ends where no rule can go on.
    fn trim(&mut self) {
        let successors = |node: &Node| match node {
            Node::Step { set, .. } if self.sets[set.index()].is_empty() => Vec::new(),
            _ => node.targets().iter().map(|target| target.index()).collect(),
        };
        let graph: Vec<_> = self.nodes.iter().map(successors).collect();
        let ends = (0..graph.len()).filter(|&node| matches!(self.nodes[node], Node::Accept));
        let live = reachable(&reversed(&graph), ends);
        for (node, _) in self.nodes.iter_mut().zip(live).filter(|(_, live)| !live) {
            *node = Node::Split(Vec::new());
        }
    }
}
