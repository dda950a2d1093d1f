//! The passes, in order.

use crate::alphabet::Alphabet;
use crate::checks::Findings;
use crate::dfa::Dfa;
use crate::error::{Error, ErrorKind, Limit, Warning};
use crate::grammar::{Grammar, Limits, Rule, RuleId};
use crate::minimize::minimize;
use crate::modes::{self, ModeId, Modes};
use crate::outcomes::outcomes;
use crate::precedence::Precedence;
use crate::subset::{Budget, Context, Goal};
use crate::syntax::{self, Syntax};
use crate::thompson::thompson;

/// A checked grammar with its automata. [`Grammar::compile`] makes one, and
/// [`tokens`](Self::tokens) runs it.
#[derive(Debug)]
pub struct Automaton {
    pub(crate) syntax: Syntax,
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
    let syntax = syntax::read(grammar, &mut errors);
    let built = build(grammar, syntax, modes.clone(), &mut errors)
        .map_err(|TooLarge(rule, limit, value)| {
            errors.push(Error::in_rule(grammar, rule, ErrorKind::TooLarge { limit, value }))
        })
        .ok();
    errors.sort_by_key(|error| error.origin);
    let warnings = built.as_ref().map(|built| built.warnings.clone()).unwrap_or_default();
    Analysis { automaton: built.filter(|_| errors.is_empty()), modes, errors, warnings }
}

/// The rule most to blame, the limit that was passed, and its value.
struct TooLarge(RuleId, Limit, u32);

fn build(
    grammar: &Grammar,
    syntax: Syntax,
    modes: Modes,
    errors: &mut Vec<Error>,
) -> Result<Automaton, TooLarge> {
    let limits = grammar.limits;
    let too_many_states = |rule| TooLarge(rule, Limit::DfaStates, limits.dfa_states);
    let budget = &mut Budget::new(limits.dfa_states);

    let nfa = thompson(&syntax, grammar.encoding, limits.nfa_states)
        .map_err(|rule| TooLarge(rule, Limit::NfaStates, limits.nfa_states))?;
    let alphabet = Alphabet::new(&nfa, grammar.encoding);
    let context = Context { nfa, alphabet, precedence: Precedence::new(grammar, &syntax) };

    let mut aheads = Vec::new();
    for &start in &context.nfa.aheads {
        let subsets = context
            .determinize_from(vec![start], Goal::AnyMatch, budget)
            .map_err(too_many_states)?;
        aheads.push(minimize(&subsets.dfa));
    }
    let mut unminimized = Vec::new();
    let mut findings = Findings::new(&context.precedence);
    for rules in &modes.rules {
        let built = context.determinize(rules, budget).map_err(too_many_states)?;
        let outcomes = outcomes(&context, &built.dfa, &aheads, budget).map_err(|_| {
            too_many_states(context.most_varied_rule(&built.subsets).unwrap_or(RuleId::new(0)))
        })?;
        findings.add_mode(&built.subsets, &outcomes);
        unminimized.push(built.dfa);
    }
    errors.extend(findings.ties());
    let warnings = findings.dead(
        (0..syntax.rules.len()).filter(|&rule| syntax.rules[rule].is_some()).map(RuleId::new),
    );
    Ok(Automaton {
        syntax,
        context,
        modes,
        limits,
        unminimized,
        minimal: Default::default(),
        aheads,
        warnings,
    })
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
        (0..self.unminimized.len()).map(|mode| self.dfa(ModeId::new(mode)).states.len()).sum()
    }

    /// A mode's minimal DFA.
    #[doc(hidden)]
    pub fn dfa(&self, mode: ModeId) -> &Dfa {
        &self.minimal.get_or_init(|| self.unminimized.iter().map(minimize).collect())[mode.index()]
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
