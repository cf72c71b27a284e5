//! Constant folding: does an operation on literals now, unless it would fail or warn when the program runs.

use std::cmp::Ordering;

use crate::ir::{Comparison, Expected, Expr, ExprKind, Op, PassOp};

/// Folds the last step of an expression, whose operands have been folded.
pub fn fold(expr: &mut Expr) {
    let Some((op, operands)) = expr.as_apply_mut() else { return };
    if let Some(position) = deciding_operand(op, operands) {
        *expr = operands[position].take();
    } else if let Some(value) = value_of(op, operands) {
        *expr = Expr::new(value, expr.span);
    }
}

/// The operand that is the result, where the others need not be evaluated: `x` in `true and x`.
fn deciding_operand(op: Op, operands: &[Expr]) -> Option<usize> {
    use ExprKind::{Bool, Decimal, Int};
    match (op, &operands.first()?.kind) {
        (Op::And, &Bool(truth)) => Some(usize::from(truth)),
        (Op::Or, &Bool(truth)) => Some(usize::from(!truth)),
        (Op::Choose, &Bool(truth)) => Some(if truth { 1 } else { 2 }),
        (Op::Pass(PassOp::Defined) | Op::Returned, _) if operands[0].is_literal() => Some(0),
        (Op::Expect(Expected::Number), Int(_) | Decimal(_)) => Some(0),
        (Op::Expect(Expected::Index) | Op::ToInt, Int(_)) | (Op::Expect(Expected::Truth), Bool(_)) => Some(0),
        _ => None,
    }
}

fn value_of(op: Op, operands: &[Expr]) -> Option<ExprKind> {
    use ExprKind::{Bool, Decimal, Int, Text};
    let kinds: Vec<&ExprKind> = operands.iter().take(3).map(|operand| &operand.kind).collect();
    Some(match (op, kinds.as_slice()) {
        (Op::Not, [Bool(truth)]) => Bool(!truth),
        (Op::Negate, [Int(integer)]) => Int(integer.checked_neg()?),
        (Op::Negate, [Decimal(decimal)]) => Decimal(-decimal),
        (Op::ToDecimal, [number]) => Decimal(as_decimal(number)?),
        (Op::Length, [Text(text)]) => Int(text.chars().count().try_into().ok()?),
        (Op::Compare(comparison), [Int(left), Int(right)]) => Bool(holds(comparison, left.cmp(right))),
        (Op::Compare(comparison), [Bool(left), Bool(right)]) if !comparison.is_order() => {
            Bool(holds(comparison, left.cmp(right)))
        }
        // Decimals that are close are equal in some languages, and that is left for the run to say.
        (Op::Compare(comparison), [left, right]) => {
            let difference =
                Some(as_decimal(left)? - as_decimal(right)?).filter(|difference| difference.abs() > 1e-6)?;
            Bool(holds(comparison, difference.total_cmp(&0.0)))
        }
        (_, [Int(left), Int(right)]) => Int(on_integers(op, *left, *right)?),
        (_, [left, right]) => Decimal(on_decimals(op, as_decimal(left)?, as_decimal(right)?)?),
        _ => return None,
    })
}

fn as_decimal(number: &ExprKind) -> Option<f64> {
    match *number {
        ExprKind::Int(integer) => Some(integer as f64),
        ExprKind::Decimal(decimal) => Some(decimal),
        _ => None,
    }
}

fn on_integers(op: Op, left: i64, right: i64) -> Option<i64> {
    match op {
        Op::Add => left.checked_add(right),
        Op::Subtract => left.checked_sub(right),
        Op::Multiply => left.checked_mul(right),
        Op::Divide => left.checked_div(right),
        Op::Remainder => left.checked_rem(right),
        _ => None,
    }
}

/// C has no literal for what is not finite.
fn on_decimals(op: Op, left: f64, right: f64) -> Option<f64> {
    let result = match op {
        Op::Add => left + right,
        Op::Subtract => left - right,
        Op::Multiply => left * right,
        Op::Divide => left / right,
        _ => return None,
    };
    result.is_finite().then_some(result)
}

fn holds(comparison: Comparison, order: Ordering) -> bool {
    match comparison {
        Comparison::Equal => order.is_eq(),
        Comparison::Unequal => order.is_ne(),
        Comparison::Less => order.is_lt(),
        Comparison::AtMost => order.is_le(),
        Comparison::Greater => order.is_gt(),
        Comparison::AtLeast => order.is_ge(),
    }
}
