//! Which operations can go wrong, given the types of their operands.

use crate::ir::{Expr, ExprKind, Op, PassOp, Settings, Ty};

/// Whether an operation may fail or show something, running out of memory and overflow aside.
pub fn can_fail(op: Op, operands: &[Expr], settings: Settings) -> bool {
    let all = |test: fn(Ty) -> bool| operands.iter().all(|operand| test(operand.ty));
    let is_safe = match op {
        Op::Add => operands[0].ty.is_list() || all(|ty| ty.is_number() || ty == Ty::Text),
        Op::Subtract | Op::Multiply | Op::Negate | Op::ToDecimal | Op::Pass(PassOp::LastWhole) => all(Ty::is_number),
        Op::Divide => all(Ty::is_number) && is_nonzero(&operands[1]),
        Op::Remainder => all(|ty| ty == Ty::Int) && is_nonzero(&operands[1]),
        Op::Compare(comparison) => {
            let have_order = all(Ty::is_number) || all(|ty| ty == Ty::Text) || all(|ty| ty == Ty::Char);
            !comparison.is_order() || settings.orders_all || have_order
        }
        Op::Length => all(|ty| ty.is_list() || ty == Ty::Text),
        Op::Upper | Op::Lower => all(|ty| ty == Ty::Text),
        Op::Not | Op::And | Op::Or | Op::Choose | Op::List | Op::ToText | Op::NewCell => true,
        Op::Index | Op::CodeAt => operands[1].is_inside(),
        Op::Pass(PassOp::IsSmall | PassOp::IsInside | PassOp::IsUnshared) => true,
        Op::Pass(
            PassOp::Plain(_)
            | PassOp::Inside
            | PassOp::Sum
            | PassOp::Keep
            | PassOp::HandOver
            | PassOp::Take
            | PassOp::Stopping,
        ) => true,
        _ => false,
    };
    !is_safe
}

pub fn is_nonzero(divisor: &Expr) -> bool {
    match divisor.kind {
        ExprKind::Int(value) => value != 0,
        ExprKind::Decimal(value) => value != 0.0,
        _ => false,
    }
}

pub fn can_overflow(op: Op, operands: &[Expr]) -> bool {
    let may_be_integers = operands.iter().all(|operand| Ty::Int.fits(operand.ty));
    match op {
        Op::Add | Op::Subtract => may_be_integers && !operands.iter().all(is_modest),
        Op::Pass(PassOp::Sum) => operands[..2].iter().all(|operand| Ty::Int.fits(operand.ty)),
        Op::Multiply | Op::Negate => may_be_integers,
        // Only the least integer divided by -1 does.
        Op::Divide => may_be_integers && operands[1].as_int().is_none_or(|divisor| divisor == -1),
        _ => false,
    }
}

/// Whether an integer is far from both ends of its range: a length, give or take a little.
fn is_modest(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Int(value) => i32::try_from(*value).is_ok(),
        ExprKind::Apply(Op::Length, ..) => true,
        ExprKind::Apply(Op::Add | Op::Subtract, operands, _) => {
            is_modest(&operands[0]) && operands[1].is_literal() && is_modest(&operands[1])
        }
        _ => false,
    }
}
