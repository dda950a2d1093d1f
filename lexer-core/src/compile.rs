//! The passes, in order.

use crate::alphabet::Alphabet;
use crate::checks::Findings;
use crate::dfa::Dfa;
use crate::error::{Error, ErrorKind, Errors, Limit, Origin, Warning};
use crate::grammar::{Grammar, Limits, Pattern, Rule, RuleId};
use crate::minimize::minimize;
use crate::modes::{self, ModeId, Modes};
use crate::ordered::sort_by;
use crate::outcomes::{Ends, outcomes};
use crate::precedence::Precedence;
use crate::subset::{Budget, Context, Goal};
use crate::syntax::{self, Syntax};
use crate::thompson::thompson;

/// A checked grammar with its automata. [`Grammar::compile`] makes one, and
/// [`tokens`](Self::tokens) runs it.
#[derive(Debug)]
pub struct Automaton {
    pub(crate) syntax: Syntax,
    pub(crate) subpatterns: Vec<(String, Pattern)>,
    pub(crate) context: Context,
    pub(crate) modes: Modes,
    pub(crate) limits: Limits,
    /// Each mode's DFA, as subset construction left it.
    pub(crate) unminimized: Vec<Dfa>,
    /// Each mode's minimal DFA. The derive lifts keywords out instead, and never asks for these.
    minimal: std::sync::OnceLock<Vec<Dfa>>,
    pub(crate) aheads: Vec<Dfa>,
    warnings: Vec<Warning>,
}

/// Everything that is known about a grammar, whether or not it has mistakes.
pub struct Analysis {
    /// `None` if and only if there are errors.
    pub automaton: Option<Automaton>,
    /// The modes.
    pub modes: Modes,
    /// In the order of their origins.
    pub errors: Vec<Error>,
    /// In the order of their rules.
    pub warnings: Vec<Warning>,
}

/// Runs every pass. A rule with a mistake is left out, so that the others are still checked.
pub fn analyse(grammar: &Grammar) -> Analysis {
    let mut errors = Vec::new();
    let modes = modes::resolve(grammar, &mut errors);
    let mut syntax = syntax::read(grammar, &mut errors);
    syntax.refuse_empty_matches(grammar, &mut errors);
    let budget = &mut Budget::new(limits_of(grammar).dfa_states);
    let built = up_to_nfa(grammar, syntax, modes.clone(), budget)
        .and_then(|automaton| determinize_and_check(automaton, budget, &mut errors))
        .map_err(|too_large| errors.push(too_large.error(&grammar.rules, grammar.limits)))
        .ok();
    sort_by(&mut errors, |a, b| a.origin.cmp(&b.origin));
    let warnings = built.as_ref().map(|built| built.warnings.clone()).unwrap_or_default();
    Analysis { automaton: built.filter(|_| errors.is_empty()), modes, errors, warnings }
}

/// An automaton with no DFA for its modes, for the toolkit. A rule may match the empty string.
pub(crate) fn unchecked(grammar: &Grammar) -> Result<Automaton, Errors> {
    let mut errors = Vec::new();
    let modes = modes::resolve(grammar, &mut errors);
    let syntax = syntax::read(grammar, &mut errors);
    match up_to_nfa(grammar, syntax, modes, &mut Budget::new(limits_of(grammar).dfa_states)) {
        Ok(automaton) if errors.is_empty() => return Ok(automaton),
        Ok(_) => {}
        Err(too_large) => errors.push(too_large.error(&grammar.rules, grammar.limits)),
    }
    sort_by(&mut errors, |a, b| a.origin.cmp(&b.origin));
    Err(Errors(errors))
}

/// A grammar with no rule has one state, and nothing to blame for it. No limit refuses that.
fn limits_of(grammar: &Grammar) -> Limits {
    if grammar.rules.is_empty() { Limits::default() } else { grammar.limits }
}

/// The limit that was passed, with the rule most to blame.
pub(crate) enum TooLarge {
    Nfa(RuleId),
    Dfa(RuleId),
}

impl TooLarge {
    fn error(self, rules: &[Rule], limits: Limits) -> Error {
        let (rule, limit, value) = match self {
            Self::Nfa(rule) => (rule, Limit::NfaStates, limits.nfa_states),
            Self::Dfa(rule) => (rule, Limit::DfaStates, limits.dfa_states),
        };
        let name = rules[rule.index()].name().to_owned();
        Error { origin: Origin::Rule(rule), name, kind: ErrorKind::TooLarge { limit, value } }
    }
}

fn up_to_nfa(
    grammar: &Grammar,
    syntax: Syntax,
    modes: Modes,
    budget: &mut Budget,
) -> Result<Automaton, TooLarge> {
    let limits = limits_of(grammar);
    let nfa = thompson(&syntax, grammar.encoding, limits.nfa_states).map_err(TooLarge::Nfa)?;
    let alphabet = Alphabet::new(&nfa, grammar.encoding, budget).map_err(TooLarge::Dfa)?;
    let context = Context { nfa, alphabet, precedence: Precedence::new(grammar, &syntax) };
    let mut aheads = Vec::new();
    for &start in &context.nfa.aheads {
        let built = context.determinize_from(vec![start], Goal::AnyMatch, budget);
        aheads.push(minimize(&built.map_err(TooLarge::Dfa)?.dfa));
    }
    Ok(Automaton {
        syntax,
        subpatterns: grammar.subpatterns.clone(),
        context,
        modes,
        limits,
        unminimized: Vec::new(),
        minimal: Default::default(),
        aheads,
        warnings: Vec::new(),
    })
}

fn determinize_and_check(
    mut automaton: Automaton,
    budget: &mut Budget,
    errors: &mut Vec<Error>,
) -> Result<Automaton, TooLarge> {
    let Automaton { ref syntax, ref context, ref modes, ref aheads, .. } = automaton;
    let mut findings = Findings::new(&context.precedence);
    for rules in &modes.rules {
        let built =
            context.determinize(rules, Goal::LongestMatch, budget).map_err(TooLarge::Dfa)?;
        let outcomes =
            outcomes(context, &built, aheads, Ends::Longest, budget).map_err(TooLarge::Dfa)?;
        findings.add_mode(&built.subsets, &outcomes);
        automaton.unminimized.push(built.dfa);
    }
    // This is for a warning's sake, so running out of work is no error.
    let budget = &mut Budget::new(automaton.limits.dfa_states);
    for rule in findings.doubtful() {
        let mut ask = |rules| {
            let built = context.determinize(rules, Goal::Asking(rule), budget)?;
            let outcomes = outcomes(context, &built, aheads, Ends::Longest, budget)?;
            findings.add_mode(&built.subsets, &outcomes);
            Ok::<(), RuleId>(())
        };
        if modes.rules.iter().filter(|rules| rules.contains(&rule)).any(|rules| ask(rules).is_err())
        {
            findings.acquit(rule);
        }
    }
    errors.extend(findings.ties());
    automaton.warnings = findings.dead(
        (0..syntax.rules.len()).filter(|&rule| syntax.rules[rule].is_some()).map(RuleId::new),
    );
    Ok(automaton)
}

impl Automaton {
    /// The rules, in the order they were added. [`RuleId::index`] is a position here.
    pub fn rules(&self) -> &[Rule] {
        &self.context.precedence.rules
    }

    /// The rules that can never win.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The states of the minimal DFAs of all modes, without the dead state.
    ///
    /// ```
    /// # use lexer_core::{Grammar, Rule};
    /// let mut grammar = Grammar::new();
    /// grammar.add(Rule::regex("Word", "(a|b)*abb"));
    /// assert_eq!(grammar.compile()?.state_count(), 4);
    /// # Ok::<(), lexer_core::Errors>(())
    /// ```
    pub fn state_count(&self) -> usize {
        self.minimal().iter().map(|dfa| dfa.states.len()).sum()
    }

    pub(crate) fn minimal(&self) -> &[Dfa] {
        self.minimal.get_or_init(|| self.unminimized.iter().map(minimize).collect())
    }

    pub(crate) fn refuse(&self, too_large: TooLarge) -> Errors {
        Errors(vec![too_large.error(self.rules(), self.limits)])
    }

    /// A mode's minimal DFA.
    #[doc(hidden)]
    pub fn dfa(&self, mode: ModeId) -> &Dfa {
        &self.minimal()[mode.index()]
    }

    /// The minimal DFA of each look-ahead.
    #[doc(hidden)]
    pub fn aheads(&self) -> &[Dfa] {
        &self.aheads
    }

    #[doc(hidden)]
    pub fn alphabet(&self) -> &Alphabet {
        &self.context.alphabet
    }

    #[doc(hidden)]
    pub fn modes(&self) -> &Modes {
        &self.modes
    }

    /// Of two rules that match the same text, the one with the lower rank wins.
    #[doc(hidden)]
    pub fn rank(&self, rule: RuleId) -> usize {
        self.context.precedence.rank(rule)
    }
}
