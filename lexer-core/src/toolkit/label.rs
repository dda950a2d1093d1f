//! Edge labels that a person can read, in regex syntax.
//!
//! A set of many ranges nearly always comes from a class that the grammar names. So it is written
//! from those names, and only what they get wrong is spelt out: beside the keyword `if`, the edge
//! that starts any other identifier is `[\p{L}--[i]]`.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::automaton::Automaton;
use crate::grammar::Encoding;
use crate::nfa::Condition;
use crate::support::set::SymbolSet;
use crate::syntax::{Expr, ExprId, Look, Script, WordEdge};

/// So many ranges read well enough with no name.
const FEW_RANGES: usize = 4;
/// Ranges past these become `…`.
const MOST_RANGES: usize = 16;
/// A look-ahead is cut off after so many bytes, or at this depth.
const LONGEST_PATTERN: usize = 60;

/// A set, as the sorted symbols at which it begins and stops holding.
type Bounds = Vec<u32>;

/// An operation on two sets: whether to keep a symbol, given whether each holds it.
type Keep = fn(bool, bool) -> bool;
const WITHOUT: Keep = |a, b| a && !b;

pub(super) struct Labels<'a> {
    automaton: &'a Automaton,
    /// The classes that the patterns name.
    names: Vec<(String, Bounds)>,
}

/// The inside of a `[…]` made of names.
#[derive(Clone, Default)]
struct Draft {
    text: String,
    set: Bounds,
    /// Its names, and the ranges that it gets wrong.
    cost: usize,
}

impl<'a> Labels<'a> {
    pub fn new(automaton: &'a Automaton) -> Self {
        let mut labels = Self { automaton, names: Vec::new() };
        automaton.rules().iter().for_each(|rule| labels.learn(&rule.pattern.bytes));
        automaton.subpatterns.iter().for_each(|(_, pattern)| labels.learn(&pattern.bytes));
        labels
    }

    /// Any text that parses as a class will do, so this need not know the pattern's structure.
    fn learn(&mut self, pattern: &[u8]) {
        for escape in String::from_utf8_lossy(pattern).split('\\').skip(1) {
            let length = match escape.as_bytes() {
                [b'p' | b'P', b'{', ..] => escape.find('}').map_or(1, |close| close + 1),
                [b'p' | b'P', b'A'..=b'z', ..] => 2,
                [b'w' | b'W' | b'd' | b'D' | b's' | b'S', ..] => 1,
                _ => continue,
            };
            let name = format!("\\{}{}", escape[..1].to_ascii_lowercase(), &escape[1..length]);
            if self.names.iter().any(|known| known.0 == name) {
                continue;
            }
            let parsed = regex_syntax::parse(&name).map(Hir::into_kind);
            if let Ok(HirKind::Class(Class::Unicode(class))) = parsed {
                self.names.push((name, bounds(&SymbolSet::from_chars(&class))));
            }
        }
    }

    /// The label of an edge that reads one of `set`.
    pub fn set(&self, set: &SymbolSet, encoding: Encoding) -> String {
        let rest = set.complement(encoding.last_symbol());
        match set.only() {
            _ if rest.is_empty() => return "(?s:.)".to_owned(),
            Some(0x20 | 0x3B5) | None => {}
            Some(only) => return symbol(only, r"\.+*?()|[]{}^$", encoding),
        }
        let sides = [bounds(set), bounds(&rest)];
        let is_short = sides.iter().any(|side| side.len() <= 2 * FEW_RANGES);
        let names = if is_short || encoding == Encoding::Bytes { &[][..] } else { &self.names };
        let drafts = [draft(&sides[0], names), draft(&sides[1], names)];
        let negated = (drafts[1].cost, rest.len()) < (drafts[0].cost, set.len());
        let (wanted, draft) = (&sides[usize::from(negated)], &drafts[usize::from(negated)]);

        let mut text = draft.text.clone();
        let missing = ranges(&combine(wanted, &draft.set, WITHOUT), encoding);
        join(&mut text, "", &missing);
        let surplus = ranges(&combine(&draft.set, wanted, WITHOUT), encoding);
        if !surplus.is_empty() {
            text += &format!("--[{surplus}]");
        }
        match negated {
            true => format!("[^{text}]"),
            false if names.iter().any(|name| name.0 == text) => text,
            false => format!("[{text}]"),
        }
    }

    /// The label of an edge that exists where `condition` comes out as `holds`.
    pub fn test(&self, condition: Condition, holds: bool) -> String {
        let nfa = &self.automaton.ranked.nfa;
        match condition {
            Condition::Look(asked) if holds => look(asked),
            Condition::Look(asked) => format!("(?!{})", look(asked)),
            Condition::After(set) => {
                let set = &self.automaton.conditions().afters[set.index()];
                let mut names: Vec<_> = set.tokens.iter().map(String::as_str).collect();
                names.extend(set.start.then_some("start"));
                format!("{}after({})", if holds { "" } else { "not_" }, names.join(", "))
            }
            Condition::When(flag) => {
                let name = &self.automaton.conditions().flags[flag.index()];
                format!("{}({name})", if holds { "when" } else { "unless" })
            }
            Condition::Ahead(ahead) => {
                self.look_around("(?", nfa.ahead_patterns[ahead.index()], holds)
            }
            Condition::Behind(behind) => {
                self.look_around("(?<", nfa.behind_patterns[behind.index()], holds)
            }
        }
    }

    fn look_around(&self, opening: &str, pattern: ExprId, holds: bool) -> String {
        let mut text = format!("{opening}{}", if holds { '=' } else { '!' });
        let is_whole = self.pattern(pattern, false, 0, &mut text).is_some();
        text + if is_whole { ")" } else { "…)" }
    }

    /// Appends an expression, in a group if it has to be one `unit`. `None` if it was cut off.
    fn pattern(&self, expr: ExprId, unit: bool, depth: usize, text: &mut String) -> Option<()> {
        if text.len().max(depth) > LONGEST_PATTERN {
            return None;
        }
        let syntax = &self.automaton.syntax;
        match &syntax.exprs[expr.index()] {
            Expr::Chars(set) => *text += &self.set(set, Encoding::Utf8),
            Expr::Bytes(set) => *text += &format!("(?-u:{})", self.set(set, Encoding::Bytes)),
            &Expr::Look(asked) => *text += &look(asked),
            Expr::Ahead { .. }
            | Expr::Behind { .. }
            | Expr::Exhausted(_)
            | Expr::Tag(_)
            | Expr::BackReference => return None,
            Expr::Call(callee) => {
                self.pattern(syntax.instances[callee.index()].body?, unit, depth + 1, text)?
            }
            Expr::Concat(items) if items.len() == 1 => {
                self.pattern(items[0], unit, depth + 1, text)?
            }
            Expr::Concat(_) | Expr::Repeat { .. } if unit => self.group(expr, depth, text)?,
            Expr::Either(_) if depth > 0 => self.group(expr, depth, text)?,
            Expr::Concat(_) | Expr::Either(_) | Expr::Repeat { .. } => {
                self.parts(expr, depth, text)?
            }
        }
        Some(())
    }

    fn group(&self, expr: ExprId, depth: usize, text: &mut String) -> Option<()> {
        text.push('(');
        self.parts(expr, depth, text)?;
        text.push(')');
        Some(())
    }

    fn parts(&self, expr: ExprId, depth: usize, text: &mut String) -> Option<()> {
        let (items, separator) = match &self.automaton.syntax.exprs[expr.index()] {
            Expr::Concat(items) => (items, ""),
            Expr::Either(items) => (items, "|"),
            // A look-ahead holds or not whatever it prefers, so laziness is left out.
            &Expr::Repeat { body, min, max, .. } => {
                self.pattern(body, true, depth + 1, text)?;
                *text += &match (min, max) {
                    (0, None) => "*".to_owned(),
                    (1, None) => "+".to_owned(),
                    (0, Some(1)) => "?".to_owned(),
                    (_, None) => format!("{{{min},}}"),
                    (_, Some(max)) if max == min => format!("{{{min}}}"),
                    (_, Some(max)) => format!("{{{min},{max}}}"),
                };
                return Some(());
            }
            _ => return None,
        };
        for (index, &item) in items.iter().enumerate() {
            *text += if index > 0 { separator } else { "" };
            self.pattern(item, false, depth + 1, text)?;
        }
        Some(())
    }
}

/// Starts from each name in turn, and adds, subtracts or intersects others while that helps.
fn draft(wanted: &[u32], names: &[(String, Bounds)]) -> Draft {
    const OPERATORS: [(&str, Keep); 3] =
        [("", |a, b| a || b), ("--", WITHOUT), ("&&", |a, b| a && b)];
    let extend = |from: &Draft, (operator, keep): (&str, Keep), name: &(String, Bounds)| {
        let mut text = from.text.clone();
        join(&mut text, operator, &name.0);
        let set = combine(&from.set, &name.1, keep);
        let wrong = combine(wanted, &set, WITHOUT).len() + combine(&set, wanted, WITHOUT).len();
        let cost = text.matches('\\').count() + wrong / 2;
        Draft { text, set, cost }
    };
    let mut best = Draft { cost: wanted.len() / 2, ..Draft::default() };
    for first in names {
        let mut current = extend(&Draft::default(), OPERATORS[0], first);
        while current.cost.min(best.cost) > FEW_RANGES {
            let from = current.clone();
            for name in names {
                for operator in OPERATORS {
                    let next = extend(&from, operator, name);
                    if next.cost < current.cost {
                        current = next;
                    }
                }
            }
            if current.cost == from.cost {
                break;
            }
        }
        if current.cost < best.cost {
            best = current;
        }
    }
    best
}

/// Union binds tighter than `--` and `&&`, so after one of those it needs brackets.
fn join(text: &mut String, operator: &str, operand: &str) {
    if operator.is_empty() && !operand.is_empty() && (text.contains("--") || text.contains("&&")) {
        *text = format!("[{text}]");
    }
    *text += operator;
    *text += operand;
}

fn bounds(set: &SymbolSet) -> Bounds {
    set.ranges().iter().flat_map(|&(low, high)| [low, high + 1]).collect()
}

fn combine(a: &[u32], b: &[u32], keep: Keep) -> Bounds {
    let (mut in_a, mut in_b, mut result) = (0, 0, Vec::new());
    while in_a < a.len() || in_b < b.len() {
        let next_a = if in_a < a.len() { a[in_a] } else { u32::MAX };
        let next_b = if in_b < b.len() { b[in_b] } else { u32::MAX };
        in_a += usize::from(next_a <= next_b);
        in_b += usize::from(next_b <= next_a);
        if keep(in_a % 2 == 1, in_b % 2 == 1) != (result.len() % 2 == 1) {
            result.push(next_a.min(next_b));
        }
    }
    result
}

fn ranges(set: &[u32], encoding: Encoding) -> String {
    let mut text = String::new();
    for range in set.chunks(2).take(MOST_RANGES) {
        let (low, high) = (range[0], if range[1] == 0xE000 { 0xD7FF } else { range[1] - 1 });
        text += &symbol(low, r"\[]^-", encoding);
        if high > low {
            text += if high > low + 1 { "-" } else { "" };
            text += &symbol(high, r"\[]^-", encoding);
        }
    }
    text + if set.len() > 2 * MOST_RANGES { "…" } else { "" }
}

fn symbol(symbol: u32, special: &str, encoding: Encoding) -> String {
    match char::from_u32(symbol).unwrap_or('\0') {
        c if special.contains(c) => format!("\\{c}"),
        c @ ' '..='~' => c.to_string(),
        c @ ('\t' | '\n' | '\r') => c.escape_default().to_string(),
        c if encoding == Encoding::Utf8 && c.is_alphanumeric() && c.escape_debug().len() == 1 => {
            c.to_string()
        }
        '\0'..='\u{FF}' => format!("\\x{symbol:02X}"),
        _ => format!("\\u{{{symbol:X}}}"),
    }
}

fn look(look: Look) -> String {
    let text = match look {
        Look::Start => r"\A",
        Look::End => r"\z",
        Look::StartLine => "(?m:^)",
        Look::EndLine => "(?m:$)",
        Look::StartLineCrlf => "(?mR:^)",
        Look::EndLineCrlf => "(?mR:$)",
        Look::Word(WordEdge::Either, _) => r"\b",
        Look::Word(WordEdge::Neither, _) => r"\B",
        Look::Word(WordEdge::Start, _) => r"\b{start}",
        Look::Word(WordEdge::End, _) => r"\b{end}",
        Look::Word(WordEdge::StartHalf, _) => r"\b{start-half}",
        Look::Word(WordEdge::EndHalf, _) => r"\b{end-half}",
    };
    if let Look::Word(_, Script::Ascii) = look { format!("(?-u:{text})") } else { text.to_owned() }
}
