//! What is known of an expression, from what is known of its parts.

use super::expr::{Expr, ExprId, Facts, Syntax};

impl Syntax {
    pub(super) fn facts_of(&self, expr: &Expr) -> Facts {
        let of = |expr: ExprId| self.facts[expr.index()];
        let empty = Facts { shortest: 0, width: Some(0), ..Facts::UNKNOWN };
        let symbol = |fewest: usize, longest| Facts {
            shortest: 1,
            longest,
            width: (fewest == longest).then_some(longest),
            ..empty
        };
        match *expr {
            Expr::Chars(ref set) => match (set.ranges().first(), set.ranges().last()) {
                (Some(first), Some(last)) => symbol(utf8_width(first.0), utf8_width(last.1)),
                _ => symbol(1, 1),
            },
            Expr::Bytes(_) => symbol(1, 1),
            Expr::Look(_) | Expr::Tag(_) => empty,
            Expr::BackReference => Facts { longest: usize::MAX, width: None, ..empty },
            Expr::Ahead { body, .. } | Expr::Behind { body, .. } | Expr::Exhausted(body) => {
                Facts { looks_around: true, broken: of(body).broken, ..empty }
            }
            Expr::Concat(ref items) => items.iter().fold(empty, |a, &b| a.then(of(b))),
            Expr::Either(ref items) => items.iter().fold(of(items[0]), |a, &b| a.or(of(b))),
            Expr::Repeat { body, min, max, greedy } => {
                let (body, least) = (of(body), min as usize);
                Facts {
                    shortest: body.shortest.saturating_mul(least),
                    longest: body
                        .longest
                        .saturating_mul(max.map_or(usize::MAX, |max| max as usize)),
                    width: body
                        .width
                        .filter(|&width| width == 0 || max == Some(min))
                        .and_then(|width| width.checked_mul(least)),
                    lazy: body.lazy || !greedy,
                    ..body
                }
            }
            Expr::Call(callee) => {
                let callee = &self.instances[callee.index()];
                match callee.body.map(of) {
                    Some(body) if callee.cycle.is_some() => {
                        Facts { longest: usize::MAX, width: None, ..body }
                    }
                    Some(body) => body,
                    None => Facts { broken: true, ..Facts::UNKNOWN },
                }
            }
        }
    }
}

impl Facts {
    fn then(self, other: Self) -> Self {
        Self {
            shortest: self.shortest.saturating_add(other.shortest),
            longest: self.longest.saturating_add(other.longest),
            width: self.width.zip(other.width).and_then(|(a, b)| a.checked_add(b)),
            ..self.or(other)
        }
    }

    fn or(self, other: Self) -> Self {
        Self {
            shortest: self.shortest.min(other.shortest),
            longest: self.longest.max(other.longest),
            width: self.width.filter(|_| self.width == other.width),
            lazy: self.lazy || other.lazy,
            looks_around: self.looks_around || other.looks_around,
            broken: self.broken || other.broken,
        }
    }
}

fn utf8_width(symbol: u32) -> usize {
    char::from_u32(symbol).map_or(3, char::len_utf8)
}
