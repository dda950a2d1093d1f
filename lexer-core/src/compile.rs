//! The passes, in order.

use crate::automaton::Automaton;
use crate::checks::ties_and_dead_rules;
use crate::dfa::{Precedence, RankedNfa};
use crate::grammar::{
    Error, Errors, Grammar, Limits, Modes, PatternWarning, TooLarge, Warning, resolve_conditions,
    resolve_modes, validate_options,
};
use crate::nfa::{Alphabet, thompson};
use crate::support::budget::Budget;
use crate::support::ordered::sort_by;
use crate::syntax::{Group, read_patterns};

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
    /// In the order of their origins.
    pub pattern_warnings: Vec<PatternWarning>,
    /// Each rule's groups. `None` if it has no pattern or a bad one, or if a limit was passed.
    pub groups: Vec<Option<Vec<Group>>>,
}

/// What an automaton is built for.
#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    Lexing,
    /// The toolkit's stages: no mode gets a DFA, and a rule may match the empty string.
    Looking,
}

impl Grammar {
    /// Builds the automaton.
    ///
    /// # Errors
    ///
    /// Every mistake that was found: bad patterns, empty matches, ties, bad modes, and
    /// [`Limits`] that were passed.
    pub fn compile(&self) -> Result<Automaton, Errors> {
        let analysis = analyse(self);
        analysis.automaton.ok_or(Errors(analysis.errors))
    }
}

/// Runs every pass. A rule with a mistake is left out, so that the others are still checked.
pub fn analyse(grammar: &Grammar) -> Analysis {
    analyse_for(grammar, Purpose::Lexing)
}

/// An automaton with no DFA for its modes, for the toolkit. A rule may match the empty string.
pub(crate) fn unchecked(grammar: &Grammar) -> Result<Automaton, Errors> {
    let analysis = analyse_for(grammar, Purpose::Looking);
    analysis.automaton.ok_or(Errors(analysis.errors))
}

fn analyse_for(grammar: &Grammar, purpose: Purpose) -> Analysis {
    let mut errors = Vec::new();
    let modes = resolve_modes(grammar, &mut errors);
    let built = passes(grammar, &modes, purpose, &mut errors)
        .map_err(|too_large| errors.push(too_large.error(&grammar.rules, grammar.limits)))
        .ok();
    sort_by(&mut errors, |a, b| a.origin.cmp(&b.origin));
    let groups_of = |rule: usize| {
        let syntax = &built.as_ref()?.syntax;
        syntax.rules[rule].map(|_| syntax.groups[rule].clone())
    };
    Analysis {
        groups: (0..grammar.rules.len()).map(groups_of).collect(),
        warnings: built.as_ref().map_or(Vec::new(), |built| built.warnings.clone()),
        pattern_warnings: built.as_ref().map_or(Vec::new(), |built| built.syntax.warnings.clone()),
        automaton: built.filter(|_| errors.is_empty()),
        modes,
        errors,
    }
}

fn passes(
    grammar: &Grammar,
    modes: &Modes,
    purpose: Purpose,
    errors: &mut Vec<Error>,
) -> Result<Automaton, TooLarge> {
    use TooLarge::{Dfa, Nfa};
    let (limits, lexes) = (limits_of(grammar), purpose == Purpose::Lexing);
    let budget = &mut Budget::new(limits.dfa_states);
    let scanned = if lexes { &modes.rules[..] } else { &[] };

    validate_options(grammar, errors);
    let conditions = resolve_conditions(grammar, errors);
    let syntax = read_patterns(grammar, errors);
    let syntax = if lexes { syntax.refuse_empty_matches(grammar, errors) } else { syntax };
    let nfa = thompson(grammar, &syntax, &conditions, limits.nfa_states).map_err(Nfa)?;
    let alphabet = Alphabet::new(&nfa, grammar.encoding, budget).map_err(Dfa)?;
    let precedence = Precedence::new(grammar, &syntax, modes);
    let ranked = RankedNfa { nfa, alphabet, precedence, conditions };
    let arounds = ranked.determinize_look_arounds(budget).map_err(Dfa)?;
    let closers = ranked.determinize_closers(&syntax, budget).map_err(Dfa)?;
    let dfas = ranked.determinize_modes(scanned, budget).map_err(Dfa)?;
    let dead = ties_and_dead_rules(&ranked, modes, &dfas, &arounds, budget, errors).map_err(Dfa)?;

    Ok(Automaton {
        syntax,
        subpatterns: grammar.subpatterns.clone(),
        ranked,
        modes: modes.clone(),
        layout: grammar.layout.clone(),
        limits,
        unminimized: dfas.into_iter().map(|built| built.dfa).collect(),
        minimal: Default::default(),
        arounds,
        closers,
        warnings: dead,
    })
}

/// A grammar with no rule has one state, and nothing to blame for it. No limit refuses that.
fn limits_of(grammar: &Grammar) -> Limits {
    if grammar.rules.is_empty() { Limits::default() } else { grammar.limits }
}
