//! Removes the checks and conversions that types have shown to be needless.

use crate::ir::{Expected, Expr, ExprKind, Op, Program, StmtKind, Ty, walk_exprs_mut, walk_stmts_mut};

pub fn expressions(program: &mut Program) {
    program.rewrite_bodies(|program, _, body| {
        walk_exprs_mut(body, &mut |expr| {
            if let ExprKind::Apply(op, operands, _) = &mut expr.kind
                && let [operand] = operands.as_mut_slice()
                && changes_nothing(program, *op, operand)
            {
                *expr = operand.take();
            }
        });
        walk_stmts_mut(body, &mut |stmt| match &mut stmt.kind {
            StmtKind::For(counted) if program[counted.counter].ty == Ty::INT && counted.last.ty != Ty::INT => {
                if counted.step.as_int().is_some() {
                    let span = counted.last.span;
                    counted.last =
                        Expr::apply(Op::LastWhole, [counted.last.take(), counted.step.clone()], span).typed(Ty::INT);
                }
            }
            StmtKind::Assign(place, value) if value.as_var().is_some() && place.whole_variable() == value.as_var() => {
                stmt.kind = StmtKind::Eval(value.take());
            }
            _ => {}
        });
    });
}

fn changes_nothing(program: &Program, op: Op, operand: &Expr) -> bool {
    match op {
        Op::Expect(Expected::Number) => operand.ty.is_number(),
        Op::Expect(Expected::Sequence) => operand.ty.is_list() || operand.ty == Ty::TEXT,
        Op::Expect(Expected::Index) | Op::ToInt => operand.ty == Ty::INT,
        Op::Expect(Expected::Step) => operand.as_int().is_some_and(|step| step != 0),
        Op::ToDecimal => operand.ty == Ty::DECIMAL,
        Op::ToText => operand.ty == Ty::TEXT,
        Op::Returned => matches!(operand.op(), Some(Op::Call(callee)) if !program[callee].is_partial),
        _ => false,
    }
}
