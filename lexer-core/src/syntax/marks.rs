//! Carries what the HIR has no word for through `regex-syntax`'s translation.
//!
//! Each subpattern, look-around, named group, back-reference and possessive repeat becomes a
//! capture, whose index says which [`Mark`] it stands for.

use std::ops::Range;

use regex_syntax::ast::{
    self, Ast, ClassSet, ClassSetItem, GroupKind, RepetitionKind, RepetitionRange,
};

use super::expr::Group;
use super::extensions::{Extension, Kind, ONE_GROUP_EACH, key, name_length};
use super::flags::Flags;
use super::flaw::{Flaw, offsets};
use crate::grammar::{Grammar, Matching};
use crate::support::suggest::nearest;

/// Whose pattern it is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Rule,
    Subpattern,
}

#[derive(Clone, Copy)]
pub(super) enum Mark {
    /// Only its contents count.
    Plain,
    Call {
        subpattern: usize,
        flags: Flags,
    },
    /// An index into [`Marked::groups`].
    Group(usize),
    BackReference,
    /// `is_last` if it ends a top-level alternative of a rule.
    Ahead {
        holds: bool,
        is_last: bool,
    },
    Behind {
        holds: bool,
    },
    /// It holds what is repeated.
    Possessive {
        min: u32,
        max: Option<u32>,
    },
}

#[derive(Default)]
pub(super) struct Marked {
    /// Each with its place in the text.
    pub marks: Vec<(Mark, Range<usize>)>,
    pub groups: Vec<Group>,
    /// The name in `\k<name>`, and the place of the whole.
    pub back_reference: Option<(String, Range<usize>)>,
    pub warnings: Vec<Flaw>,
}

/// Where a part stands in its pattern.
#[derive(Clone, Copy, Default)]
struct Position {
    /// Whether nothing is read before it in a top-level alternative of a rule.
    is_first: bool,
    /// Whether it ends a top-level alternative of a rule.
    is_last: bool,
    in_look_around: bool,
}

enum Step<'a> {
    Enter(&'a mut Ast, Position),
    /// Leaves a group, and goes back to these flags.
    Leave(Flags),
}

struct Marker<'a> {
    grammar: &'a Grammar,
    text: &'a str,
    role: Role,
    extensions: &'a [Extension],
    flags: Flags,
    marked: Marked,
}

pub(super) fn mark(
    grammar: &Grammar,
    text: &str,
    ast: &mut Ast,
    extensions: &[Extension],
    flags: Flags,
    role: Role,
) -> Result<Marked, Flaw> {
    let mut marker = Marker { grammar, text, role, extensions, flags, marked: Marked::default() };
    let is_rule = role == Role::Rule;
    let top = Position { is_first: is_rule, is_last: is_rule, in_look_around: false };
    let mut stack = vec![Step::Enter(ast, top)];
    while let Some(step) = stack.pop() {
        match step {
            Step::Enter(ast, position) => marker.enter(ast, position, &mut stack)?,
            Step::Leave(flags) => marker.flags = flags,
        }
    }
    Ok(marker.marked)
}

impl Marker<'_> {
    fn enter<'t>(
        &mut self,
        ast: &'t mut Ast,
        position: Position,
        stack: &mut Vec<Step<'t>>,
    ) -> Result<(), Flaw> {
        let mut inner = Position { in_look_around: position.in_look_around, ..Position::default() };
        let possessive = self.possessive(ast)?;
        match ast {
            Ast::Flags(set) => self.flags.apply(&set.flags),
            Ast::ClassBracketed(class) => self.check_class(&class.kind)?,
            Ast::Repetition(repetition) => stack.push(Step::Enter(&mut repetition.ast, inner)),
            Ast::Alternation(alternation) => {
                for (index, item) in alternation.asts.iter_mut().enumerate().rev() {
                    // The HIR would turn `a?ab|a?c?` into `a?(?:ab|c?)`, which prefers another match.
                    let item = match (index, self.grammar.matching) {
                        (0, Matching::First) => set_apart(item, self.add(Mark::Plain, 0..0)),
                        _ => item,
                    };
                    stack.push(Step::Enter(item, position));
                }
            }
            Ast::Concat(concat) => {
                let silent = concat.asts.iter().take_while(|item| self.reads_nothing(item)).count();
                let last = concat.asts.len() - 1;
                for (index, item) in concat.asts.iter_mut().enumerate().rev() {
                    let is_first = position.is_first && index <= silent;
                    let is_last = position.is_last && index == last;
                    stack.push(Step::Enter(item, Position { is_first, is_last, ..position }));
                }
            }
            Ast::Group(group) => {
                stack.push(Step::Leave(self.flags));
                if let Some(mark) = if possessive { None } else { self.mark_of(group, position)? } {
                    inner.in_look_around |=
                        matches!(mark, Mark::Ahead { .. } | Mark::Behind { .. });
                    group.kind = self.add(mark, offsets(&group.span));
                }
                stack.push(Step::Enter(&mut group.ast, inner));
            }
            _ => {}
        }
        Ok(())
    }

    fn add(&mut self, mark: Mark, span: Range<usize>) -> GroupKind {
        self.marked.marks.push((mark, span));
        GroupKind::CaptureIndex(self.marked.marks.len() as u32 - 1)
    }

    fn extension(&self, group: &ast::Group) -> Option<&Extension> {
        let found = self.extensions.binary_search_by_key(&key(group), |extension| extension.key);
        found.ok().map(|index| &self.extensions[index])
    }

    fn reads_nothing(&self, ast: &Ast) -> bool {
        match ast {
            Ast::Group(group) => self.extension(group).is_some_and(|extension| {
                matches!(extension.kind, Kind::Ahead { .. } | Kind::Behind { .. })
            }),
            _ => matches!(ast, Ast::Flags(_) | Ast::Assertion(_)),
        }
    }

    /// `None` for a group that only sets flags.
    fn mark_of(&mut self, group: &ast::Group, position: Position) -> Result<Option<Mark>, Flaw> {
        let whole = offsets(&group.span);
        let Some(Extension { kind, span, .. }) = self.extension(group).cloned() else {
            return Ok(match &group.kind {
                GroupKind::CaptureName { name, .. } => {
                    Some(self.group(offsets(&name.span), whole, position)?)
                }
                GroupKind::CaptureIndex(_) => Some(Mark::Plain),
                GroupKind::NonCapturing(changes) => {
                    self.flags.apply(changes);
                    None
                }
            });
        };
        Ok(Some(match kind {
            Kind::Subpattern => {
                Mark::Call { subpattern: self.subpattern(span, whole)?, flags: self.flags }
            }
            Kind::Numbered => self.group(span, whole, position)?,
            Kind::BackReference => self.back_reference(span, whole)?,
            _ if position.in_look_around => {
                return Err(Flaw::new(span, "look-arounds don't nest")
                    .help("write them one after the other, as in `(?=a)(?!ab)`"));
            }
            Kind::Ahead { holds } => Mark::Ahead { holds, is_last: position.is_last },
            Kind::Behind { holds } if position.is_first => Mark::Behind { holds },
            Kind::Behind { .. } => {
                return Err(Flaw::new(span, "a look-behind can only start a top-level alternative of a rule")
                    .help("move it to the start of the rule's pattern, outside any group: `(?<=x)a|(?<!y)b`"));
            }
        }))
    }

    fn group(
        &mut self,
        name: Range<usize>,
        span: Range<usize>,
        position: Position,
    ) -> Result<Mark, Flaw> {
        if self.role == Role::Subpattern || position.in_look_around {
            return Ok(Mark::Plain);
        }
        let groups = &mut self.marked.groups;
        if groups.iter().any(|group| group.name == self.text[name.clone()]) {
            return Err(Flaw::new(name, "duplicate capture group name").help(ONE_GROUP_EACH));
        }
        groups.push(Group { name: self.text[name].to_owned(), optional: true, span });
        Ok(Mark::Group(groups.len() - 1))
    }

    fn back_reference(&mut self, name: Range<usize>, span: Range<usize>) -> Result<Mark, Flaw> {
        if self.role == Role::Subpattern {
            return Err(Flaw::new(span, "a subpattern can't have a back-reference")
                .help("write the group and its reference in the rule's own pattern"));
        }
        if self.marked.back_reference.is_some() {
            return Err(Flaw::new(span, "a pattern can have only one back-reference").help("make one group of all that the closer repeats, or give each alternative a rule of its own"));
        }
        self.marked.back_reference = Some((self.text[name].to_owned(), span));
        Ok(Mark::BackReference)
    }

    fn subpattern(&self, name: Range<usize>, span: Range<usize>) -> Result<usize, Flaw> {
        let name = &self.text[name];
        let names = || self.grammar.subpatterns.iter().map(|(name, _)| name.as_str());
        names().position(|known| known == name).ok_or_else(|| {
            Flaw::new(span, format!("unknown subpattern `{name}`")).help(
                match nearest(name, names()) {
                    Some(nearest) => format!("did you mean `{nearest}`?"),
                    None => format!("define it first: `subpattern {name} = \"…\"`"),
                },
            )
        })
    }

    /// Turns `x++` and its kin into a marked group that holds `x`, and says whether it did.
    fn possessive(&mut self, ast: &mut Ast) -> Result<bool, Flaw> {
        let Ast::Repetition(outer) = ast else { return Ok(false) };
        let (span, is_plus) = (offsets(&outer.span), &self.text[offsets(&outer.op.span)] == "+");
        let plus = outer.op.span.start.offset;
        let Ast::Repetition(inner) = &mut *outer.ast else { return Ok(false) };
        let operator = inner.op.span.start.offset..span.end;
        if !is_plus
            || !self.text[..plus].ends_with(['?', '*', '+', '}'])
            || inner.span.end.offset != plus
        {
            return Ok(false);
        }
        if self.grammar.matching == Matching::Longest {
            let flaw = Flaw::new(operator, "this is a repeat of a repeat, and not possessive");
            let help = "remove the last `+`, or write `(?:…)+` if you mean it; repeats are possessive only under `matching = first`";
            self.marked.warnings.push(flaw.help(help));
            return Ok(false);
        }
        if !inner.greedy {
            return Err(Flaw::new(operator, "a repeat can't be both lazy and possessive")
                .help("remove the `?` or the `+`"));
        }
        let (min, max) = match inner.op.kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
            RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
            RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
        };
        *ast = take(&mut inner.ast);
        wrap(ast, self.add(Mark::Possessive { min, max }, span));
        Ok(true)
    }

    /// A reference in a class would silently stand for its own characters.
    fn check_class(&self, set: &ClassSet) -> Result<(), Flaw> {
        let mut sets = vec![set];
        while let Some(set) = sets.pop() {
            let items = match set {
                ClassSet::Item(ClassSetItem::Union(union)) => &union.items[..],
                ClassSet::Item(item) => std::slice::from_ref(item),
                ClassSet::BinaryOp(both) => {
                    sets.extend([&*both.lhs, &*both.rhs]);
                    continue;
                }
            };
            for item in items {
                match item {
                    ClassSetItem::Bracketed(class) => sets.push(&class.kind),
                    ClassSetItem::Literal(member) => self.check_member(member)?,
                    ClassSetItem::Range(range) => self.check_member(&range.end)?,
                    _ => {}
                }
            }
        }
        Ok(())
    }

    fn check_member(&self, member: &ast::Literal) -> Result<(), Flaw> {
        let at = member.span.start.offset;
        let rest = &self.text[at..];
        if rest.starts_with(r"\k") {
            return Err(Flaw::new(at..at + 2, "a back-reference can't be used inside `[…]`")
                .help(r"to run up to the group's text, write a lazy repeat: `.*?\k<name>`"));
        }
        match rest.strip_prefix("(?&").and_then(|name| name_length(name, ')')) {
            Some(length) => Err(Flaw::new(at..at + length + 4, "a subpattern can't be used inside `[…]`")
                .help("write its characters out here, or use it outside the brackets, as in `(?:(?&name)|[xy])`")),
            None => Ok(()),
        }
    }
}

fn take(ast: &mut Ast) -> Ast {
    std::mem::replace(ast, Ast::empty(*ast.span()))
}

fn wrap(ast: &mut Ast, kind: GroupKind) {
    *ast = Ast::group(ast::Group { span: *ast.span(), kind, ast: Box::new(take(ast)) });
}

/// Wraps an alternative, and returns it. Its flags hold in later alternatives too, as in `(?i)a|b`,
/// so they are set again after the group.
fn set_apart(ast: &mut Ast, kind: GroupKind) -> &mut Ast {
    let items = match &*ast {
        Ast::Concat(concat) => &concat.asts[..],
        only => std::slice::from_ref(only),
    };
    let mut asts: Vec<_> =
        items.iter().filter(|item| matches!(item, Ast::Flags(_))).cloned().collect();
    wrap(ast, kind);
    asts.insert(0, take(ast));
    *ast = Ast::Concat(Box::new(ast::Concat { span: *ast.span(), asts }));
    let Ast::Concat(concat) = ast else { unreachable!() };
    let Ast::Group(group) = &mut concat.asts[0] else { unreachable!() };
    &mut group.ast
}
