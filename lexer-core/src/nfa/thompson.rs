//! Thompson's construction: expressions to one ε-NFA of all rules.
//!
//! It works from the top down, with a list of tasks in place of recursion. A task says "make the
//! node `at` match this expression and go on to `next`". For `ab`, that is a fresh node `m` and
//! the tasks `(a, at, m)` and `(b, m, next)`.

use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

use super::condition::{AheadId, Condition};
use super::nodes::{Decoders, Nfa, Node, NodeId, SetId};
use crate::grammar::{Conditions, Encoding, Grammar, Matching, Requirement, RuleId};
use crate::support::graph::{reachable, reversed};
use crate::support::hash::{Interner, Map};
use crate::support::ordered::sort_by;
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

struct Full;

struct Builder<'a> {
    syntax: &'a Syntax,
    encoding: Encoding,
    limit: usize,
    nfa: Nfa,
    owner: RuleId,
    sets: Interner<SymbolSet>,
    set_of: Vec<Option<SetId>>,
    aheads: Interner<ExprId>,
    ahead_owners: Vec<RuleId>,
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
        limit: limit as usize,
        nfa: Nfa::default(),
        owner: RuleId::new(0),
        sets: Interner::default(),
        set_of: vec![None; syntax.exprs.len()],
        aheads: Interner::default(),
        ahead_owners: Vec::new(),
        tasks: Vec::new(),
        frames: Vec::new(),
    };
    if builder.grammar(grammar.matching, conditions).is_err() {
        let mut sizes = vec![0; syntax.rules.len()];
        builder.nfa.owners.iter().for_each(|owner| sizes[owner.index()] += 1);
        return Err((0..sizes.len())
            .max_by_key(|&rule| sizes[rule])
            .map_or(builder.owner, RuleId::new));
    }
    let mut nfa =
        Nfa { sets: builder.sets.values, ahead_patterns: builder.aheads.values, ..builder.nfa };
    nfa.trim();
    Ok(nfa)
}

impl Builder<'_> {
    fn grammar(&mut self, matching: Matching, conditions: &Conditions) -> Result<(), Full> {
        for (index, &root) in self.syntax.rules.iter().enumerate() {
            self.owner = RuleId::new(index);
            let start = root.map(|root| self.pattern(root)).transpose()?;
            self.nfa.plain_starts.push(start);
            let start = start
                .map(|start| self.conditional(start, &conditions.of_rule[index]))
                .transpose()?;
            self.nfa.starts.push(start);
            let is_lazy = root.is_some_and(|root| self.syntax.facts[root.index()].lazy);
            self.nfa.ordered.push(is_lazy || matching == Matching::First);
            self.ahead_owners.resize(self.aheads.values.len(), self.owner);
        }
        for index in 0..self.ahead_owners.len() {
            self.owner = self.ahead_owners[index];
            let start = self.pattern(self.aheads.values[index])?;
            self.nfa.aheads.push(start);
        }
        let needs_decoders = |node: &Node| match node {
            Node::Test { condition: Condition::Look(look), .. } => look.is_unicode(),
            _ => false,
        };
        if self.encoding == Encoding::Bytes {
            if let Some(node) = self.nfa.nodes.iter().position(needs_decoders) {
                self.owner = self.nfa.owners[node];
                let character = self.decoder(&SymbolSet::range(0, char::MAX.into()))?;
                let word = self.decoder(&word_characters())?;
                self.nfa.decoders = Some(Decoders { character, word });
            }
        }
        Ok(())
    }

    /// Copies the nodes up to the first symbol, and puts the rule's tests right after it. So they
    /// are asked only where the rule could match, and no later state depends on the context.
    fn conditional(
        &mut self,
        start: NodeId,
        requirements: &[(Requirement, bool)],
    ) -> Result<NodeId, Full> {
        if requirements.is_empty() {
            return Ok(start);
        }
        let first = self.nfa.nodes.len();
        let mut originals = Interner::default();
        originals.intern(start.index());
        while let Some(&original) = originals.values.get(self.nfa.nodes.len() - first) {
            let mut node = self.nfa.nodes[original].clone();
            let silent = match &mut node {
                Node::Split(targets) => &mut targets[..],
                Node::Test { next, .. } => std::slice::from_mut(next),
                Node::Step { .. } | Node::Accept => &mut [],
            };
            silent
                .iter_mut()
                .for_each(|to| *to = NodeId::new(first + originals.intern(to.index())));
            self.add(node)?;
        }
        for copy in first..self.nfa.nodes.len() {
            let Node::Step { set, mut next } = self.nfa.nodes[copy] else { continue };
            for &(requirement, holds) in requirements.iter().rev() {
                next = self.add(Node::Test { condition: requirement.into(), holds, next })?;
            }
            self.nfa.nodes[copy] = Node::Step { set, next };
        }
        Ok(NodeId::new(first))
    }

    fn decoder(&mut self, set: &SymbolSet) -> Result<AheadId, Full> {
        let accept = self.add(Node::Accept)?;
        let start = self.utf8(set, accept)?;
        self.nfa.aheads.push(start);
        Ok(AheadId::new(self.nfa.aheads.len() - 1))
    }

    fn pattern(&mut self, expr: ExprId) -> Result<NodeId, Full> {
        let accept = self.add(Node::Accept)?;
        let start = self.schedule(expr, accept, None)?;
        while let Some(task) = self.tasks.pop() {
            self.nfa.nodes[task.at.index()] = self.expand(&task)?;
        }
        Ok(start)
    }

    fn add(&mut self, node: Node) -> Result<NodeId, Full> {
        if self.nfa.nodes.len() >= self.limit {
            return Err(Full);
        }
        self.nfa.nodes.push(node);
        self.nfa.owners.push(self.owner);
        Ok(NodeId::new(self.nfa.nodes.len() - 1))
    }

    fn fresh(&mut self) -> Result<NodeId, Full> {
        self.add(Node::Split(Vec::new()))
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
        if let Node::Split(targets) = &mut self.nfa.nodes[from.index()] {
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
                Node::Split(vec![self.utf8(set, next)?])
            }
            Expr::Chars(ref set) | Expr::Bytes(ref set) => {
                let known = &mut self.set_of[expr.index()];
                Node::Step {
                    set: *known.get_or_insert_with(|| SetId::new(self.sets.intern(set.clone()))),
                    next,
                }
            }
            Expr::Look(look) => {
                if !self.nfa.looks.contains(&look) {
                    self.nfa.looks.push(look);
                }
                Node::Test { condition: Condition::Look(look), holds: true, next }
            }
            Expr::Ahead { body, holds } => Node::Test {
                condition: Condition::Ahead(AheadId::new(self.aheads.intern(body))),
                holds,
                next,
            },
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
                start = self.add(choice(again))?;
            }
        } else {
            let round = self.fresh()?;
            let again = self.schedule(body, round, task.frame)?;
            self.nfa.nodes[round.index()] = choice(again);
            copies = min.saturating_sub(1);
            start = match (min, self.syntax.facts[body.index()].shortest) {
                // `(x+)?` rather than a plain loop, which would lose the preference for an empty `x`.
                (0, 0) => self.add(choice(again))?,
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

    /// The characters of `set` as sequences of bytes, with equal heads and equal tails shared.
    /// Every subset that can start such a character holds its first steps, so those must be few.
    fn utf8(&mut self, set: &SymbolSet, next: NodeId) -> Result<NodeId, Full> {
        let as_char = |symbol| char::from_u32(symbol).unwrap_or('\u{D7FF}');
        let mut sequences = Vec::new();
        for &(low, high) in set.ranges() {
            sequences.extend(Utf8Sequences::new(as_char(low), as_char(high)));
        }
        self.bytes(&sequences, 0, next, &mut Map::default())
    }

    /// A node that reads the rest of `sequences`, which are sorted and share `depth` ranges.
    fn bytes(
        &mut self,
        sequences: &[Utf8Sequence],
        depth: usize,
        next: NodeId,
        known: &mut Map<Vec<(NodeId, u32, u32)>, NodeId>,
    ) -> Result<NodeId, Full> {
        if sequences[0].len() == depth {
            return Ok(next);
        }
        let mut edges = Vec::new();
        for group in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
            let range = group[0].as_slice()[depth];
            let to = self.bytes(group, depth + 1, next, known)?;
            edges.push((to, range.start.into(), range.end.into()));
        }
        if let Some(&node) = known.get(&edges) {
            return Ok(node);
        }
        let key = edges.clone();
        sort_by(&mut edges, Ord::cmp);
        let mut steps = Vec::new();
        for group in edges.chunk_by(|a, b| a.0 == b.0) {
            let set = SymbolSet::from_ranges(group.iter().map(|edge| (edge.1, edge.2)));
            let set = SetId::new(self.sets.intern(set));
            steps.push(self.add(Node::Step { set, next: group[0].0 })?);
        }
        let node = if let [only] = steps[..] { only } else { self.add(Node::Split(steps))? };
        known.insert(key, node);
        Ok(node)
    }
}

impl Nfa {
    /// Cuts the nodes that lead to no match, so that an error ends where no rule can go on.
    fn trim(&mut self) {
        let successors = |node: &Node| match node {
            Node::Step { set, .. } if self.sets[set.index()].is_empty() => Vec::new(),
            Node::Step { next, .. } | Node::Test { next, .. } => vec![next.index()],
            Node::Split(targets) => targets.iter().map(|target| target.index()).collect(),
            Node::Accept => Vec::new(),
        };
        let graph: Vec<_> = self.nodes.iter().map(successors).collect();
        let ends = (0..graph.len()).filter(|&node| matches!(self.nodes[node], Node::Accept));
        let live = reachable(&reversed(&graph), ends);
        for (node, _) in self.nodes.iter_mut().zip(live).filter(|(_, live)| !live) {
            *node = Node::Split(Vec::new());
        }
    }
}
