//! Subpatterns that refer to each other.
//!
//! They are still regular if every reference among them comes last (a right-linear grammar, such
//! as `a = "0|01(?&a)"`), or if every one comes first (a left-linear grammar).

use super::expr::{Expr, ExprId, InstanceId, Linearity};

pub(super) fn linearity(
    exprs: &[Expr],
    members: &[InstanceId],
    bodies: &[ExprId],
) -> Option<Linearity> {
    let is_linear = |linearity: &Linearity| {
        let mut stack: Vec<(ExprId, bool)> = bodies.iter().map(|&body| (body, true)).collect();
        while let Some((id, outermost)) = stack.pop() {
            match &exprs[id.index()] {
                Expr::Call(callee) if !outermost && members.binary_search(callee).is_ok() => {
                    return false;
                }
                Expr::Concat(items) => {
                    let end =
                        if *linearity == Linearity::Left { 0 } else { items.len().wrapping_sub(1) };
                    stack.extend(
                        items.iter().enumerate().map(|(i, &item)| (item, outermost && i == end)),
                    );
                }
                Expr::Either(items) => stack.extend(items.iter().map(|&item| (item, outermost))),
                Expr::Repeat { body, max, .. } => stack.push((*body, outermost && *max == Some(1))),
                _ => {}
            }
        }
        true
    };
    [Linearity::Right, Linearity::Left].into_iter().find(is_linear)
}
