//! Speculation. A number that is read may be a decimal, so all that is computed from it would need tags. Nearly always
//! it is an integer. This pass assumes so, and keeps the program as it was as a *fallback*.
//!
//! ```text
//! var n: number = read-number()    =>    var n: int = assume-int(read-number())
//!                                        end-speculation()
//! ```
//!
//! If the user types `2.5`, the assumption fails and the program deoptimises: the fallback runs from the start, on the
//! same input, and prints nothing until it has caught up (`c_runtime/restart.c`). That costs at most the time already
//! spent. Going on from the read itself would need a copy of the rest for each read, and could not leave a call.
//! The input has to be remembered, so the fallback also takes over if 16 MiB of it come before the last number.
//!
//! A later pass may rely on the fallback too, to change values in a way that only an error message could show
//! (`Program::has_disguised_values`). `settle` then sees what has come to need it.

use std::collections::HashSet;

use super::infer;
use crate::ir::{CallGraph, Expr, FunctionId, Input, MAIN, Op, PassOp, Program, Returns, Stmt, StmtKind, Ty, VarId};
use crate::ir::{any_expr, any_stmt, size, walk_exprs, walk_stmts, walk_stmts_mut};
use crate::source::Span;

/// A larger program, in statements and operations, would take too long to compile twice.
const LARGEST: usize = 4000;

const ASSUME_INT: Op = Op::Pass(PassOp::AssumeInt);

pub fn on_integers(program: &mut Program) {
    if !is_worth_a_copy(program) {
        return;
    }
    program.fallback = Some(Box::new(program.clone()));
    let decimals = likely_decimals(program);
    for function in &mut program.functions {
        walk_stmts_mut(&mut function.body, &mut |stmt| {
            if !stmt.replaced().is_some_and(|variable| decimals.contains(&variable)) {
                stmt.each_expr_mut(|expr| expr.walk_mut(&mut assume_if_read));
            }
        });
    }
    if has_assumptions(program) {
        infer::types(program);
    }
}

/// Keeps the fallback for no longer than it may be needed.
pub fn settle(program: &mut Program) {
    if program.has_disguised_values {
        return;
    }
    if has_assumptions(program) {
        end_after_last_assumption(program);
    } else {
        program.fallback = None;
    }
}

fn has_assumptions(program: &Program) -> bool {
    program.function_ids().any(|function| assumes(program, function))
}

fn assume_if_read(expr: &mut Expr) {
    if matches!(expr.op(), Some(Op::Read(Input::Number) | Op::ParseNumber)) {
        *expr = expr.take().within(ASSUME_INT);
    }
}

fn assumes(program: &Program, function: FunctionId) -> bool {
    any_expr(&program[function].body, |expr| expr.op() == Some(ASSUME_INT))
}

/// Only a loop or a recursion can take long enough.
fn is_worth_a_copy(program: &Program) -> bool {
    let calls = CallGraph::new(program);
    let repeats = program.function_ids().any(|id| calls.is_recursive(id) || any_stmt(&program[id].body, Stmt::is_loop));
    repeats && program.functions.iter().map(|function| size(&function.body)).sum::<usize>() <= LARGEST
}

/// The variables that are computed with decimals and never count anything: a rate, a weight, a step of time.
fn likely_decimals(program: &Program) -> HashSet<VarId> {
    let mut with_decimals = HashSet::new();
    let mut counts = HashSet::new();
    let mut note_count = |count: &Expr| count.walk(&mut |part| counts.extend(part.as_var()));
    for function in &program.functions {
        walk_stmts(&function.body, &mut |stmt| match &stmt.kind {
            StmtKind::For(_) => stmt.each_expr(&mut note_count),
            StmtKind::Assign(place, _) => place.selectors().for_each(&mut note_count),
            _ => {}
        });
        walk_exprs(&function.body, &mut |expr| match expr.as_apply() {
            Some((Op::Index | Op::Remove | Op::Insert, [_, index, ..])) => note_count(index),
            Some((Op::Remainder, _)) => note_count(expr),
            Some((Op::BuiltIn(function), _)) if function.row().returns == Returns::IntBetween => note_count(expr),
            Some((Op::Multiply, _)) if expr.ty.is_counted() => note_count(expr),
            Some((Op::Add | Op::Subtract | Op::Multiply | Op::Divide | Op::Compare(_), [left, right]))
                if left.ty == Ty::Decimal || right.ty == Ty::Decimal =>
            {
                with_decimals.extend([left, right].into_iter().filter_map(|operand| operand.unchecked().as_var()));
            }
            _ => {}
        });
    }
    &with_decimals - &counts
}

/// From then on the fallback cannot be needed, so the input need not be kept for it.
fn end_after_last_assumption(program: &mut Program) {
    let call_assumes = CallGraph::new(program).reaches(|function| assumes(program, function));
    let may_assume = |expr: &Expr| match expr.op() {
        Some(Op::Call(callee)) => call_assumes[callee.0],
        op => op == Some(ASSUME_INT),
    };
    let body = &mut program[MAIN].body;
    let last = body.iter().rposition(|stmt| any_expr(std::slice::from_ref(stmt), may_assume));
    if let Some(last) = last.filter(|&last| body[last].can_complete()) {
        let end = Expr::apply(Op::Pass(PassOp::EndSpeculation), [], Span::NONE).typed(Ty::Void);
        body.insert(last + 1, StmtKind::Eval(end).made_up());
    }
}
