//! Which operations can go wrong, given the types of their operands.

use crate::ir::{CallGraph, Expr, ExprKind, Op, Origin, PassOp, Program, Settings, Stmt, StmtKind, Ty};
use crate::ir::{any_expr, any_stmt};

/// Whether an operation may fail or show something, running out of memory and overflow aside.
pub fn can_fail(op: Op, operands: &[Expr], settings: Settings) -> bool {
    let all = |test: fn(Ty) -> bool| operands.iter().all(|operand| test(operand.ty));
    let is_safe = match op {
        Op::Add => operands[0].ty.is_list() || all(|ty| ty.is_number() || ty == Ty::Text),
        Op::Subtract | Op::Multiply | Op::Negate | Op::ToDecimal => all(Ty::is_number),
        Op::Divide => all(Ty::is_number) && operands.last().is_some_and(is_nonzero),
        Op::Remainder => all(|ty| ty == Ty::Int) && operands.last().is_some_and(is_nonzero),
        Op::Compare(comparison) => {
            let have_order = all(Ty::is_number) || all(|ty| ty == Ty::Text) || all(|ty| ty == Ty::Char);
            !comparison.is_order() || settings.orders_all || have_order
        }
        Op::Length => all(|ty| ty.is_list() || ty == Ty::Text || ty.as_dictionary().is_some()),
        Op::Upper | Op::Lower => all(|ty| ty == Ty::Text),
        Op::Index | Op::CodeAt => operands[1].is_inside() || is_sure_field(operands[0].ty, &operands[1]),
        Op::Dictionary => operands.iter().step_by(2).all(|key| matches!(key.ty, Ty::Int | Ty::Text | Ty::Bool)),
        Op::Not | Op::And | Op::Or | Op::Choose | Op::List | Op::Record(_) | Op::ToText | Op::NewCell => true,
        Op::Remove | Op::Insert | Op::Items => false,
        Op::Factorial | Op::ToInt | Op::ParseNumber | Op::BuiltIn(_) | Op::Expect(_) | Op::Returned => false,
        Op::Read(_) | Op::Print | Op::PrintPart | Op::Complain | Op::Stop => false,
        Op::ReadCell | Op::WriteCell | Op::DeleteCell | Op::Load | Op::Force | Op::Locate | Op::Call(_) => false,
        Op::Pass(op) => match op {
            PassOp::Prepend => !can_fail(Op::Add, operands, settings),
            PassOp::LastWhole => all(Ty::is_number),
            PassOp::Plain(_) | PassOp::Sum | PassOp::Stopping | PassOp::Keep | PassOp::HandOver | PassOp::Take => true,
            PassOp::Inside | PassOp::Present | PassOp::IsSmall | PassOp::IsInside | PassOp::IsUnshared => true,
            PassOp::Defined | PassOp::UnsharedItem => false,
            PassOp::AssumeInt | PassOp::StartAgain | PassOp::EndSpeculation => false,
            PassOp::Swap | PassOp::Reserve | PassOp::DecimalToBits | PassOp::DecimalFromBits | PassOp::IsStretchOf => {
                true
            }
            PassOp::TakeItem | PassOp::TakeBehind | PassOp::WayToItem | PassOp::WayBehind => false,
        },
    };
    !is_safe
}

/// For each function, whether a call of it may end in an error. Running out of stack or of memory counts here.
pub fn calls_that_can_fail(program: &Program, calls: &CallGraph) -> Vec<bool> {
    let changes_a_part = |stmt: &Stmt| {
        matches!(stmt.kind, StmtKind::Append(..))
            || matches!(&stmt.kind, StmtKind::Assign(place, _) if place.whole_variable().is_none())
    };
    let is_harmless = |expr: &Expr| match expr.as_apply() {
        Some((Op::Call(_), _)) => true,
        Some((op, operands)) => !can_fail(op, operands, program.settings) && !may_allocate(expr, op, operands),
        None => expr.as_text().is_none() && expr.place().is_none_or(|place| place.steps.is_empty()),
    };
    calls.reaches(|function| {
        let body = &program[function].body;
        calls.is_recursive(function) || any_stmt(body, changes_a_part) || any_expr(body, |expr| !is_harmless(expr))
    })
}

/// Even a comparison may, to find its way through nested values.
fn may_allocate(expr: &Expr, op: Op, operands: &[Expr]) -> bool {
    let passes_value_on = op.origin() == Origin::Operand || (op == Op::Index && operands[0].ty.is_container());
    let is_nested = |operand: &Expr| operand.ty.holds_values();
    !passes_value_on && (expr.ty.is_counted() || (operands.len() > 1 && operands.iter().all(is_nested)))
}

/// Whether a selector is a field that every value of a type has.
pub fn is_sure_field(whole: Ty, selector: &Expr) -> bool {
    matches!((whole, selector.as_field()), (Ty::Record(kind), Some(field)) if kind.fields.contains(&field))
}

pub fn is_nonzero(divisor: &Expr) -> bool {
    matches!(divisor.kind, ExprKind::Decimal(value) if value != 0.0) || divisor.as_int().is_some_and(|value| value != 0)
}

/// Whether an operation that cannot fail may still warn of overflow. For one that can, its order is kept anyway.
pub fn can_overflow(op: Op, operands: &[Expr]) -> bool {
    let may_be_int = |operand: &Expr| Ty::Int.fits(operand.ty);
    match (op, operands) {
        (Op::Pass(PassOp::Sum), [first, second, ..]) => may_be_int(first) && may_be_int(second),
        _ if !operands.iter().all(may_be_int) => false,
        (Op::Add | Op::Subtract, [left, right]) => !is_modest(left) || !is_modest(right),
        (Op::Multiply | Op::Negate, _) => true,
        // Only the least integer divided by -1 does.
        (Op::Divide, [_, divisor]) => divisor.as_int().is_none_or(|divisor| divisor == -1),
        _ => false,
    }
}

/// Whether an integer is far from both ends of its range: a length, give or take a little.
fn is_modest(expr: &Expr) -> bool {
    match expr.as_apply() {
        Some((Op::Length, _)) => true,
        Some((Op::Add | Op::Subtract, [left, right])) => is_modest(left) && right.is_literal() && is_modest(right),
        _ => expr.as_int().is_some_and(|value| i32::try_from(value).is_ok()),
    }
}
