//! Why a token is what it is: what each rule of its mode made of the text.

use super::simulate::{run_rule, scan};
use super::token::Token;
use super::tokens::Tokens;
use crate::dfa::Advantage;
use crate::grammar::{Matching, RuleId};
use crate::support::set::SymbolSet;
use crate::toolkit::label::Labels;

/// The scan that made a token, from [`Tokens::explain`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Explanation {
    /// The mode that it ran in.
    pub mode: String,
    /// The rule of the last token before it.
    pub last: Option<RuleId>,
    /// One for each rule of the mode that has a pattern, in the order they were added.
    pub attempts: Vec<Attempt>,
}

/// What one rule made of the text, by itself and as if its conditions held. Of a pattern with a
/// back-reference, only the opener competes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Attempt {
    /// The rule.
    pub rule: RuleId,
    /// Its priority, stated or not.
    pub priority: usize,
    /// The offset where its match ends.
    pub end: Option<usize>,
    /// The offset of the first symbol that it could not go on with.
    pub reach: usize,
    /// What it could have gone on with there, in regex syntax.
    pub expected: Option<String>,
    /// How it fared.
    pub verdict: Verdict,
}

/// How a rule fared in a scan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// It took the text.
    Won,
    /// It doesn't match.
    NoMatch,
    /// Its `after` or `when` doesn't hold.
    Off,
    /// The winner's match is longer.
    Shorter,
    /// The mode inherits it, and has the winner from nearer by.
    Inherited,
    /// The winner has a higher priority.
    LowerPriority,
    /// The winner has a condition, and it has none.
    Unconditional,
    /// The winner is a literal, and it is a regex.
    NotLiteral,
    /// The winner was added first.
    ListedLater,
}

impl Tokens<'_> {
    /// What each rule made of the text at [`Token::match_start`] of one of these tokens. `None` if
    /// no scan made it, as for an indent.
    ///
    /// ```
    /// use lexer_core::{Grammar, Rule, toolkit::Verdict};
    ///
    /// let mut grammar = Grammar::new();
    /// grammar.add(Rule::literal("If", "if"));
    /// grammar.add(Rule::regex("Name", "[a-z]+"));
    /// let automaton = grammar.compile()?;
    /// let mut tokens = automaton.tokens("iffy");
    /// let token = tokens.next().unwrap();
    /// let keyword = &tokens.explain(&token).unwrap().attempts[0];
    /// assert_eq!((keyword.end, keyword.verdict), (Some(2), Verdict::Shorter));
    /// # Ok::<(), lexer_core::Errors>(())
    /// ```
    pub fn explain(&self, token: &Token) -> Option<Explanation> {
        let &(start, ref situation) = token.scan.as_ref()?;
        let input = self.input(situation);
        let (automaton, mode) = (input.automaton, situation.mode);
        let (ranked, labels) = (&automaton.ranked, Labels::new(automaton));
        let best = scan(input, start).best;
        let verdict = |rule, end| match (end, best) {
            _ if !situation.allows(automaton, rule) => Verdict::Off,
            (Some(end), Some((winner, longest))) => {
                match ranked.precedence.advantage(mode, winner, rule) {
                    _ if rule == winner => Verdict::Won,
                    _ if end < longest && ranked.precedence.matching == Matching::Longest => {
                        Verdict::Shorter
                    }
                    Some(Advantage::NotInherited) => Verdict::Inherited,
                    Some(Advantage::Priority) => Verdict::LowerPriority,
                    Some(Advantage::Condition) => Verdict::Unconditional,
                    Some(Advantage::Literal) => Verdict::NotLiteral,
                    Some(Advantage::ListedFirst) | None => Verdict::ListedLater,
                }
            }
            _ => Verdict::NoMatch,
        };
        let attempt = |&rule: &RuleId| {
            let run = run_rule(input, rule, start);
            let sets = run.expected.iter().flat_map(|set| ranked.nfa.sets[set.index()].ranges());
            let expected = SymbolSet::from_ranges(sets.copied());
            Attempt {
                rule,
                priority: ranked.precedence.priority(rule),
                end: run.end,
                reach: run.reach,
                expected: (!expected.is_empty())
                    .then(|| labels.set(&expected, ranked.alphabet.encoding())),
                verdict: verdict(rule, run.end),
            }
        };
        Some(Explanation {
            mode: automaton.modes.names[mode.index()].clone(),
            last: situation.last,
            attempts: automaton.modes.rules[mode.index()].iter().map(attempt).collect(),
        })
    }
}
