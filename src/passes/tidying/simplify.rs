//! Peephole rules: each looks at one operation, and drops a check that types have settled or finds a plainer form.
//!
//! ```text
//! while not(expect-number(i) > 9)    =>    while i <= 9        if `i` is an integer
//! if l == []                         =>    if length(l) == 0   if `l` is a list
//! l = l + [x]                        =>    l = l + x           if `x` is no list
//! ```

use crate::ir::{
    BuiltIn, Expected, Expr, ExprKind, Op, PassOp, Program, Stmt, StmtKind, Ty, retain_stmts, walk_exprs_mut,
    walk_stmts_mut,
};

pub fn expressions(program: &mut Program) {
    program.rewrite_bodies(|program, _, body| {
        walk_exprs_mut(body, &mut |expr| {
            drop_needless_operation(program, expr);
            drop_negation(expr);
            compare_length(expr);
            add_element_itself(expr);
            walk_keys(expr);
        });
        retain_stmts(body, &|stmt| !is_needless_step(stmt));
        walk_stmts_mut(body, &mut drop_self_assignment);
    });
}

pub fn drop_needless_operation(program: &Program, expr: &mut Expr) {
    let Some((op, [operand])) = expr.as_apply_mut() else { return };
    let changes_nothing = match op {
        Op::Expect(Expected::Number) => operand.ty.is_number(),
        Op::Expect(Expected::Sequence) | Op::Items => operand.ty.is_list() || operand.ty == Ty::Text,
        Op::Expect(Expected::List) => operand.ty.is_list(),
        Op::Expect(Expected::Truth) => operand.ty == Ty::Bool,
        Op::Expect(Expected::Index) | Op::ToInt => operand.ty == Ty::Int,
        Op::Expect(Expected::Step) => operand.as_int().is_some_and(|step| step != 0),
        Op::ToDecimal => operand.ty == Ty::Decimal,
        Op::ToText => operand.ty == Ty::Text,
        Op::Returned => match operand.as_var() {
            Some(result) => !program[result].may_be_unset,
            None => matches!(operand.op(), Some(Op::Call(callee)) if !program[callee].is_partial),
        },
        _ => false,
    };
    if changes_nothing {
        *expr = operand.take();
    }
}

/// `not(x < y)` is not `x >= y` if one of them is NaN, so only integers turn an order round.
fn drop_negation(expr: &mut Expr) {
    let Some((Op::Not, [condition])) = expr.as_apply_mut() else { return };
    match &mut condition.kind {
        ExprKind::Apply(Op::Not, operands, _) => *expr = operands[0].take(),
        ExprKind::Apply(Op::Compare(comparison), operands, _) => {
            let are_integers = operands.iter().all(|operand| operand.ty == Ty::Int);
            if are_integers || !comparison.is_order() {
                *comparison = comparison.opposite();
                *expr = condition.take();
            }
        }
        _ => {}
    }
}

fn compare_length(expr: &mut Expr) {
    let Some((Op::Compare(comparison), [list, other])) = expr.as_apply_mut() else { return };
    if !comparison.is_order() && list.ty.is_list() && matches!(other.as_apply(), Some((Op::List, []))) {
        *list = list.take().within(Op::Length).typed(Ty::Int);
        *other = Expr::int(0, other.span);
    }
}

fn add_element_itself(expr: &mut Expr) {
    let Some((Op::Add, [list, more])) = expr.as_apply_mut() else { return };
    let Some((Op::List, [element])) = more.as_apply_mut() else { return };
    let adds_to_list = list.ty.is_list() || list.op() == Some(Op::Expect(Expected::List));
    if adds_to_list && !element.ty.may_be_list() && element.ty != Ty::Never {
        *more = element.take();
    }
}

fn walk_keys(expr: &mut Expr) {
    if matches!(expr.as_apply(), Some((Op::Items, [whole])) if whole.ty.as_dictionary().is_some()) {
        expr.set_op(Op::BuiltIn(BuiltIn::Keys));
    }
}

/// `copy-back` comes before types. It reads a variable in case that has no value, and empties any part that it passes.
/// Emptying is of use only for what could be copied, and safe only where no text is on the way: storing back into that
/// fails, and the message would show the hole.
fn is_needless_step(stmt: &Stmt) -> bool {
    fn is_inside_containers(part: &Expr) -> bool {
        let Some((_, [whole, _])) = part.as_apply() else { return true };
        whole.ty.is_container() && is_inside_containers(whole)
    }
    let StmtKind::Eval(step) = &stmt.kind else { return false };
    let is_worth_emptying = || step.ty.changes_in_place() && is_inside_containers(step);
    step.as_var().is_some() || (step.op() == Some(Op::Pass(PassOp::TakeItem)) && !is_worth_emptying())
}

/// C compilers warn of `x = x`.
fn drop_self_assignment(stmt: &mut Stmt) {
    if let StmtKind::Assign(place, value) = &mut stmt.kind
        && value.as_var().is_some_and(|variable| place.whole_variable() == Some(variable))
    {
        stmt.kind = StmtKind::Eval(value.take());
    }
}
