//! From scans to tokens: modes, skips, errors and layout, for either engine.

use std::cell::Cell;
use std::collections::VecDeque;
use std::ops::Range;

use super::close::close;
use super::groups::offsets;
use super::input::{Input, Scan, Situation};
use super::interpret::{Failing, Interpreter};
use super::layout::{Blocks, Shift};
use super::simulate;
use super::token::{Fault, Token};
use crate::automaton::Automaton;
use crate::dfa::Dfa;
use crate::grammar::{ModeChange, ModeId, Rule, RuleId, Trigger};

#[derive(Clone, Debug)]
pub(super) enum Engine<'a> {
    /// With the DFA of each mode.
    Dfa(Interpreter, &'a [Dfa]),
    Nfa,
}

/// The text that is at hand.
#[derive(Clone, Copy)]
pub(super) struct Window<'t> {
    pub text: &'t [u8],
    /// Whether no more follows.
    pub is_final: bool,
}

/// A scan that has come to something.
struct Found {
    outcome: Result<RuleId, Fault>,
    end: usize,
}

/// All of a lexer's state but its text. Offsets are in the window, until a token is queued.
#[derive(Clone, Debug)]
pub(super) struct Driver<'a> {
    pub automaton: &'a Automaton,
    /// The offset of the window in the whole text.
    pub base: usize,
    /// The steps that the searches for closers have taken.
    closing_steps: usize,
    engine: Engine<'a>,
    /// Where the token began that matches with `more` are joining.
    start: usize,
    at: usize,
    situation: Situation,
    outer_modes: Vec<ModeId>,
    blocks: Blocks,
    /// Where the outermost open mode was pushed.
    first_push: Option<usize>,
    /// The tokens that are due, each with what `opened_at` says once it is yielded.
    queue: VecDeque<(Token, Option<usize>)>,
    yielded_opened_at: Option<usize>,
    on_error: Option<RuleId>,
    has_ended: bool,
    pub with_skips: bool,
    pub unjoined: bool,
}

impl Automaton {
    pub(super) fn driver<'a>(&'a self, engine: Engine<'a>) -> Driver<'a> {
        let flags = vec![false; self.conditions().flags.len()];
        Driver {
            automaton: self,
            base: 0,
            closing_steps: 0,
            engine,
            start: 0,
            at: 0,
            situation: Situation { mode: ModeId::MAIN, last: None, flags },
            outer_modes: Vec::new(),
            blocks: Blocks::default(),
            first_push: None,
            queue: VecDeque::new(),
            yielded_opened_at: None,
            on_error: self.rules_where(|rule| rule.trigger == Trigger::Error).next(),
            has_ended: false,
            with_skips: false,
            unjoined: false,
        }
    }

    fn rules_where(&self, is_wanted: impl Fn(&Rule) -> bool) -> impl Iterator<Item = RuleId> {
        (0..self.rules().len()).filter(move |&rule| is_wanted(&self.rules()[rule])).map(RuleId::new)
    }
}

impl<'a> Driver<'a> {
    /// `None` at the end, and where the window must grow first.
    pub fn next(&mut self, window: Window<'_>) -> Option<Token> {
        while self.queue.is_empty() && self.at < window.text.len() {
            self.advance(window)?;
        }
        if self.queue.is_empty() && window.is_final && !std::mem::replace(&mut self.has_ended, true)
        {
            self.finish();
        }
        let (token, opened_at) = self.queue.pop_front().unzip();
        self.yielded_opened_at = opened_at.flatten();
        token
    }

    pub fn set_flag(&mut self, flag: &str, is_set: bool) -> bool {
        let found = self.automaton.conditions().flags.iter().position(|known| known == flag);
        found.map(|flag| self.situation.flags[flag] = is_set).is_some()
    }

    pub fn opened_at(&self) -> Option<usize> {
        self.yielded_opened_at
    }

    pub fn retract(&mut self, token: &Token) {
        if let Some((_, situation)) = &token.scan {
            self.situation.last = situation.last;
        }
    }

    pub fn steps(&self) -> usize {
        match &self.engine {
            Engine::Dfa(interpreter, _) => interpreter.steps + self.closing_steps,
            Engine::Nfa => 0,
        }
    }

    /// Where the next scan starts.
    pub fn at(&self) -> usize {
        self.at
    }

    /// How many bytes at the start of the window nothing needs any more.
    pub fn spent(&self) -> usize {
        // Anchors see one character further than look-behinds read.
        let context = self.automaton.longest_behind().saturating_add(4);
        if self.queue.is_empty() { self.start.saturating_sub(context) } else { 0 }
    }

    /// Prepares for `text` to lose its first `count` bytes, which are spent.
    pub fn slide(&mut self, text: &[u8], count: usize) {
        if self.automaton.layout.is_some() {
            self.blocks.slide(text, self.start, count);
        }
        (self.base, self.start, self.at) = (self.base + count, self.start - count, self.at - count);
        self.forget_failures();
    }

    /// Each group of the rule that made `token`, with its span if it took part.
    pub fn groups(&self, text: &[u8], token: &Token) -> Vec<(&'a str, Option<Range<usize>>)> {
        let (Ok(rule), Some((start, situation)), None) = (token.rule, &token.scan, token.fault)
        else {
            return Vec::new();
        };
        let (automaton, start) = (self.automaton, start - self.base);
        if automaton.groups(rule).is_empty() {
            return Vec::new();
        }
        let input = Input { automaton, text, situation, starved: None };
        let mut segments = Vec::new();
        segments.push(start..token.span.end - self.base);
        if let Some(closer) = automaton.closer(rule) {
            segments[0].end =
                simulate::run_rule(input, rule, start).end.expect("the opener matched");
            segments.extend(
                close(input, rule, closer, segments[0].clone(), &mut 0).expect("it was closed"),
            );
        }
        let offsets = offsets(input, rule, &segments);
        let spans = offsets.chunks(2).map(|ends| Some(self.base + ends[0]?..self.base + ends[1]?));
        automaton.groups(rule).iter().map(|group| group.name.as_str()).zip(spans).collect()
    }

    fn forget_failures(&mut self) {
        if let Engine::Dfa(interpreter, _) = &mut self.engine {
            interpreter.forget();
        }
    }

    fn rule(&self, rule: RuleId) -> &'a Rule {
        &self.automaton.rules()[rule.index()]
    }

    fn scan(&mut self, input: Input<'_>, at: usize, failing: Failing) -> Scan {
        match &mut self.engine {
            Engine::Dfa(interpreter, dfas) => {
                interpreter.scan(input, &dfas[input.situation.mode.index()], at, failing)
            }
            Engine::Nfa => simulate::scan(input, at),
        }
    }

    /// Moves past one match or one error, or pops a mode that has no match. `None` if that
    /// depends on text beyond the window.
    fn advance(&mut self, Window { text, is_final }: Window<'_>) -> Option<()> {
        let (from, situation, is_starved) = (self.at, self.situation.clone(), Cell::new(false));
        let starved = (!is_final).then_some(&is_starved);
        let input = Input { automaton: self.automaton, text, situation: &situation, starved };
        let found = self.find(input);
        // The next token starts in the window, and so the indentation of its line ends there.
        found.iter().for_each(|found| input.needs(found.end + 1));
        if is_starved.get() {
            self.forget_failures();
            return None;
        }
        match found {
            Some(Found { outcome, end }) => {
                self.at = end;
                self.conclude(text, outcome, (from, situation));
            }
            None => self.pop(),
        }
        Some(())
    }

    /// The next match or error. `None` if the mode falls through.
    fn find(&mut self, input: Input<'_>) -> Option<Found> {
        let (modes, mode) = (&self.automaton.modes, self.situation.mode.index());
        let pops = modes.otherwise_pop[mode] && !self.outer_modes.is_empty();
        let fallback =
            modes.fallbacks[mode].filter(|&rule| input.situation.allows(self.automaton, rule));
        let failing = if pops || fallback.is_some() { Failing::Retries } else { Failing::Consumes };
        let scan = self.scan(input, self.at, failing);
        let reach = match (scan.best, fallback) {
            (Some((rule, end)), _) => match self.end_of_match(input, rule, end) {
                Ok(end) => return Some(Found { outcome: Ok(rule), end }),
                Err(reach) => reach,
            },
            (None, Some(rule)) => {
                return Some(Found { outcome: Ok(rule), end: self.end_of_fallback(input, rule) });
            }
            (None, None) if pops => return None,
            (None, None) => scan.reach,
        };
        let fault = if reach == input.text.len() { Fault::Unfinished } else { Fault::NoMatch };
        Some(Found { outcome: Err(fault), end: reach.max(input.past(self.at)) })
    }

    /// Where a match ends that has won at `end`, or else where the search for its closer stops.
    fn end_of_match(&mut self, input: Input<'_>, rule: RuleId, end: usize) -> Result<usize, usize> {
        let Some(closer) = self.automaton.closer(rule) else { return Ok(end) };
        close(input, rule, closer, self.at..end, &mut self.closing_steps).map(|[_, tail]| tail.end)
    }

    /// The next place where a rule matches, with the fallback as the last token.
    fn end_of_fallback(&mut self, input: Input<'_>, fallback: RuleId) -> usize {
        let last = if self.rule(fallback).counts_as_last() {
            Some(fallback)
        } else {
            input.situation.last
        };
        let input = Input { situation: &Situation { last, ..input.situation.clone() }, ..input };
        let mut end = self.at;
        loop {
            end = input.past(end);
            input.needs(end + 1);
            if end == input.text.len() || self.scan(input, end, Failing::Retries).best.is_some() {
                return end;
            }
        }
    }

    /// Queues what a scan comes to, after any change of indentation.
    fn conclude(&mut self, text: &[u8], outcome: Result<RuleId, Fault>, scan: (usize, Situation)) {
        let outcome = outcome.and_then(|rule| self.may_change_mode(rule).map(|()| rule));
        let rule = outcome.ok().map(|rule| self.rule(rule));
        let is_dropped = self.lay_out(text, rule);
        if let Ok(rule) = outcome {
            self.change_mode(rule);
            if !is_dropped {
                self.remember(rule);
            }
        }
        let is_joined = rule.is_some_and(|rule| rule.more);
        let is_skipped = is_dropped || rule.is_some_and(|rule| rule.skip && !rule.more);
        let is_yielded = if is_joined { self.unjoined } else { self.with_skips || !is_skipped };
        if is_yielded {
            let span = if self.unjoined { scan.0 } else { self.start }..self.at;
            self.enqueue(Token { span, is_skipped, scan: Some(scan), ..self.empty_token(outcome) });
        }
        if !is_joined {
            self.start = self.at;
        }
    }

    fn remember(&mut self, rule: RuleId) {
        if self.rule(rule).counts_as_last() {
            self.situation.last = Some(rule);
        }
    }

    /// A token with no text, at the start of the current one.
    fn empty_token(&self, outcome: Result<RuleId, Fault>) -> Token {
        let rule = match outcome {
            Err(Fault::Unfinished) => self.on_error.ok_or(Fault::NoMatch),
            Err(fault) => self.on_error.ok_or(fault),
            Ok(rule) => Ok(rule),
        };
        Token {
            rule,
            span: self.start..self.start,
            fault: outcome.err(),
            is_skipped: false,
            scan: None,
        }
    }

    fn enqueue(&mut self, mut token: Token) {
        token.span = self.base + token.span.start..self.base + token.span.end;
        token.scan.iter_mut().for_each(|scan| scan.0 += self.base);
        self.queue.push_back((token, self.first_push));
    }

    fn enqueue_empty(&mut self, outcome: Result<RuleId, Fault>, count: usize) {
        (0..count).for_each(|_| self.enqueue(self.empty_token(outcome)));
    }

    /// Queues the indents or dedents that come before a match of `rule`, or before an error.
    /// Returns whether the match is a newline to drop.
    fn lay_out(&mut self, text: &[u8], rule: Option<&Rule>) -> bool {
        let Some(layout) = &self.automaton.layout else { return false };
        match rule {
            Some(rule) if rule.skip || rule.trivia => {}
            Some(rule) if rule.name == layout.newline => {
                return !rule.more && !std::mem::take(&mut self.blocks.line_has_token);
            }
            _ if self.blocks.line_has_token => {}
            _ => match self.blocks.start_line(text, self.start) {
                Ok(Shift::Opens) => self.enqueue_empty(Ok(layout.indent), 1),
                Ok(Shift::Closes(count)) => self.enqueue_empty(Ok(layout.dedent), count),
                Err(fault) => self.enqueue_empty(Err(fault), 1),
            },
        }
        false
    }

    fn may_change_mode(&self, rule: RuleId) -> Result<(), Fault> {
        let depth = self.outer_modes.len();
        match self.automaton.modes.changes[rule.index()] {
            Some(ModeChange::Push(_)) if depth == self.automaton.limits.mode_depth.into() => {
                Err(Fault::TooDeep)
            }
            Some(ModeChange::Pop) if depth == 0 => Err(Fault::NothingToPop),
            _ => Ok(()),
        }
    }

    fn change_mode(&mut self, rule: RuleId) {
        match self.automaton.modes.changes[rule.index()] {
            Some(ModeChange::Push(mode)) => {
                self.first_push.get_or_insert(self.base + self.start);
                self.outer_modes.push(std::mem::replace(&mut self.situation.mode, mode));
            }
            Some(ModeChange::Pop | ModeChange::PopIfAny) => self.pop(),
            Some(ModeChange::Goto(mode)) => self.situation.mode = mode,
            None => {}
        }
    }

    /// Pops a mode, if one is pushed.
    fn pop(&mut self) {
        self.situation.mode = self.outer_modes.pop().unwrap_or(self.situation.mode);
        self.first_push = self.first_push.filter(|_| !self.outer_modes.is_empty());
    }

    /// Queues all that the end of the text yields.
    fn finish(&mut self) {
        let automaton = self.automaton;
        while !self.outer_modes.is_empty() && automaton.modes.may_end[self.situation.mode.index()] {
            self.pop();
        }
        if self.start < self.at || !self.outer_modes.is_empty() {
            self.enqueue(Token {
                span: self.start..self.at,
                ..self.empty_token(Err(Fault::Unclosed))
            });
        }
        (self.start, self.first_push) = (self.at, None);
        if let Some(layout) = &automaton.layout {
            let mut newlines =
                automaton.rules_where(|rule| rule.name == layout.newline && rule.counts_as_last());
            if let Some(newline) = newlines.next().filter(|_| self.blocks.line_has_token) {
                self.remember(newline);
                self.enqueue_empty(Ok(newline), 1);
            }
            let count = self.blocks.close_all();
            self.enqueue_empty(Ok(layout.dedent), count);
        }
        for is_conditional in [true, false] {
            let is_due = |rule: &Rule| {
                rule.trigger == Trigger::Eof && rule.is_conditional() == is_conditional
            };
            for rule in automaton.rules_where(is_due) {
                if self.situation.allows(automaton, rule) {
                    self.remember(rule);
                    self.enqueue_empty(Ok(rule), 1);
                }
            }
        }
    }
}
