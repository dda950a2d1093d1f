//! From scans to tokens: modes, skips, errors and layout, for either engine.

use std::collections::VecDeque;
use std::iter::FusedIterator;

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

/// The tokens of a text, from [`Automaton::tokens`] or [`Automaton::simulate`].
#[derive(Clone, Debug)]
pub struct Tokens<'a> {
    pub(super) automaton: &'a Automaton,
    pub(super) text: &'a [u8],
    engine: Engine<'a>,
    /// Where the token began that matches with `more` are joining.
    start: usize,
    at: usize,
    situation: Situation,
    outer_modes: Vec<ModeId>,
    blocks: Blocks,
    /// Where the outermost open mode was pushed.
    opened_at: Option<usize>,
    /// The tokens that are due, each with what `opened_at` says once it is yielded.
    queue: VecDeque<(Token, Option<usize>)>,
    yielded_opened_at: Option<usize>,
    on_error: Option<RuleId>,
    has_ended: bool,
    with_skips: bool,
    unjoined: bool,
}

impl Automaton {
    /// Lexes a string or bytes by the minimal DFA's table, in linear time apart from what
    /// look-aheads read. Under [`Encoding::Utf8`](crate::Encoding::Utf8), no rule matches a byte
    /// that is not UTF-8.
    pub fn tokens<'a>(&'a self, text: &'a (impl AsRef<[u8]> + ?Sized)) -> Tokens<'a> {
        self.run(text.as_ref(), Engine::Dfa(Interpreter::default(), self.minimal()))
    }

    /// Gives the same tokens as [`tokens`](Self::tokens) by simulating the NFA. It is a reference
    /// to check against: it is slower, and can take quadratic time.
    pub fn simulate<'a>(&'a self, text: &'a (impl AsRef<[u8]> + ?Sized)) -> Tokens<'a> {
        self.run(text.as_ref(), Engine::Nfa)
    }

    pub(super) fn run<'a>(&'a self, text: &'a [u8], engine: Engine<'a>) -> Tokens<'a> {
        let flags = vec![false; self.conditions().flags.len()];
        Tokens {
            automaton: self,
            text,
            engine,
            start: 0,
            at: 0,
            situation: Situation { mode: ModeId::MAIN, last: None, flags },
            outer_modes: Vec::new(),
            blocks: Blocks::default(),
            opened_at: None,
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

impl<'a> Tokens<'a> {
    /// Yields the matches of skip rules too. The spans then cover the text exactly.
    #[must_use]
    pub fn with_skips(self) -> Self {
        Self { with_skips: true, ..self }
    }

    /// Yields each match of a rule with `more` by itself, and joins it to nothing but an
    /// [`Unclosed`](Fault::Unclosed) error.
    #[must_use]
    pub fn unjoined(self) -> Self {
        Self { unjoined: true, ..self }
    }

    /// Sets or clears a flag of [`Rule::when`], from the next scan on. All start cleared. Returns
    /// whether any rule asks for it.
    pub fn set_flag(&mut self, flag: &str, is_set: bool) -> bool {
        let found = self.automaton.conditions().flags.iter().position(|known| known == flag);
        found.map(|flag| self.situation.flags[flag] = is_set).is_some()
    }

    /// Where the token starts that pushed the outermost open mode. It still answers while the
    /// [`Unclosed`](Fault::Unclosed) error is the last item yielded.
    pub fn opened_at(&self) -> Option<usize> {
        self.yielded_opened_at
    }

    /// How many transitions the DFA has taken, for tests of the time bound.
    #[doc(hidden)]
    pub fn steps(&self) -> usize {
        match &self.engine {
            Engine::Dfa(interpreter, _) => interpreter.steps,
            Engine::Nfa => 0,
        }
    }

    fn rule(&self, rule: RuleId) -> &'a Rule {
        &self.automaton.rules()[rule.index()]
    }

    pub(super) fn input<'s>(&'s self, situation: &'s Situation) -> Input<'s> {
        Input { automaton: self.automaton, text: self.text, situation }
    }

    fn scan(&mut self, at: usize, failing: Failing) -> Scan {
        let input =
            Input { automaton: self.automaton, text: self.text, situation: &self.situation };
        match &mut self.engine {
            Engine::Dfa(interpreter, dfas) => {
                interpreter.scan(input, &dfas[self.situation.mode.index()], at, failing)
            }
            Engine::Nfa => simulate::scan(input, at),
        }
    }

    /// Moves past one match or one error, or pops a mode that has no match.
    fn advance(&mut self) {
        let (modes, mode) = (&self.automaton.modes, self.situation.mode.index());
        let pops = modes.otherwise_pop[mode] && !self.outer_modes.is_empty();
        let fallback = modes.fallbacks[mode];
        let failing = if pops || fallback.is_some() { Failing::Retries } else { Failing::Consumes };
        let (from, situation) = (self.at, self.situation.clone());
        let scan = self.scan(from, failing);
        let (outcome, end) = match (scan.best, fallback) {
            (Some((rule, end)), _) => (Ok(rule), end),
            (None, Some(rule)) => (Ok(rule), self.end_of_fallback(rule)),
            (None, None) if pops => return self.pop(),
            (None, None) if scan.reach == self.text.len() => (Err(Fault::Unfinished), scan.reach),
            (None, None) => {
                (Err(Fault::NoMatch), scan.reach.max(self.input(&situation).past(from)))
            }
        };
        self.at = end;
        self.conclude(outcome, (from, situation));
    }

    /// The next place where a rule matches, with the fallback as the last token.
    fn end_of_fallback(&mut self, fallback: RuleId) -> usize {
        self.remember(fallback);
        let mut end = self.at;
        loop {
            end = self.input(&self.situation).past(end);
            if end == self.text.len() || self.scan(end, Failing::Retries).best.is_some() {
                return end;
            }
        }
    }

    /// Queues what a scan comes to, after any change of indentation.
    fn conclude(&mut self, outcome: Result<RuleId, Fault>, scan: (usize, Situation)) {
        let outcome = outcome.and_then(|rule| self.may_change_mode(rule).map(|()| rule));
        let rule = outcome.ok().map(|rule| self.rule(rule));
        let is_dropped = self.lay_out(rule);
        if let Ok(rule) = outcome {
            self.change_mode(rule);
            if !is_dropped {
                self.remember(rule);
            }
        }
        let is_joined = rule.is_some_and(|rule| rule.more);
        let is_skipped = is_dropped || rule.is_some_and(|rule| rule.skip && !rule.more);
        if if is_joined { self.unjoined } else { self.with_skips || !is_skipped } {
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

    fn enqueue(&mut self, token: Token) {
        self.queue.push_back((token, self.opened_at));
    }

    fn enqueue_empty(&mut self, outcome: Result<RuleId, Fault>, count: usize) {
        (0..count).for_each(|_| self.enqueue(self.empty_token(outcome)));
    }

    /// Queues the indents or dedents that come before a match of `rule`, or before an error.
    /// Returns whether the match is a newline to drop.
    fn lay_out(&mut self, rule: Option<&Rule>) -> bool {
        let Some(layout) = &self.automaton.layout else { return false };
        match rule {
            Some(rule) if rule.skip || rule.trivia => {}
            Some(rule) if rule.name == layout.newline => {
                return !rule.more && !std::mem::take(&mut self.blocks.line_has_token);
            }
            _ if self.blocks.line_has_token => {}
            _ => match self.blocks.start_line(self.text, self.start) {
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
                self.opened_at.get_or_insert(self.start);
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
        self.opened_at = self.opened_at.filter(|_| !self.outer_modes.is_empty());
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
        (self.start, self.opened_at) = (self.at, None);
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

impl Iterator for Tokens<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        while self.queue.is_empty() && self.at < self.text.len() {
            self.advance();
        }
        if self.queue.is_empty() && !std::mem::replace(&mut self.has_ended, true) {
            self.finish();
        }
        let (token, opened_at) = self.queue.pop_front().unzip();
        self.yielded_opened_at = opened_at.flatten();
        token
    }
}

impl FusedIterator for Tokens<'_> {}
