//! What makes a lexer slow or large, and what to write instead.
//!
//! It reads the DFAs that code is made from, which no longer have the keywords that are looked up.

use std::collections::BTreeMap;

use lexer_core::internal::{Dfa, ModeId, State};
use lexer_core::{Automaton, Grammar, Matching, RuleId};

use super::survey::Survey;
use crate::text::escape::{counted, excerpt, listed};

/// A rule with fewer states is no burden, whatever its share.
const MANY_STATES: usize = 100;
/// Keywords with fewer states are as fast in the automaton as in a lookup.
const MANY_KEYWORD_STATES: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cost {
    Quadratic,
    Large,
    Keywords,
    RollBack,
    NoRun,
}

pub struct Adviser<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    /// One for each kind of cost and rule, the gravest first.
    pub notes: BTreeMap<(Cost, RuleId), String>,
    /// How many keywords are looked up after a name has matched.
    pub lifted: usize,
}

impl<'a> Adviser<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        let mut this = Self { grammar, automaton, notes: BTreeMap::new(), lifted: 0 };
        automaton.aheads().iter().for_each(|dfa| this.look_ahead(dfa));
        let mut lifted = Vec::new();
        for mode in (0..automaton.modes().names.len()).map(ModeId::new) {
            let scanner = automaton.scanner(mode);
            for (_, host) in scanner.hosts.entries() {
                lifted.extend(host.exact.entries().iter().chain(host.folded.entries()).cloned());
            }
            let survey = Survey::new(&scanner.dfa);
            let mut sizes = vec![0; automaton.rules().len()];
            survey.owners.iter().flatten().for_each(|rule| sizes[rule.index()] += 1);
            this.large_rules(&sizes);
            this.keywords(&survey, &sizes);
            this.roll_backs(&survey);
            this.loops(&survey);
        }
        lifted.sort();
        lifted.dedup();
        Self { lifted: lifted.len(), ..this }
    }

    fn name(&self, rule: RuleId) -> &'a str {
        self.automaton.rules()[rule.index()].name()
    }

    fn note(&mut self, cost: Cost, rule: RuleId, message: String, help: &str) {
        self.notes.entry((cost, rule)).or_insert(format!("{message}\nhelp: {help}"));
    }

    fn look_ahead(&mut self, dfa: &Dfa) {
        let Some(rule) = dfa.states.iter().find_map(State::accept) else { return };
        if !Survey::new(dfa).cycles().is_empty() {
            let message = format!(
                "the look-ahead of `{}` has no bound, so a text can take quadratic time",
                self.name(rule)
            );
            let help = "give its repeat a bound, as in `{0,40}`, or match that text too and give it back with `shorten`";
            self.note(Cost::Quadratic, rule, message, help);
        }
    }

    fn large_rules(&mut self, sizes: &[usize]) {
        let total: usize = sizes.iter().sum();
        for (index, &size) in sizes.iter().enumerate() {
            if size < MANY_STATES || 4 * size < total {
                continue;
            }
            let rule = RuleId::new(index);
            let pattern = self.pattern(rule);
            let is_counted =
                pattern.windows(2).any(|pair| pair[0] == b'{' && pair[1].is_ascii_digit());
            let help = if is_counted {
                "write `+` or `*` for a counted repeat, and check the length in a callback"
            } else if self.grammar.encoding == lexer_core::Encoding::Bytes {
                "on bytes, a Unicode class is spelt out in UTF-8; lex a `str`, or write `(?-u)` for ASCII"
            } else {
                "match a looser pattern, and tell the cases apart in a callback"
            };
            let message =
                format!("`{}` takes {size} of its mode's {total} states", self.name(rule));
            self.note(Cost::Large, rule, message, help);
        }
    }

    fn pattern(&self, rule: RuleId) -> &'a [u8] {
        self.automaton.rules()[rule.index()].pattern().unwrap_or_default()
    }

    fn keywords(&mut self, survey: &Survey<'_>, sizes: &[usize]) {
        let letters = [b'a', b'A'].map(|letter| self.automaton.alphabet().class_of(letter.into()));
        let is_name = |(at, state): &(usize, &State)| {
            letters.iter().any(|&class| state.step(class).is_some_and(|to| to.index() == *at))
        };
        let names = survey.dfa.states.iter().enumerate().filter(is_name);
        let name = names
            .filter_map(|(_, state)| state.accept())
            .find(|rule| !self.automaton.rules()[rule.index()].is_skip());
        let is_keyword = |rule: &RuleId| {
            let pattern = self.pattern(*rule);
            let is_plain =
                pattern.iter().all(|byte| byte.is_ascii_alphanumeric() || b"_-|".contains(byte));
            is_plain && pattern.iter().any(u8::is_ascii_alphabetic) && sizes[rule.index()] > 0
        };
        let keywords = Vec::from_iter((0..sizes.len()).map(RuleId::new).filter(is_keyword));
        let size: usize = keywords.iter().map(|rule| sizes[rule.index()]).sum();
        let Some(name) = name.filter(|_| size >= MANY_KEYWORD_STATES).map(|rule| self.name(rule))
        else {
            return;
        };
        let help = if self.grammar.matching == Matching::First {
            "that takes the longest match; remove `matching = first`".to_owned()
        } else if keywords.iter().any(|&rule| self.automaton.may_lift(rule)) {
            format!(
                "that takes a rule such as `{name}` to match every spelling of a keyword; widen it to their letters, in each case"
            )
        } else {
            "that takes a keyword with no `after` or `when`; let the parser decide where it counts"
                .to_owned()
        };
        let message = format!(
            "keywords take {}, and are not looked up by a hash: {}",
            counted(size, "state"),
            listed(keywords.iter().map(|&rule| self.name(rule)))
        );
        self.note(Cost::Keywords, keywords[0], message, &help);
    }

    fn roll_backs(&mut self, survey: &Survey<'_>) {
        let fallbacks = survey.fallbacks();
        for (state, _) in survey.dfa.rollback_cycles().iter().enumerate().filter(|it| *it.1) {
            let Some((rule, fallback)) = survey.owners[state].zip(fallbacks[state]) else {
                continue;
            };
            if self.notes.contains_key(&(Cost::RollBack, rule)) {
                continue;
            }
            let Some(shorter) = survey.dfa.states[fallback].accept() else { continue };
            let text =
                |from, to| survey.text(from, to, self.automaton.alphabet(), self.grammar.encoding);
            let matched = text(survey.dfa.start.index(), fallback);
            let message = format!(
                "`{}` can read any length after {}, fail, and roll back to `{}` on {}\n\
                 that text is read again, and a guard has to keep the time linear",
                self.name(rule),
                excerpt(&[&matched[..], &text(fallback, state)].concat()),
                self.name(shorter),
                excerpt(&matched),
            );
            let help = "if such text is a mistake, add a rule for it that lacks the ending, and report that token";
            self.note(Cost::RollBack, rule, message, help);
        }
    }

    fn loops(&mut self, survey: &Survey<'_>) {
        for cycle in
            survey.cycles().iter().filter(|cycle| !cycle.iter().any(|&it| survey.has_run(it)))
        {
            let Some(rule) = survey.owners[cycle[0]] else { continue };
            let message = format!(
                "`{}` has a repeat that is read a character at a time, not by vectors",
                self.name(rule)
            );
            let help = "if its tokens are long, repeat one class, as in `[ab]+` for `(ab)+`, and check the order in a callback";
            self.note(Cost::NoRun, rule, message, help);
        }
    }
}
