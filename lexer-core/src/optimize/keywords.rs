//! Takes keywords out of a mode's DFA.
//!
//! Where `[a-z]+` matches every text that `if` does, the scan stops at the same place without the
//! keyword. So `if` can leave the DFA, and be looked up once the identifier, its *host*, has won.

use crate::automaton::Automaton;
use crate::dfa::{Dfa, Edge, Goal, State, StateId, minimize};
use crate::grammar::{Encoding, ModeId, RuleId};
use crate::support::budget::Budget;
use crate::support::ordered::{VecMap, sort_by};
use crate::support::set::SymbolSet;
use crate::syntax::{Expr, ExprId, Syntax};

/// The only characters outside ASCII that simple case folding joins to ASCII letters.
pub const UNICODE_FOLDS: [(u8, char); 2] = [(b'k', '\u{212A}'), (b's', '\u{17F}')];

/// How a keyword treats case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Case {
    /// It matches its text only.
    Exact,
    /// Its text is lower-case ASCII, and it matches in either case.
    Ascii,
    /// As `Ascii`, and it has a letter that also matches one of the [`UNICODE_FOLDS`].
    Unicode,
}

/// One text of a rule that left the DFA.
#[derive(Clone, Debug)]
pub struct Keyword {
    /// The rule.
    pub rule: RuleId,
    /// The text.
    pub text: Vec<u8>,
    /// How it treats case.
    pub case: Case,
}

/// The keywords that win over one rule. A text is looked up in `exact` first.
#[derive(Clone, Debug, Default)]
pub struct Host {
    /// By text.
    pub exact: VecMap<Vec<u8>, RuleId>,
    /// By text in lower case.
    pub folded: VecMap<Vec<u8>, RuleId>,
}

/// A mode, with its keywords lifted.
#[derive(Clone, Debug)]
pub struct Scanner {
    /// The minimal DFA of the remaining rules.
    pub dfa: Dfa,
    /// The rules whose matches have to be looked up.
    pub hosts: VecMap<RuleId, Host>,
    /// The keywords of [`Case::Unicode`], by rank. The hosts know only their ASCII spellings.
    pub folding: Vec<Keyword>,
    /// For each state, whether one of the [`UNICODE_FOLDS`] can continue a keyword from there.
    pub meets_fold: Vec<bool>,
}

impl Automaton {
    /// A mode's DFA without the keywords that other rules cover.
    #[doc(hidden)]
    pub fn scanner(&self, mode: ModeId) -> Scanner {
        let (dfa, mut keywords) = self
            .lift(mode)
            .unwrap_or_else(|| (minimize(&self.unminimized[mode.index()]), Vec::new()));
        sort_by(&mut keywords, |a, b| self.rank_in(mode, a.rule).cmp(&self.rank_in(mode, b.rule)));
        let mut scanner = Scanner {
            meets_fold: vec![false; dfa.states.len()],
            dfa,
            hosts: VecMap::default(),
            folding: Vec::new(),
        };
        for keyword in keywords {
            let ends =
                self.ends(&scanner.dfa, &keyword, |state| scanner.meets_fold[state.index()] = true);
            for rule in ends.into_iter().flatten().filter_map(|end| scanner.dfa[end].accept()) {
                if self.rank_in(mode, keyword.rule) < self.rank_in(mode, rule) {
                    scanner.hosts.get_or_insert(rule, Host::default()).add(&keyword);
                }
            }
            if keyword.case == Case::Unicode {
                scanner.folding.push(keyword);
            }
        }
        scanner
    }

    fn lift(&self, mode: ModeId) -> Option<(Dfa, Vec<Keyword>)> {
        let rules = &self.modes.rules[mode.index()];
        let mut lifted: Vec<Vec<Keyword>> = rules
            .iter()
            .filter(|&&rule| self.may_lift(rule))
            .filter_map(|&rule| keywords_of(&self.syntax, rule))
            .collect();
        let without = |lifted: &[Vec<Keyword>]| {
            let mut stays = vec![true; self.rules().len()];
            lifted.iter().flatten().for_each(|keyword| stays[keyword.rule.index()] = false);
            let rest: Vec<_> = rules.iter().copied().filter(|rule| stays[rule.index()]).collect();
            let built = self.ranked.determinize(
                mode,
                &rest,
                Goal::LongestMatch,
                &mut Budget::new(self.limits.dfa_states),
            );
            built.ok().map(|built| minimize(&built.dfa))
        };
        // Only a host that loops gains from it. Beside `.`, a `;` is best left where it is.
        let base = without(&lifted)?;
        let hosts = |end: &StateId| {
            let loops = |edge: &Edge| past_tests(&base, vec![edge.to]).contains(end);
            base[*end].accept().is_some() && base[*end].edges().iter().any(loops)
        };
        lifted.retain(|keywords| {
            keywords.iter().all(|keyword| {
                self.ends(&base, keyword, |_| ()).is_some_and(|ends| ends.iter().all(hosts))
            })
        });
        if lifted.is_empty() {
            return None;
        }
        Some((without(&lifted)?, lifted.concat()))
    }

    /// The states where the ASCII spellings of `keyword` can end, or `None` if one can fall off the DFA.
    fn ends(
        &self,
        dfa: &Dfa,
        keyword: &Keyword,
        mut meets_fold: impl FnMut(StateId),
    ) -> Option<Vec<StateId>> {
        let alphabet = self.alphabet();
        let symbols: Vec<u32> = match alphabet.encoding() {
            Encoding::Utf8 => {
                String::from_utf8_lossy(&keyword.text).chars().map(u32::from).collect()
            }
            Encoding::Bytes => keyword.text.iter().map(|&byte| byte.into()).collect(),
        };
        let mut states = past_tests(dfa, vec![dfa.start]);
        for symbol in symbols {
            if keyword.case == Case::Unicode
                && UNICODE_FOLDS.iter().any(|fold| symbol == fold.0.into())
            {
                states.iter().copied().for_each(&mut meets_fold);
            }
            let upper = (keyword.case != Case::Exact)
                .then(|| u32::from((symbol as u8).to_ascii_uppercase()));
            let mut next = Vec::new();
            for class in [symbol].into_iter().chain(upper).map(|symbol| alphabet.class_of(symbol)) {
                for &state in &states {
                    next.push(dfa[state].step(class)?);
                }
            }
            states = past_tests(dfa, next);
        }
        Some(states)
    }
}

impl Host {
    /// Keywords come by rank, so the first to claim a text keeps it.
    fn add(&mut self, keyword: &Keyword) {
        if self.folded.get(&keyword.text.to_ascii_lowercase()).is_none() {
            let table =
                if keyword.case == Case::Exact { &mut self.exact } else { &mut self.folded };
            table.get_or_insert(keyword.text.clone(), keyword.rule);
        }
    }
}

/// The states that read next, however the tests come out.
fn past_tests(dfa: &Dfa, mut stack: Vec<StateId>) -> Vec<StateId> {
    let mut seen = Vec::new();
    while let Some(state) = stack.pop() {
        if !seen.contains(&state) {
            seen.push(state);
            if let State::Test { yes, no, .. } = dfa[state] {
                stack.extend([yes, no]);
            }
        }
    }
    seen.retain(|&state| !matches!(dfa[state], State::Test { .. }));
    seen
}

/// A character of a keyword. One that is not a letter suits any case, and has none.
type Letter = (char, Option<Case>);

/// The keywords of a rule that is no more than a list of them.
fn keywords_of(syntax: &Syntax, rule: RuleId) -> Option<Vec<Keyword>> {
    let root = syntax.rules[rule.index()].filter(|root| !syntax.facts[root.index()].lazy)?;
    let keyword = |letters: Vec<Letter>| {
        let text: String = letters.iter().map(|letter| letter.0).collect();
        let case = letters.iter().filter_map(|letter| letter.1).max().unwrap_or(Case::Exact);
        let fits = |&(c, own): &Letter| match UNICODE_FOLDS
            .iter()
            .find(|fold| c == fold.1 || c == fold.0.into())
        {
            // The slow path for Unicode folds counts on no lookup matching them.
            Some(_) => c.is_ascii() && own == Some(case),
            None => case == Case::Exact || own != Some(Case::Exact),
        };
        letters.iter().all(fits).then(|| Keyword { rule, text: text.into_bytes(), case })
    };
    spellings(syntax, root, 0)?.into_iter().map(keyword).collect()
}

fn spellings(syntax: &Syntax, expr: ExprId, depth: usize) -> Option<Vec<Vec<Letter>>> {
    const DEEPEST: usize = 16;
    /// Classes multiply the spellings, and past this many the DFA is the better place.
    const MOST_PRODUCTS: usize = 32;
    let inner = |expr| if depth < DEEPEST { spellings(syntax, expr, depth + 1) } else { None };
    match syntax.exprs[expr.index()] {
        Expr::Chars(ref set) => {
            Some(letters(set)?.into_iter().map(|letter| vec![letter]).collect())
        }
        Expr::Either(ref items) => {
            Some(items.iter().map(|&item| inner(item)).collect::<Option<Vec<_>>>()?.concat())
        }
        Expr::Repeat { body, min: 0, max: Some(1), .. } => {
            Some([vec![Vec::new()], inner(body)?].concat())
        }
        Expr::Call(callee) if syntax.instances[callee.index()].cycle.is_none() => {
            inner(syntax.instances[callee.index()].body?)
        }
        Expr::Concat(ref items) => items.iter().try_fold(vec![Vec::new()], |mut heads, &item| {
            match &inner(item)?[..] {
                [tail] => heads.iter_mut().for_each(|head| head.extend_from_slice(tail)),
                tails
                    if heads.len() * tails.len() > MOST_PRODUCTS.max(heads.len() + tails.len()) =>
                {
                    return None;
                }
                tails => {
                    heads = heads
                        .iter()
                        .flat_map(|head| tails.iter().map(move |tail| [&head[..], tail].concat()))
                        .collect()
                }
            }
            Some(heads)
        }),
        _ => None,
    }
}

fn letters(set: &SymbolSet) -> Option<Vec<Letter>> {
    if set.len() > 4 {
        return None;
    }
    let chars: Vec<char> = set.symbols().map(char::from_u32).collect::<Option<_>>()?;
    let is_pair = |upper: char, lower: char| {
        upper.is_ascii_uppercase() && upper.to_ascii_lowercase() == lower
    };
    Some(match chars[..] {
        [upper, lower] if is_pair(upper, lower) => vec![(lower, Some(Case::Ascii))],
        [upper, lower, fold]
            if is_pair(upper, lower) && UNICODE_FOLDS.contains(&(lower as u8, fold)) =>
        {
            vec![(lower, Some(Case::Unicode))]
        }
        _ => chars
            .iter()
            .map(|&c| (c, (c.is_ascii_alphabetic() || !c.is_ascii()).then_some(Case::Exact)))
            .collect(),
    })
}
