//! Rounds the bound of a loop that counts in integers, so that C compares two integers in each round.
//!
//! ```text
//! for i from 2 to square-root(n) by 1    =>    for i from 2 to last-whole(square-root(n), 1) by 1
//! ```

use crate::ir::{Expr, Op, PassOp, Program, StmtKind, Ty, walk_stmts_mut};

pub fn round(program: &mut Program) {
    program.rewrite_bodies(|program, _, body| {
        walk_stmts_mut(body, &mut |stmt| {
            let StmtKind::For(counted) = &mut stmt.kind else { return };
            let counts_in_integers = program[counted.counter].ty == Ty::Int && counted.step.as_int().is_some();
            if counts_in_integers && counted.last.ty != Ty::Int {
                let span = counted.last.span;
                let operands = [counted.last.take(), counted.step.clone()];
                counted.last = Expr::apply(Op::Pass(PassOp::LastWhole), operands, span).typed(Ty::Int);
            }
        });
    });
}
