//! Keeps a pattern's alternatives as they are written.
//!
//! `regex-syntax` makes `[ab]` of `a|b`, and takes a common start out of alternatives. It does
//! neither once they start with groups of their own, and an empty group changes no match.

use std::convert::Infallible;

use regex_syntax::ast::{self, Ast};

use super::extensions::parse_extended;
use crate::grammar::{Grammar, Notation, Pattern};

/// The same grammar, whose expressions have one leaf for each character or class in its patterns.
pub(crate) fn as_written(grammar: &Grammar) -> Grammar {
    let mut grammar = grammar.clone();
    let nesting = grammar.limits.nesting;
    let regexes = grammar.rules.iter_mut().filter(|rule| rule.notation == Notation::Regex);
    let subpatterns = grammar.subpatterns.iter_mut().map(|(_, pattern)| pattern);
    regexes.map(|rule| &mut rule.pattern).chain(subpatterns).for_each(|it| separate(it, nesting));
    grammar.limits.nesting = nesting.saturating_mul(2).saturating_add(2);
    grammar
}

fn separate(pattern: &mut Pattern, nesting: u32) {
    let text = pattern.text();
    let Ok(parsed) = parse_extended(&text, nesting, false) else { return };
    let Ok(mut starts) = ast::visit(&parsed.ast, Starts(Vec::new()));
    starts.sort_unstable();
    let (mut separated, mut done) = (String::new(), 0);
    for start in starts {
        separated.extend([&text[std::mem::replace(&mut done, start)..start], "()"]);
    }
    pattern.bytes = (separated + &text[done..]).into_bytes();
}

/// Where each alternative but a first one starts.
struct Starts(Vec<usize>);

impl ast::Visitor for Starts {
    type Output = Vec<usize>;
    type Err = Infallible;

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        if let Ast::Alternation(all) = ast {
            self.0.extend(all.asts.iter().skip(1).map(|branch| branch.span().start.offset));
        }
        Ok(())
    }

    fn finish(self) -> Result<Vec<usize>, Infallible> {
        Ok(self.0)
    }
}
