//! Reads every pattern of a grammar, and links the subpatterns.

use super::expr::{Body, Cycle, Expr, ExprId, Facts, Instance, InstanceId, Syntax};
use super::lower::{Lowering, Pool};
use super::parse::{self, Flags, Role};
use super::recursion;
use crate::grammar::{Error, ErrorKind, Grammar, Notation, Rule, RuleId, Trigger};
use crate::support::graph::{components, is_cycle};
use crate::support::ordered::sort_by;

pub(crate) fn read_patterns(grammar: &Grammar, errors: &mut Vec<Error>) -> Syntax {
    let mut pool = Pool::default();
    let mut rules = Vec::new();
    for (index, rule) in grammar.rules.iter().enumerate() {
        rules.push(read_rule(grammar, rule, &mut pool).unwrap_or_else(|kind| {
            errors.push(Error::in_rule(grammar, RuleId::new(index), kind));
            Body { parts: Vec::new() }
        }));
    }

    // A subpattern can be read under several sets of flags, and is still reported once.
    let mut mistakes: Vec<Option<ErrorKind>> = vec![None; grammar.subpatterns.len()];
    let instances = read_subpatterns(grammar, &mut pool, &mut mistakes);
    let mut syntax = Syntax {
        facts: vec![Facts::UNKNOWN; pool.exprs.values.len()],
        exprs: pool.exprs.values,
        instances: instances
            .iter()
            .map(|body| Instance { body: body.root(), cycle: None })
            .collect(),
        cycles: Vec::new(),
        rules: Vec::new(),
    };
    for instance in syntax.link(&instances) {
        mistakes[pool.instances.values[instance.index()].0].get_or_insert(ErrorKind::Recursion);
    }
    for (index, mistake) in mistakes.into_iter().enumerate() {
        errors.extend(mistake.map(|kind| Error::in_subpattern(grammar, index, kind)));
    }

    for body in &rules {
        syntax.learn(body);
        let root = body.root().filter(|root| !syntax.facts[root.index()].broken);
        syntax.rules.push(root);
    }
    syntax
}

fn read_rule(grammar: &Grammar, rule: &Rule, pool: &mut Pool) -> Result<Body, ErrorKind> {
    let lowering = Lowering::new(pool, grammar.encoding);
    let ignore_case = rule.ignore_case || grammar.ignore_case;
    match rule.notation {
        _ if rule.trigger != Trigger::Pattern => Ok(Body { parts: Vec::new() }),
        Notation::Literal => lowering.literal(&rule.pattern, ignore_case),
        Notation::Regex => {
            let flags = Flags::ignoring_case(ignore_case);
            lowering.regex(&parse::parse(grammar, &rule.pattern, flags, Role::Rule)?)
        }
    }
}

/// Reads every instance that is called, and then each subpattern that nothing calls.
fn read_subpatterns(
    grammar: &Grammar,
    pool: &mut Pool,
    mistakes: &mut [Option<ErrorKind>],
) -> Vec<Body> {
    let mut bodies = Vec::new();
    let mut is_read = vec![false; grammar.subpatterns.len()];
    for (index, (name, _)) in grammar.subpatterns.iter().enumerate() {
        if grammar.subpatterns[..index].iter().any(|(earlier, _)| earlier == name) {
            mistakes[index] = Some(ErrorKind::DuplicateSubpattern);
        }
    }
    let mut unused = 0..grammar.subpatterns.len();
    loop {
        let Some(&(index, flags)) = pool.instances.values.get(bodies.len()) else {
            let Some(index) = unused.find(|&index| !is_read[index]) else { return bodies };
            pool.instances.intern((index, Flags::default()));
            continue;
        };
        is_read[index] = true;
        let body = parse::parse(grammar, &grammar.subpatterns[index].1, flags, Role::Subpattern)
            .and_then(|parsed| Lowering::new(pool, grammar.encoding).regex(&parsed));
        bodies.push(body.unwrap_or_else(|kind| {
            mistakes[index].get_or_insert(kind);
            Body { parts: Vec::new() }
        }));
    }
}

impl Syntax {
    /// Reports the rules that can match the empty string, and leaves them out.
    pub fn refuse_empty_matches(mut self, grammar: &Grammar, errors: &mut Vec<Error>) -> Self {
        for (index, root) in self.rules.iter_mut().enumerate() {
            if root.take_if(|root| self.facts[root.index()].shortest == 0).is_some() {
                errors.push(Error::in_rule(grammar, RuleId::new(index), ErrorKind::EmptyMatch));
            }
        }
        self
    }

    /// Finds the cycles and the facts of all instances. Returns one member of each cycle that is not regular.
    fn link(&mut self, bodies: &[Body]) -> Vec<InstanceId> {
        let callee = |part: &ExprId| match self.exprs[part.index()] {
            Expr::Call(callee) => Some(callee.index()),
            _ => None,
        };
        let calls: Vec<Vec<usize>> =
            bodies.iter().map(|body| body.parts.iter().filter_map(callee).collect()).collect();
        let mut irregular = Vec::new();
        for component in components(&calls) {
            if is_cycle(&calls, &component) {
                let mut members: Vec<_> =
                    component.iter().map(|&member| InstanceId::new(member)).collect();
                sort_by(&mut members, Ord::cmp);
                let roots: Vec<_> =
                    component.iter().filter_map(|&member| bodies[member].root()).collect();
                let Some(linearity) = recursion::linearity(&self.exprs, &members, &roots) else {
                    component.iter().for_each(|&member| self.instances[member].body = None);
                    irregular.push(members[0]);
                    continue;
                };
                component
                    .iter()
                    .for_each(|&member| self.instances[member].cycle = Some(self.cycles.len()));
                self.cycles.push(Cycle { members, linearity });
            }
            while component.iter().filter(|&&member| self.learn(&bodies[member])).count() > 0 {}
        }
        irregular
    }

    /// Works out the facts of a body from those of its callees, and says whether any changed.
    fn learn(&mut self, body: &Body) -> bool {
        let mut changed = false;
        for part in &body.parts {
            let facts = self.facts_of(&self.exprs[part.index()]);
            changed |= std::mem::replace(&mut self.facts[part.index()], facts) != facts;
        }
        changed
    }

    fn facts_of(&self, expr: &Expr) -> Facts {
        let leaf = |shortest| Facts { shortest, ..Facts::UNKNOWN };
        let join = |items: &[ExprId], start, combine: fn(usize, usize) -> usize| {
            items.iter().map(|item| self.facts[item.index()]).fold(leaf(start), |a, b| Facts {
                shortest: combine(a.shortest, b.shortest),
                lazy: a.lazy || b.lazy,
                broken: a.broken || b.broken,
            })
        };
        match *expr {
            Expr::Chars(_) | Expr::Bytes(_) => leaf(1),
            Expr::Look(_) => leaf(0),
            Expr::Ahead { body, .. } => {
                Facts { broken: self.facts[body.index()].broken, ..leaf(0) }
            }
            Expr::Concat(ref items) => join(items, 0, usize::saturating_add),
            Expr::Either(ref items) => join(items, usize::MAX, usize::min),
            Expr::Repeat { body, min, greedy, .. } => {
                let body = self.facts[body.index()];
                Facts {
                    shortest: body.shortest.saturating_mul(min as usize),
                    lazy: body.lazy || !greedy,
                    ..body
                }
            }
            Expr::Call(callee) => match self.instances[callee.index()].body {
                Some(body) => self.facts[body.index()],
                None => Facts { broken: true, ..Facts::UNKNOWN },
            },
        }
    }
}
