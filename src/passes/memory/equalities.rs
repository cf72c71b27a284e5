//! Compares two small records part by part. That takes no call, and neither has to be on the heap for it.
//!
//! ```text
//! if p == Point(0, h)    =>    if p.x == 0 and p.y == h
//! ```

use super::scalars;
use crate::ir::{Comparison, Expr, Op, Place, Program, Ty, walk_exprs_mut};

pub fn spell_out(program: &mut Program) {
    program.rewrite_bodies(|program, _, body| {
        walk_exprs_mut(body, &mut |expr| {
            if let Some(spelled) = part_by_part(program, expr) {
                *expr = spelled;
            }
        });
    });
}

fn part_by_part(program: &Program, expr: &Expr) -> Option<Expr> {
    let (Op::Compare(comparison), [left, right]) = expr.as_apply()? else { return None };
    let (lefts, rights) = (parts_of(program, left)?, parts_of(program, right)?);
    if comparison.is_order() || left.ty.record() != right.ty.record() || lefts.len() != rights.len() {
        return None;
    }
    let compare = |pair: (Expr, Expr)| Expr::apply(Op::Compare(comparison), <[Expr; 2]>::from(pair), expr.span);
    let tests = lefts.into_iter().zip(rights).map(|pair| compare(pair).typed(Ty::Bool)).collect();
    Some(Expr::connect(if comparison == Comparison::Equal { Op::And } else { Op::Or }, tests))
}

/// The later parts may not be evaluated, so only the first may fail, and none may do anything.
fn parts_of(program: &Program, whole: &Expr) -> Option<Vec<Expr>> {
    let select = |selector: Expr| {
        let ty = program.element_type(whole.ty, &selector);
        Expr::apply(Op::Index, [whole.clone(), selector], whole.span).typed(ty)
    };
    let selectors = scalars::selectors(program, whole.ty);
    let parts: Vec<Expr> = match whole.as_apply() {
        Some((Op::List | Op::Record(_), parts)) if parts.iter().all(Expr::is_atom) => parts.to_vec(),
        _ if Place::read_by(whole)?.selectors().all(Expr::is_atom) => selectors.iter().cloned().map(select).collect(),
        _ => return None,
    };
    let is_scalar = |part: &Expr| part.ty.is_number() || matches!(part.ty, Ty::Bool | Ty::Text);
    (!selectors.is_empty() && parts.iter().all(is_scalar)).then_some(parts)
}
