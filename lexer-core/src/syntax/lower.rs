//! HIR, or a literal, to the grammar's shared pool of [`Expr`]s.

use regex_syntax::hir::{self, Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::expr::{Body, Expr, ExprId, InstanceId};
use super::parse::{AHEAD, Flags, NOT_AHEAD, Parsed, Reference};
use crate::grammar::{Encoding, ErrorKind, Pattern};
use crate::support::hash::Interner;
use crate::support::set::SymbolSet;

#[derive(Default)]
pub(super) struct Pool {
    pub exprs: Interner<Expr>,
    /// Each subpattern, under each set of flags that it is used with.
    pub instances: Interner<(usize, Flags)>,
}

pub(super) struct Lowering<'a> {
    pool: &'a mut Pool,
    encoding: Encoding,
    references: &'a [Reference],
    operands: Vec<ExprId>,
    parts: Vec<ExprId>,
}

impl<'a> Lowering<'a> {
    pub fn new(pool: &'a mut Pool, encoding: Encoding) -> Self {
        Self { pool, encoding, references: &[], operands: Vec::new(), parts: Vec::new() }
    }

    pub fn regex(self, parsed: &'a Parsed) -> Result<Body, ErrorKind> {
        hir::visit(&parsed.hir, Self { references: &parsed.references, ..self })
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
        Ok(Body { parts: self.parts })
    }

    fn add(&mut self, expr: Expr) -> ExprId {
        let id = ExprId::new(self.pool.exprs.intern(expr));
        self.parts.push(id);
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
            HirKind::Capture(capture) if matches!(capture.index, AHEAD | NOT_AHEAD) => {
                Expr::Ahead { body: self.take(1)[0], holds: capture.index == AHEAD }
            }
            HirKind::Capture(capture) => {
                let Ok(found) = self.references.binary_search_by_key(&capture.index, |r| r.capture)
                else {
                    return Ok(());
                };
                self.take(1);
                let Reference { subpattern, flags, .. } = self.references[found];
                Expr::Call(InstanceId::new(self.pool.instances.intern((subpattern, flags))))
            }
        };
        let id = self.add(expr);
        self.operands.push(id);
        Ok(())
    }

    fn finish(self) -> Result<Body, ErrorKind> {
        Ok(Body { parts: self.parts })
    }
}
