//! HIR, or a literal, to the grammar's shared pool of [`Expr`]s.

use regex_syntax::hir::{self, Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::expr::{Expr, ExprId, InstanceId, Tag};
use super::flags::Flags;
use super::marks::{Mark, Marked};
use crate::grammar::{Encoding, ErrorKind, Pattern};
use crate::support::hash::Interner;
use crate::support::set::SymbolSet;

#[derive(Default)]
pub(super) struct Pool {
    pub exprs: Interner<Expr>,
    /// Each subpattern, under each set of flags that it is used with.
    pub instances: Interner<(usize, Flags)>,
}

/// One pattern in the pool.
#[derive(Default)]
pub(super) struct Body {
    /// Its expressions, children first. The last is the whole. With a mistake there are none.
    pub parts: Vec<ExprId>,
    pub marked: Marked,
    /// The index of each mark that the HIR kept, with the expression that it holds.
    pub contents: Vec<(usize, ExprId)>,
}

impl Body {
    pub fn root(&self) -> Option<ExprId> {
        self.parts.last().copied()
    }
}

pub(super) struct Lowering<'a> {
    pool: &'a mut Pool,
    encoding: Encoding,
    operands: Vec<ExprId>,
    body: Body,
}

impl<'a> Lowering<'a> {
    pub fn new(pool: &'a mut Pool, encoding: Encoding) -> Self {
        Self { pool, encoding, operands: Vec::new(), body: Body::default() }
    }

    pub fn regex(mut self, (hir, marked): (Hir, Marked)) -> Result<Body, ErrorKind> {
        self.body.marked = marked;
        hir::visit(&hir, self)
    }

    pub fn literal(mut self, pattern: &Pattern, ignore_case: bool) -> Result<Body, ErrorKind> {
        let fold = |c: char| match c {
            _ if !ignore_case => SymbolSet::single(c as u32),
            _ if pattern.unicode => {
                let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
                class.case_fold_simple();
                SymbolSet::from_chars(&class)
            }
            _ => SymbolSet::from_ranges(
                [c.to_ascii_lowercase(), c.to_ascii_uppercase()].map(|c| (c as u32, c as u32)),
            ),
        };
        let text = self.text(&pattern.bytes, fold)?;
        self.add(text);
        Ok(self.body)
    }

    fn add(&mut self, expr: Expr) -> ExprId {
        let id = ExprId::new(self.pool.exprs.intern(expr));
        self.body.parts.push(id);
        id
    }

    fn text(&mut self, bytes: &[u8], fold: impl Fn(char) -> SymbolSet) -> Result<Expr, ErrorKind> {
        let symbols: Result<Vec<Expr>, _> = match std::str::from_utf8(bytes) {
            Ok(text) => text.chars().map(|c| Ok(Expr::Chars(fold(c)))).collect(),
            Err(_) => bytes.iter().map(|&byte| self.bytes(fold(byte as char))).collect(),
        };
        Ok(Expr::Concat(symbols?.into_iter().map(|symbol| self.add(symbol)).collect()))
    }

    fn bytes(&self, set: SymbolSet) -> Result<Expr, ErrorKind> {
        match self.encoding {
            _ if set.within(0x80, 0xFF).is_empty() => Ok(Expr::Chars(set)),
            Encoding::Bytes => Ok(Expr::Bytes(set)),
            Encoding::Utf8 => Err(ErrorKind::InvalidUtf8),
        }
    }

    /// What a mark makes of the last operand. `None` if it leaves that as it is.
    fn marked(&mut self, mark: usize) -> Option<Expr> {
        let body = *self.operands.last()?;
        let expr = match self.body.marked.marks[mark].0 {
            Mark::Plain => return None,
            Mark::Call { subpattern, flags } => {
                Expr::Call(InstanceId::new(self.pool.instances.intern((subpattern, flags))))
            }
            Mark::Group(group) => {
                let [open, close] = Tag::of(group).map(|tag| self.add(Expr::Tag(tag)));
                Expr::Concat(vec![open, body, close])
            }
            Mark::BackReference => Expr::BackReference,
            Mark::Ahead { holds, .. } => Expr::Ahead { body, holds },
            Mark::Behind { holds } => Expr::Behind { body, holds },
            Mark::Possessive { min, max } => self.possessive(body, min, max),
        };
        self.operands.pop();
        self.body.contents.push((mark, body));
        Some(expr)
    }

    /// `x{1,3}+` is `x{3}|x{1,2}(?!x)`, and `x++` is `x+(?!x)`.
    fn possessive(&mut self, body: ExprId, min: u32, max: Option<u32>) -> Expr {
        let repeat = |min, max| Expr::Repeat { body, min, max, greedy: true };
        if max == Some(min) {
            return repeat(min, max);
        }
        let fewer = self.add(repeat(min, max.map(|max| max - 1)));
        let stopped = Expr::Concat(vec![fewer, self.add(Expr::Exhausted(body))]);
        match max {
            Some(max) => Expr::Either(vec![self.add(repeat(max, Some(max))), self.add(stopped)]),
            None => stopped,
        }
    }

    fn take(&mut self, count: usize) -> Vec<ExprId> {
        self.operands.split_off(self.operands.len() - count)
    }
}

impl hir::Visitor for Lowering<'_> {
    type Output = Body;
    type Err = ErrorKind;

    fn visit_post(&mut self, hir: &Hir) -> Result<(), ErrorKind> {
        let expr = match hir.kind() {
            HirKind::Empty => Expr::Concat(Vec::new()),
            HirKind::Literal(literal) => self.text(&literal.0, |c| SymbolSet::single(c as u32))?,
            HirKind::Class(Class::Unicode(class)) => Expr::Chars(SymbolSet::from_chars(class)),
            HirKind::Class(Class::Bytes(class)) => self.bytes(SymbolSet::from_bytes(class))?,
            HirKind::Look(look) => Expr::Look((*look).into()),
            HirKind::Concat(items) => Expr::Concat(self.take(items.len())),
            HirKind::Alternation(items) => Expr::Either(self.take(items.len())),
            &HirKind::Repetition(hir::Repetition { min, max, greedy, .. }) => {
                Expr::Repeat { body: self.take(1)[0], min, max, greedy }
            }
            HirKind::Capture(capture) => match self.marked(capture.index as usize) {
                Some(expr) => expr,
                None => return Ok(()),
            },
        };
        let id = self.add(expr);
        self.operands.push(id);
        Ok(())
    }

    fn finish(self) -> Result<Body, ErrorKind> {
        Ok(self.body)
    }
}
