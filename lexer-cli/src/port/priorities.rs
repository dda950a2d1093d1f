//! Keeps the winners of logos 0.12 and 0.13, where a class added 1 to the default priority, not 2.
//!
//! No rule's default has fallen since. So where two rules overlap and their order has changed, it is
//! enough to state the old priority of the one that lost.

use lexer_core::{Encoding, Grammar};
use regex_syntax::ast::{self, Ast, RepetitionKind, RepetitionRange};

use super::edits::Edits;
use super::rules::Rule;

struct Ranked<'r, 't> {
    rule: &'r Rule<'t>,
    old: usize,
    new: usize,
    is_stated: bool,
}

pub fn rewrite(rules: &[Rule<'_>], edits: &mut Edits) {
    let mut grammar = Grammar::new();
    if rules.iter().any(|rule| rule.is_bytes) {
        grammar.encoding = Encoding::Bytes;
    }
    let mut ranked = Vec::from_iter(rules.iter().filter_map(rank));
    let overlap = |a: &Ranked<'_, '_>, b: &Ranked<'_, '_>| {
        grammar.compare(a.rule.pattern(), b.rule.pattern()).is_ok_and(|it| it.both.is_some())
    };
    // A rule's new priority is settled once those of all that beat it are.
    ranked.sort_by_key(|it| std::cmp::Reverse(it.old));
    for at in 0..ranked.len() {
        let (stronger, [loser, ..]) = ranked.split_at_mut(at) else { continue };
        let is_upset = |winner: &Ranked<'_, '_>| {
            let token_wins = winner.rule.is_token && !loser.rule.is_token && !winner.is_stated;
            let still_wins = winner.new > loser.new || winner.new == loser.new && token_wins;
            winner.old > loser.old && !still_wins && overlap(winner, loser)
        };
        if stronger.iter().any(is_upset) {
            (loser.new, loser.is_stated) = (loser.old, true);
            state(loser.rule, loser.old, edits);
        }
    }
}

fn state(rule: &Rule<'_>, priority: usize, edits: &mut Edits) {
    let literal = &rule.literal.range;
    match rule.arguments.and_then(|trees| trees.iter().rfind(|tree| !tree.is(","))) {
        Some(last) => edits.insert(last.range.end, format!(", priority = {priority}")),
        None => {
            edits.insert(literal.start, "(");
            edits.insert(literal.end, format!(", priority = {priority})"));
        }
    }
}

fn rank<'r, 't>(rule: &'r Rule<'t>) -> Option<Ranked<'r, 't>> {
    if let Some(argument) = rule.argument("priority") {
        let syn::Lit::Int(number) = argument.last()?.literal()? else { return None };
        let stated = number.base10_parse().ok()?;
        return Some(Ranked { rule, old: stated, new: stated, is_stated: true });
    }
    let ast = ast::parse::Parser::new().parse(&rule.regex).ok()?;
    let folds = rule.ignored().is_some_and(|flag| flag.is("case")) || rule.regex.starts_with("(?i");
    let mut old = weight(&ast, &|c| match c {
        Some(c) if !folds || !(c.is_lowercase() || c.is_uppercase()) => 2,
        _ => 1,
    });
    let mut new = weight(&ast, &|_| 2);
    if rule.is_token && !rule.is_bytes {
        new = weight(&ast, &|c| 2 * c.map_or(1, char::len_utf8));
        old = if rule.ignored().is_some() { old } else { new };
    }
    Some(Ranked { rule, old, new, is_stated: false })
}

/// The lightest path, given the weight of a character, and of a class as `None`.
fn weight(ast: &Ast, symbol: &dyn Fn(Option<char>) -> usize) -> usize {
    match ast {
        Ast::Empty(_) | Ast::Flags(_) | Ast::Assertion(_) => 0,
        Ast::Literal(literal) => symbol(Some(literal.c)),
        Ast::Dot(_) | Ast::ClassUnicode(_) | Ast::ClassPerl(_) | Ast::ClassBracketed(_) => {
            symbol(None)
        }
        Ast::Group(group) => weight(&group.ast, symbol),
        Ast::Concat(all) => {
            all.asts.iter().map(|it| weight(it, symbol)).fold(0, usize::saturating_add)
        }
        Ast::Alternation(any) => any.asts.iter().map(|it| weight(it, symbol)).min().unwrap_or(0),
        Ast::Repetition(repeat) => {
            weight(&repeat.ast, symbol).saturating_mul(match repeat.op.kind {
                RepetitionKind::ZeroOrOne | RepetitionKind::ZeroOrMore => 0,
                RepetitionKind::OneOrMore => 1,
                RepetitionKind::Range(
                    RepetitionRange::Exactly(least)
                    | RepetitionRange::AtLeast(least)
                    | RepetitionRange::Bounded(least, _),
                ) => least as usize,
            })
        }
    }
}
