//! The core, through its public API. One binary, so that it is linked once.

mod around;
mod captures;
mod checks;
mod closers;
mod compare;
mod context;
mod direct;
mod extensions;
mod feed;
mod first;
mod keywords;
mod layout;
mod limits;
mod linear;
mod patterns;
mod random;
mod render;
mod stages;
mod textbook;

use lexer_core::toolkit::{Dfa, Nfa};
use lexer_core::{Automaton, Grammar, Rule, Tokens};

/// What makes a mistake in a grammar.
type Change = fn(&mut Grammar);

/// The seeds of a property test. `SEEDS=1000..50000 cargo test --release` runs it on others.
fn seeds(default: u64) -> std::ops::Range<u64> {
    let Ok(seeds) = std::env::var("SEEDS") else { return 0..default };
    let (first, end) = seeds.split_once("..").unwrap_or(("0", &seeds));
    let number = |text: &str| text.parse().expect("SEEDS is a count or a range");
    number(first)..number(end)
}

/// A grammar of regexes, given by name and pattern.
fn grammar(rules: &[(&str, &str)]) -> Grammar {
    let mut grammar = Grammar::new();
    for &(name, pattern) in rules {
        grammar.add(Rule::regex(name, pattern));
    }
    grammar
}

fn of_rules(rules: impl IntoIterator<Item = Rule>) -> Grammar {
    let mut grammar = Grammar::new();
    rules.into_iter().for_each(|rule| _ = grammar.add(rule));
    grammar
}

/// The message of each error.
fn errors(grammar: &Grammar) -> Vec<String> {
    grammar.compile().err().map_or(Vec::new(), |all| all.iter().map(ToString::to_string).collect())
}

/// Checks that `pattern` has one mistake, which is on `part`, and whose message has `words`.
#[track_caller]
fn assert_flaw(pattern: &str, part: &str, words: &str) {
    let mut grammar = grammar(&[("Rule", pattern)]);
    grammar.define("many", "b+");
    grammar.define("peeks", "b(?=c)");
    let errors = grammar.compile().expect_err(pattern);
    let [error] = &errors[..] else { panic!("{errors}") };
    let lexer_core::ErrorKind::Syntax { span, .. } = &error.kind else { panic!("{error}") };
    assert!(&pattern[span.clone()] == part && error.to_string().contains(words), "{error}");
}

/// Each token as `Name:text` and each error as `Fault:text`, with spaces between.
fn shown(automaton: &Automaton, tokens: Tokens<'_>, text: &[u8]) -> String {
    let show = |token: lexer_core::Token| {
        let name = match token.fault() {
            Some(fault) => format!("{fault:?}"),
            None => automaton.rules()[token.rule.unwrap().index()].name().to_owned(),
        };
        format!("{name}:{}", String::from_utf8_lossy(&text[token.span]))
    };
    tokens.map(show).collect::<Vec<_>>().join(" ")
}

/// What both engines make of `text`, as [`shown`] gives it.
#[track_caller]
fn items(grammar: &Grammar, text: &str) -> String {
    let automaton = grammar.compile().unwrap_or_else(|errors| panic!("{errors}"));
    let by_dfa = shown(&automaton, automaton.tokens(text), text.as_bytes());
    assert_eq!(by_dfa, shown(&automaton, automaton.simulate(text), text.as_bytes()));
    by_dfa
}

fn minimal(grammar: &Grammar) -> Dfa {
    Nfa::new(grammar).unwrap().determinize().unwrap().minimize()
}

/// Each token as `Name:text`, and each error as `?:text`.
fn lex(automaton: &Automaton, text: &str) -> Vec<String> {
    let name = |rule: lexer_core::RuleId| automaton.rules()[rule.index()].name();
    let tokens = automaton.tokens(text);
    tokens.map(|token| format!("{}:{}", token.rule.map_or("?", name), &text[token.span])).collect()
}

/// Every text of one to `longest` letters, with its number of letters. Shorter ones come first.
fn all_texts(letters: &[&[u8]], longest: usize) -> Vec<(usize, Vec<u8>)> {
    let mut texts = vec![(0, Vec::new())];
    let mut next = 0;
    while let Some((length, text)) = texts.get(next).filter(|text| text.0 < longest).cloned() {
        texts.extend(letters.iter().map(|letter| (length + 1, [&text, *letter].concat())));
        next += 1;
    }
    texts.split_off(1)
}
