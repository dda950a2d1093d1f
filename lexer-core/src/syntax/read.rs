//! Reads every pattern of a grammar, and links the subpatterns.

use super::expr::{CloserExprs, Cycle, Expr, ExprId, Facts, Group, Instance, InstanceId, Syntax};
use super::flags::Flags;
use super::flaw::Flaw;
use super::lower::{Body, Lowering, Pool};
use super::marks::Role;
use super::parse::parse;
use super::recursion;
use crate::grammar::{
    Error, ErrorKind, Grammar, Notation, Origin, PatternWarning, Rule, RuleId, Trigger,
};
use crate::support::graph::{components, is_cycle};
use crate::support::ordered::sort_by;

pub(crate) fn read_patterns(grammar: &Grammar, errors: &mut Vec<Error>) -> Syntax {
    let mut pool = Pool::default();
    let mut rules = Vec::new();
    for (index, rule) in grammar.rules.iter().enumerate() {
        rules.push(read_rule(grammar, rule, &mut pool).unwrap_or_else(|kind| {
            errors.push(Error::in_rule(grammar, RuleId::new(index), kind));
            Body::default()
        }));
    }

    // A subpattern can be read under several sets of flags, and is still reported once.
    let mut mistakes: Vec<Option<ErrorKind>> = vec![None; grammar.subpatterns.len()];
    let mut warnings = Vec::new();
    let instances = read_subpatterns(grammar, &mut pool, &mut mistakes, &mut warnings);
    let mut syntax = Syntax {
        facts: vec![Facts::UNKNOWN; pool.exprs.values.len()],
        exprs: pool.exprs.values,
        instances: instances
            .iter()
            .map(|body| Instance { body: body.root(), cycle: None })
            .collect(),
        warnings,
        ..Syntax::default()
    };
    for (instance, flaw) in syntax.link(&instances) {
        let index = pool.instances.values[instance.index()].0;
        let kind =
            flaw.map_or(ErrorKind::Recursion, |flaw| flaw.error(&grammar.subpatterns[index].1));
        mistakes[index].get_or_insert(kind);
    }
    for (index, mistake) in mistakes.into_iter().enumerate() {
        errors.extend(mistake.map(|kind| Error::in_subpattern(grammar, index, kind)));
    }

    for (index, mut body) in rules.into_iter().enumerate() {
        let (id, Rule { name, pattern, .. }) = (RuleId::new(index), &grammar.rules[index]);
        let (root, closer) = syntax.finish_rule(&mut body).unwrap_or_else(|flaw| {
            errors.push(Error::in_rule(grammar, id, flaw.error(pattern)));
            (None, None)
        });
        syntax.rules.push(root);
        syntax.closers.push(closer);
        syntax.groups.push(body.marked.groups);
        let warn = |flaw: Flaw| flaw.warning(Origin::Rule(id), name, pattern);
        syntax.warnings.extend(body.marked.warnings.into_iter().map(warn));
    }
    sort_by(&mut syntax.warnings, |a, b| a.origin.cmp(&b.origin));
    syntax
}

fn read_rule(grammar: &Grammar, rule: &Rule, pool: &mut Pool) -> Result<Body, ErrorKind> {
    let lowering = Lowering::new(pool, grammar.encoding);
    let ignore_case = rule.ignore_case || grammar.ignore_case;
    match rule.notation {
        _ if rule.trigger != Trigger::Pattern => Ok(Body::default()),
        Notation::Literal => lowering.literal(&rule.pattern, ignore_case),
        Notation::Regex => {
            let flags = Flags::ignoring_case(ignore_case);
            lowering.regex(parse(grammar, &rule.pattern, flags, Role::Rule)?)
        }
    }
}

/// Reads every instance that is called, and then each subpattern that nothing calls.
fn read_subpatterns(
    grammar: &Grammar,
    pool: &mut Pool,
    mistakes: &mut [Option<ErrorKind>],
    warnings: &mut Vec<PatternWarning>,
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
        let (name, pattern) = &grammar.subpatterns[index];
        let mut body = parse(grammar, pattern, flags, Role::Subpattern)
            .and_then(|parsed| Lowering::new(pool, grammar.encoding).regex(parsed))
            .unwrap_or_else(|kind| {
                mistakes[index].get_or_insert(kind);
                Body::default()
            });
        if !std::mem::replace(&mut is_read[index], true) {
            let warn = |flaw: Flaw| flaw.warning(Origin::Subpattern(index), name, pattern);
            warnings.extend(std::mem::take(&mut body.marked.warnings).into_iter().map(warn));
        }
        bodies.push(body);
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

    /// Checks a rule, and gives its pattern, or its opener and closer.
    fn finish_rule(
        &mut self,
        body: &mut Body,
    ) -> Result<(Option<ExprId>, Option<CloserExprs>), Flaw> {
        self.learn(body);
        self.check_marks(body)?;
        let Some(root) = body.root().filter(|root| !self.facts[root.index()].broken) else {
            return Ok((None, None));
        };
        self.find_required(root, &mut body.marked.groups);
        let Some((name, span)) = &body.marked.back_reference else { return Ok((Some(root), None)) };
        let (opener, closer) = self.cut(root, &body.marked.groups, name, span)?;
        Ok((Some(opener), Some(closer)))
    }

    /// Finds the groups that take part in every match.
    fn find_required(&self, root: ExprId, groups: &mut [Group]) {
        let mut stack = if groups.is_empty() { Vec::new() } else { vec![root] };
        while let Some(expr) = stack.pop() {
            match self.exprs[expr.index()] {
                Expr::Concat(ref items) => stack.extend(items),
                Expr::Repeat { body, min: 1.., .. } => stack.push(body),
                Expr::Tag(tag) => groups[tag.group()].optional = false,
                _ => {}
            }
        }
    }

    /// Finds the cycles and the facts of all instances. Returns those with a mistake, which is
    /// `None` for one member of each cycle that is not regular.
    fn link(&mut self, bodies: &[Body]) -> Vec<(InstanceId, Option<Flaw>)> {
        let callee = |part: &ExprId| match self.exprs[part.index()] {
            Expr::Call(callee) => Some(callee.index()),
            _ => None,
        };
        let calls: Vec<Vec<usize>> =
            bodies.iter().map(|body| body.parts.iter().filter_map(callee).collect()).collect();
        let mut mistakes = Vec::new();
        for component in components(&calls) {
            if is_cycle(&calls, &component) {
                let mut members: Vec<_> =
                    component.iter().map(|&member| InstanceId::new(member)).collect();
                sort_by(&mut members, Ord::cmp);
                let roots: Vec<_> =
                    component.iter().filter_map(|&member| bodies[member].root()).collect();
                let Some(linearity) = recursion::linearity(&self.exprs, &members, &roots) else {
                    component.iter().for_each(|&member| self.instances[member].body = None);
                    mistakes.push((members[0], None));
                    continue;
                };
                component
                    .iter()
                    .for_each(|&member| self.instances[member].cycle = Some(self.cycles.len()));
                self.cycles.push(Cycle { members, linearity });
            }
            while component.iter().filter(|&&member| self.learn(&bodies[member])).count() > 0 {}
            let flawed = |&member: &usize| Some((member, self.check_marks(&bodies[member]).err()?));
            if let Some((member, flaw)) = component.iter().find_map(flawed) {
                component.iter().for_each(|&member| self.instances[member].body = None);
                mistakes.push((InstanceId::new(member), Some(flaw)));
            }
        }
        mistakes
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
}
