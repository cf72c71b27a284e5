//! Hopes that the numbers a program reads are integers, as they nearly always are. All that is computed from them
//! can then be plain. The program as it was is kept as a fallback, which starts afresh if the hope fails (`restart.c`).
//!
//! ```text
//! var n: number = read-number()    =>    var n: int = hope(read-number())
//!                                        settle()
//! ```

use std::collections::HashSet;

use super::infer;
use crate::ir::{CallGraph, Expr, ExprKind, FunctionId, Input, MAIN, Op, PassOp, Program, Stmt, StmtKind, Ty, VarId};
use crate::ir::{Returns, any_expr, any_stmt, size, walk_exprs, walk_stmts, walk_stmts_mut};
use crate::source::Span;

/// A larger program, in statements and operations, would take too long to compile twice.
const LARGEST: usize = 4000;

pub fn on_integers(program: &mut Program) {
    if !is_worth_a_copy(program) {
        return;
    }
    let (fallback, decimals) = (program.clone(), likely_decimals(program));
    let mut has_hopes = false;
    for function in &mut program.functions {
        walk_stmts_mut(&mut function.body, &mut |stmt| {
            if stmt.replaced().is_some_and(|variable| decimals.contains(&variable)) {
                return;
            }
            for expr in stmt.exprs_mut() {
                expr.walk_mut(&mut |expr| {
                    if matches!(expr.op(), Some(Op::Read(Input::Number) | Op::ParseNumber)) {
                        *expr = expr.take().within(Op::Pass(PassOp::AssumeInt));
                        has_hopes = true;
                    }
                });
            }
        });
    }
    if has_hopes {
        settle_after_last_hope(program);
        program.fallback = Some(Box::new(fallback));
        infer::types(program);
    }
}

/// Only a loop or a recursion can take long enough.
fn is_worth_a_copy(program: &Program) -> bool {
    let calls = CallGraph::new(program);
    let repeats = program.function_ids().any(|id| calls.is_recursive(id) || any_stmt(&program[id].body, Stmt::is_loop));
    repeats && program.functions.iter().map(|function| size(&function.body)).sum::<usize>() <= LARGEST
}

/// The variables that are computed with decimals and never count anything: a rate, a weight, a step of time.
fn likely_decimals(program: &Program) -> HashSet<VarId> {
    let (mut with_decimals, mut counts) = (HashSet::new(), HashSet::new());
    let mut is_count = |count: &Expr| count.walk(&mut |part| counts.extend(part.as_var()));
    for function in &program.functions {
        walk_stmts(&function.body, &mut |stmt| match &stmt.kind {
            StmtKind::For(_) => stmt.each_expr(&mut is_count),
            StmtKind::Assign(place, _) => place.selectors().for_each(&mut is_count),
            _ => {}
        });
        walk_exprs(&function.body, &mut |expr| {
            let ExprKind::Apply(op, operands, _) = &expr.kind else { return };
            match op {
                Op::Index => is_count(&operands[1]),
                Op::Remainder => is_count(expr),
                Op::BuiltIn(function) if function.row().returns == Returns::IntBetween => is_count(expr),
                Op::Multiply if expr.ty.is_counted() => is_count(expr),
                Op::Add | Op::Subtract | Op::Multiply | Op::Divide | Op::Compare(_)
                    if operands.iter().any(|operand| operand.ty == Ty::Decimal) =>
                {
                    with_decimals.extend(operands.iter().filter_map(|operand| operand.unchecked().as_var()));
                }
                _ => {}
            }
        });
    }
    &with_decimals - &counts
}

/// From then on, the input need not be kept.
fn settle_after_last_hope(program: &mut Program) {
    let itself =
        |function: FunctionId| any_expr(&program[function].body, |expr| expr.op() == Some(Op::Pass(PassOp::AssumeInt)));
    let call_hopes = CallGraph::new(program).summarize(itself, |caller, callee| *caller |= callee);
    let may_hope = |expr: &Expr| match expr.op() {
        Some(Op::Call(callee)) => call_hopes[callee.0],
        op => op == Some(Op::Pass(PassOp::AssumeInt)),
    };
    let body = &mut program[MAIN].body;
    let last = body.iter().rposition(|stmt| any_expr(std::slice::from_ref(stmt), may_hope));
    if let Some(last) = last.filter(|&last| body[last].can_complete()) {
        body.insert(last + 1, StmtKind::Eval(Expr::apply(Op::Pass(PassOp::EndSpeculation), [], Span::NONE)).made_up());
    }
}
