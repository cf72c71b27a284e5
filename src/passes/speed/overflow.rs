//! Overflow-check elimination: leaves arithmetic to C where the ranges of its operands show that it cannot overflow.
//!
//! ```text
//! for i from 1 to 9          for i from 1 to 9
//!     print(i * i)     =>        print(plain-multiply(i, i))
//! ```

use crate::analysis::{Range, Ranges};
use crate::ir::{Arithmetic, Expr, Op, PassOp, Program, StmtKind, Style, Ty, walk_stmts_mut};

pub fn drop_checks(program: &mut Program, style: Style) {
    let ranges = Ranges::new(program);
    program.rewrite_bodies(|_, _, body| {
        walk_stmts_mut(body, &mut |stmt| {
            let operands: Vec<Range> = stmt.exprs_mut().into_iter().map(|expr| rewrite(expr, &ranges, style)).collect();
            if let (StmtKind::For(counted), &[_, last, step]) = (&mut stmt.kind, operands.as_slice())
                && [&counted.last, &counted.step].iter().all(|bound| bound.ty == Ty::Int)
            {
                counted.has_room = Range::exactly(Arithmetic::Add, &[last, step]).is_within(i64::MIN, i64::MAX);
            }
        });
    });
}

/// Gives the expression's range.
fn rewrite(expr: &mut Expr, ranges: &Ranges, style: Style) -> Range {
    let of_operands: Vec<Range> = expr.children_mut().into_iter().map(|inner| rewrite(inner, ranges, style)).collect();
    if let Some((Op::Pass(PassOp::AssumeInt), [integer])) = expr.as_apply_mut()
        && integer.ty == Ty::Int
        && of_operands[0].is_modest()
    {
        *expr = integer.take();
        return of_operands[0];
    }
    let range = ranges.of_node(expr, &of_operands);
    if let Some((op, operands)) = expr.as_apply()
        && let Some(arithmetic) = Arithmetic::of(op)
        && operands.iter().all(|operand| operand.ty == Ty::Int)
        && needs_no_check(arithmetic, operands, &of_operands, style)
    {
        expr.set_op(Op::Pass(PassOp::Plain(arithmetic)));
    }
    range
}

fn needs_no_check(arithmetic: Arithmetic, operands: &[Expr], ranges: &[Range], style: Style) -> bool {
    let exact = Range::exactly(arithmetic, ranges);
    match (arithmetic, operands) {
        // Division by a positive literal is C's own anyway. Without a sign to mind, it takes fewer steps.
        (Arithmetic::Divide | Arithmetic::Remainder, [_, divisor]) => {
            let is_by_literal = ranges[0].is_within(0, i64::MAX) && divisor.as_int() > Some(0);
            let is_small = ranges[0].is_within(0, u32::MAX) && ranges[1].is_within(1, u32::MAX);
            style == Style::Fast && (is_by_literal || is_small)
        }
        _ if operands.iter().all(is_c_int) => exact.is_within(-i32::MAX, i32::MAX),
        _ => exact.is_within(i64::MIN, i64::MAX),
    }
}

/// Whether C may compute it as an `int`. `100000 * 100000` fits in 64 bits, but in C it overflows.
fn is_c_int(expr: &Expr) -> bool {
    match expr.last_step().as_apply() {
        Some((Op::Choose, _)) => true,
        Some((Op::Pass(PassOp::Plain(_)) | Op::Divide | Op::Remainder, operands)) => operands.iter().all(is_c_int),
        _ => expr.last_step().as_int().is_some(),
    }
}
