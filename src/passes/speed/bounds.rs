//! Marks the reads that are sure to be inside their list: of a record's field, or by a loop that stops at its end.
//!
//! ```text
//! for i from 0 to length(l) - 1    =>    for i from 0 to length(l) - 1
//!     print(l[i])                            print(l[inside(i)])
//! ```

use crate::analysis::EffectTable;
use crate::ir::{Arithmetic, Expr, ExprKind, For, Op, PassOp, Program, Stmt, StmtKind, VarId};
use crate::ir::{walk_exprs_mut, walk_stmts, walk_stmts_mut};

pub fn drop_checks(program: &mut Program) {
    let effects = EffectTable::new(program);
    program.rewrite_bodies(|program, _, body| {
        walk_stmts_mut(body, &mut |stmt| {
            let StmtKind::For(counted) = &mut stmt.kind else { return };
            let Some(list) = walked_list(counted).filter(|&list| !may_shrink(program, &effects, counted, list)) else {
                return;
            };
            let counter = counted.counter;
            mark(&mut counted.body, |read, index| read.as_var() == Some(list) && index.as_var() == Some(counter));
        });
        mark(body, |_, index| program.is_sure_field(index));
    });
}

fn mark(block: &mut [Stmt], is_safe: impl Fn(&Expr, &Expr) -> bool) {
    walk_exprs_mut(block, &mut |expr| {
        if let ExprKind::Apply(Op::Index, operands, _) = &mut expr.kind
            && operands[0].ty.is_list()
            && is_safe(&operands[0], &operands[1])
        {
            operands[1].mark_inside();
        }
    });
}

/// The variable whose indices a loop's counter keeps to, as long as it does not shrink.
fn walked_list(counted: &For) -> Option<VarId> {
    let (lowest, highest) = match counted.step.as_int()? {
        1.. => (&counted.first, &counted.last),
        _ => (&counted.last, &counted.first),
    };
    let length = match &highest.kind {
        _ if !counted.includes_last => highest,
        ExprKind::Apply(Op::Pass(PassOp::Plain(Arithmetic::Subtract)), operands, _)
            if operands[1].as_int() > Some(0) =>
        {
            &operands[0]
        }
        _ => return None,
    };
    let ExprKind::Apply(Op::Length, operands, _) = &length.kind else { return None };
    operands[0].as_var().filter(|_| lowest.as_int() >= Some(0))
}

/// Changing an element, or appending one, leaves a list at least as long.
fn may_shrink(program: &Program, effects: &EffectTable, counted: &For, list: VarId) -> bool {
    let (variables, mut may_shrink) = (effects.aliases.variable(list), false);
    walk_stmts(&counted.body, &mut |stmt| {
        let only_grows = stmt.written() == Some(list) && stmt.replaced().is_none();
        may_shrink |= !only_grows && effects.of_statement(program, stmt).writes.meets(&variables);
        stmt.each_expr(|expr| may_shrink |= effects.of(program, expr).writes.meets(&variables));
    });
    may_shrink
}
