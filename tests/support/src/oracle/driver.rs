//! From one scan to the next: modes, the last token, layout and the end of the input.

use std::ops::Range;

use lexer_core::Fault;

use super::blocks::{Blocks, Shift};
use super::rules::{Context, Oracle};
use crate::piece::{Groups, Lexeme, Outcome, Piece, flags_after};
use crate::spec::{Change, ModeSpec, Role, Spec};

impl Oracle {
    /// The tokens, skips and errors of `text`.
    pub fn pieces(&self, text: &[u8]) -> Vec<Piece> {
        let mut driver = Driver { oracle: self, spec: &self.spec, text, state: State::default() };
        while driver.state.at < text.len() {
            driver.step();
        }
        driver.end();
        driver.state.pieces
    }

    pub fn lex(&self, text: &[u8]) -> Vec<Lexeme> {
        self.pieces(text).iter().map(Piece::lexeme).collect()
    }
}

struct Driver<'a> {
    oracle: &'a Oracle,
    spec: &'a Spec,
    text: &'a [u8],
    state: State,
}

#[derive(Default)]
struct State {
    /// Where the next piece starts, with what `more` has joined, and where the next scan does.
    start: usize,
    at: usize,
    context: Context,
    /// The mode that each push left, and the start of its token.
    pushed: Vec<(usize, usize)>,
    blocks: Blocks,
    line_has_token: bool,
    pieces: Vec<Piece>,
}

impl Driver<'_> {
    fn step(&mut self) {
        let State { at, context, .. } = self.state;
        let fallback = self.spec.variant_for(&Role::Fallback(context.mode));
        match (self.oracle.scan(context, self.text, at), fallback) {
            ((end, Ok(rule)), _) => match self.oracle.finish(rule, self.text, (at, end)) {
                (end, Ok(groups)) => self.matched(rule, end, groups),
                (end, Err(fault)) => self.failed(fault, end),
            },
            _ if self.declared().otherwise_pop && self.pop() => {}
            (_, Some(variant)) => self.fall_back(variant),
            ((end, Err(fault)), None) => self.failed(fault, end),
        }
    }

    fn matched(&mut self, rule: usize, end: usize, groups: Groups) {
        let rule = &self.spec.rules[rule];
        if let Some(variant) = rule.variant {
            self.begin_token(variant);
        }
        if let Err(fault) = self.change_mode(rule.change) {
            return self.failed(fault, end);
        }
        self.state.at = end;
        match rule.variant {
            _ if rule.more => {}
            Some(variant) if self.is_newline(variant) && !self.state.line_has_token => {
                self.emit_text(Outcome::Skip, None, Vec::new());
            }
            Some(variant) => self.token(variant, groups),
            None => self.emit_text(Outcome::Skip, None, Vec::new()),
        }
    }

    fn fall_back(&mut self, variant: usize) {
        self.begin_token(variant);
        self.set_last(variant);
        let State { at, context, .. } = self.state;
        let (oracle, text) = (self.oracle, self.text);
        let mut places = (at + 1..text.len()).filter(|&at| oracle.is_boundary(text, at));
        let found = places.find(|&at| oracle.scan(context, text, at).1.is_ok());
        self.state.at = found.unwrap_or(text.len());
        self.token(variant, Vec::new());
    }

    fn failed(&mut self, fault: Fault, end: usize) {
        self.begin_line();
        self.state.at = end;
        self.emit_text(self.error(fault), Some(fault), Vec::new());
    }

    fn end(&mut self) {
        while (self.declared().may_end || self.declared().otherwise_pop) && self.pop() {}
        if self.state.start < self.state.at || !self.state.pushed.is_empty() {
            self.emit_text(self.error(Fault::Unclosed), Some(Fault::Unclosed), Vec::new());
        }
        if let Some([newline, _, dedent]) = self.spec.layout() {
            if self.state.line_has_token {
                self.token(newline, Vec::new());
            }
            for _ in 0..self.state.blocks.count() {
                self.emit_empty(Outcome::Variant(dedent), None);
            }
        }
        for (variant, role) in &self.spec.roles {
            if matches!(role, Role::Eof(after @ Some(_)) if self.state.context.allows(after)) {
                self.token(*variant, Vec::new());
            }
        }
        if let Some(variant) = self.spec.variant_for(&Role::Eof(None)) {
            self.token(variant, Vec::new());
        }
    }

    fn declared(&self) -> ModeSpec {
        let mut all = self.spec.modes.iter();
        all.find(|declared| declared.mode == self.state.context.mode).cloned().unwrap_or_default()
    }

    fn change_mode(&mut self, change: Option<Change>) -> Result<(), Fault> {
        let State { context: Context { mode, .. }, pushed, start, .. } = &mut self.state;
        let is_full = pushed.len() == self.spec.mode_depth.unwrap_or(256).into();
        match change {
            Some(Change::Push(_)) if is_full => return Err(Fault::TooDeep),
            Some(Change::Push(inner)) => pushed.push((std::mem::replace(mode, inner), *start)),
            Some(Change::Pop) if pushed.is_empty() => return Err(Fault::NothingToPop),
            Some(Change::Pop | Change::PopIfAny) => _ = self.pop(),
            Some(Change::Goto(other)) => *mode = other,
            None => {}
        }
        Ok(())
    }

    fn pop(&mut self) -> bool {
        self.state.pushed.pop().map(|(outer, _)| self.state.context.mode = outer).is_some()
    }

    fn is_newline(&self, variant: usize) -> bool {
        self.spec.variant_for(&Role::Newline) == Some(variant)
    }

    fn begin_token(&mut self, variant: usize) {
        if !self.is_newline(variant) && !self.spec.is_trivia(variant) {
            self.begin_line();
        }
    }

    /// Yields what comes before a line's first token, if this is one.
    fn begin_line(&mut self) {
        let Some([_, indent, dedent]) = self.spec.layout() else { return };
        if std::mem::replace(&mut self.state.line_has_token, true) {
            return;
        }
        match self.state.blocks.enter_line(self.text, self.state.start) {
            Ok(Shift::Indent) => self.emit_empty(Outcome::Variant(indent), None),
            Ok(Shift::Dedents(count)) => {
                (0..count).for_each(|_| self.emit_empty(Outcome::Variant(dedent), None));
            }
            Err(fault) => self.emit_empty(self.error(fault), Some(fault)),
        }
    }

    fn set_last(&mut self, variant: usize) {
        if !self.spec.is_trivia(variant) {
            self.state.context.last = Some(variant);
        }
    }

    fn token(&mut self, variant: usize, groups: Groups) {
        self.set_last(variant);
        self.state.line_has_token &= !self.is_newline(variant);
        self.emit_text(Outcome::Variant(variant), None, groups);
    }

    fn error(&self, fault: Fault) -> Outcome {
        self.spec.variant_for(&Role::OnError).map_or(Outcome::error(fault), Outcome::Variant)
    }

    fn emit_text(&mut self, outcome: Outcome, fault: Option<Fault>, groups: Groups) {
        let start = std::mem::replace(&mut self.state.start, self.state.at);
        self.emit(outcome, start..self.state.at, fault, groups);
    }

    fn emit_empty(&mut self, outcome: Outcome, fault: Option<Fault>) {
        self.emit(outcome, self.state.start..self.state.start, fault, Vec::new());
    }

    fn emit(&mut self, outcome: Outcome, span: Range<usize>, fault: Option<Fault>, groups: Groups) {
        let piece = Piece { outcome, span, fault, groups, opened_at: None };
        if piece.is_solid() {
            self.state.context.flags = flags_after(piece.span.end);
        }
        self.state.pieces.push(piece.opened(self.state.pushed.first().map(|&(_, start)| start)));
    }
}
