//! Leaves arithmetic to C where the ranges of its operands show that it cannot overflow.
//!
//! ```text
//! for i from 1 to 9          for i from 1 to 9
//!     print(i * i)     =>        print(plain-multiply(i, i))
//! ```

use crate::analysis::{Range, Ranges};
use crate::ir::{Arithmetic, Expr, ExprKind, Op, PassOp, Program, StmtKind, Style, Ty, walk_stmts_mut};

pub fn drop_checks(program: &mut Program, style: Style) {
    let ranges = Ranges::new(program);
    program.rewrite_bodies(|_, _, body| {
        walk_stmts_mut(body, &mut |stmt| {
            let operands: Vec<Range> = stmt.exprs_mut().into_iter().map(|expr| rewrite(expr, &ranges, style)).collect();
            if let (StmtKind::For(counted), &[_, last, step]) = (&mut stmt.kind, operands.as_slice()) {
                counted.has_room = Range::exactly(Arithmetic::Add, &[last, step]).is_within(i64::MIN, i64::MAX);
            }
        });
    });
}

fn rewrite(expr: &mut Expr, ranges: &Ranges, style: Style) -> Range {
    let of_operands: Vec<Range> = expr.children_mut().into_iter().map(|inner| rewrite(inner, ranges, style)).collect();
    let range = ranges.of_node(expr, &of_operands);
    if let ExprKind::Apply(op, operands, _) = &mut expr.kind
        && let Some(arithmetic) = Arithmetic::of(*op)
        && operands.iter().all(|operand| operand.ty == Ty::Int)
    {
        let exact = Range::exactly(arithmetic, &of_operands);
        let is_plain = match arithmetic {
            // Division by a positive literal is C's own anyway. Without a sign to mind, it takes fewer steps.
            Arithmetic::Divide | Arithmetic::Remainder => {
                style == Style::Fast && of_operands[0].is_within(0, i64::MAX) && operands[1].as_int() > Some(0)
            }
            _ if operands.iter().all(is_narrow) => exact.is_within(-i32::MAX, i32::MAX),
            _ => exact.is_within(i64::MIN, i64::MAX),
        };
        if is_plain {
            *op = Op::Pass(PassOp::Plain(arithmetic));
        }
    }
    range
}

/// Whether C may compute it as an `int`, as it does with literals alone.
fn is_narrow(expr: &Expr) -> bool {
    match &expr.last_step().kind {
        ExprKind::Int(_) | ExprKind::Apply(Op::Choose, ..) => true,
        ExprKind::Apply(Op::Pass(PassOp::Plain(_)) | Op::Divide | Op::Remainder, operands, _) => {
            operands.iter().all(is_narrow)
        }
        _ => false,
    }
}
