//! Marks the sums that keep growing at their front, so that what is there already need not be copied.
//!
//! ```text
//! t = c + take(t)    =>    t = prepend(c, take(t))
//! ```

use crate::analysis::Classes;
use crate::ir::{Expr, ExprKind, Op, PassOp, Program, any_expr, walk_exprs_mut};

pub fn make_in_place(program: &mut Program) {
    if !program.functions.iter().any(|function| any_expr(&function.body, |expr| adds_to_floating(program, expr))) {
        return;
    }
    let recycled = Classes::new(program).recycled_operands();
    program.rewrite_bodies(|program, _, body| {
        walk_exprs_mut(body, &mut |expr| {
            let comes_round = matches!(expr.kind, ExprKind::Apply(_, _, site) if recycled.contains(&(site, 1)));
            if comes_round && adds_to_floating(program, expr) {
                expr.set_op(Op::Pass(PassOp::Prepend));
            }
        });
    });
}

fn adds_to_floating(program: &Program, expr: &Expr) -> bool {
    let Some((Op::Add, [_, right])) = expr.as_apply() else { return false };
    right.ty.changes_in_place() && !right.is_literal() && !program.is_held(right)
}
