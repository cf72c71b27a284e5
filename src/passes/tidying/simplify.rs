//! Removes the checks and conversions that types have shown to be needless, and negations that read badly.
//!
//! ```text
//! while not(expect-number(i) > 9)    =>    while i <= 9        if `i` is an integer
//! if l == []                         =>    if length(l) == 0   if `l` is a list
//! l = l + [x]                        =>    l = l + x           if `x` is no list
//! ```

use crate::ir::{Expected, Expr, ExprKind, Op, PassOp, Program, StmtKind, Ty, walk_exprs_mut, walk_stmts_mut};

pub fn expressions(program: &mut Program) {
    program.rewrite_bodies(|program, _, body| {
        walk_exprs_mut(body, &mut |expr| {
            if let ExprKind::Apply(op, operands, _) = &mut expr.kind
                && let [operand] = operands.as_mut_slice()
                && changes_nothing(program, *op, operand)
            {
                *expr = operand.take();
            }
            if let ExprKind::Apply(Op::Not, operands, _) = &mut expr.kind
                && let Some(opposite) = opposite(&mut operands[0])
            {
                *expr = opposite;
            }
            if let ExprKind::Apply(Op::Compare(comparison), operands, _) = &mut expr.kind
                && let [list, other] = operands.as_mut_slice()
                && !comparison.is_order()
                && list.ty.is_list()
                && matches!(&other.kind, ExprKind::Apply(Op::List, elements, _) if elements.is_empty())
            {
                (*list, *other) = (list.take().within(Op::Length).typed(Ty::Int), Expr::int(0, other.span));
            }
            if let ExprKind::Apply(Op::Add, operands, _) = &mut expr.kind
                && let [list, more] = operands.as_mut_slice()
                && (list.ty.is_list() || list.op() == Some(Op::Expect(Expected::List)))
                && let ExprKind::Apply(Op::List, elements, _) = &mut more.kind
                && let [element] = elements.as_mut_slice()
                && !element.ty.may_be_list()
                && element.ty != Ty::Never
            {
                *more = element.take();
            }
        });
        walk_stmts_mut(body, &mut |stmt| match &mut stmt.kind {
            StmtKind::For(counted) if program[counted.counter].ty == Ty::Int && counted.step.as_int().is_some() => {
                let (span, last) = (counted.last.span, counted.last.take());
                let rounded =
                    |last| Expr::apply(Op::Pass(PassOp::LastWhole), [last, counted.step.clone()], span).typed(Ty::Int);
                counted.last = if last.ty == Ty::Int { last } else { rounded(last) };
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
        Op::Expect(Expected::Sequence) => operand.ty.is_list() || operand.ty == Ty::Text,
        Op::Expect(Expected::List) => operand.ty.is_list(),
        Op::Expect(Expected::Truth) => operand.ty == Ty::Bool,
        Op::Expect(Expected::Index) | Op::ToInt => operand.ty == Ty::Int,
        Op::Expect(Expected::Step) => operand.as_int().is_some_and(|step| step != 0),
        Op::ToDecimal => operand.ty == Ty::Decimal,
        Op::ToText => operand.ty == Ty::Text,
        Op::Returned => matches!(operand.op(), Some(Op::Call(callee)) if !program[callee].is_partial),
        _ => false,
    }
}

/// A condition turned round, if that takes no `!`. NaN is in no order, so only integers turn an order round.
fn opposite(condition: &mut Expr) -> Option<Expr> {
    match &mut condition.kind {
        ExprKind::Apply(Op::Not, operands, _) => Some(operands[0].take()),
        ExprKind::Apply(Op::Compare(comparison), operands, _)
            if !comparison.is_order() || operands.iter().all(|operand| operand.ty == Ty::Int) =>
        {
            *comparison = comparison.opposite();
            Some(condition.take())
        }
        _ => None,
    }
}
