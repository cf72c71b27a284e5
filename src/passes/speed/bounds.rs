//! Bounds-check elimination: marks the reads that are sure to be inside their list. Those are a component that every tuple
//! of its kind has, and an element at the counter of a loop that stops at the list's end.
//!
//! ```text
//! for i from 0 to length(l) - 1    =>    for i from 0 to length(l) - 1
//!     print(l[i])                            print(l[inside(i)])
//! ```
//!
//! A loop may also take a list several elements at a time, with `length(l) / 2` and `l[i * 2 + 1]`.

use crate::analysis::EffectTable;
use crate::ir::{Arithmetic, Expr, For, Op, PassOp, Program, Stmt, StmtKind, VarId};
use crate::ir::{walk_exprs_mut, walk_stmts, walk_stmts_mut};

pub fn drop_checks(program: &mut Program) {
    let effects = EffectTable::new(program);
    program.rewrite_bodies(|program, _, body| {
        walk_stmts_mut(body, &mut |stmt| {
            if let StmtKind::For(counted) = &mut stmt.kind
                && let Some((walked, stride)) = walked_list(counted)
                && !may_shrink(program, &effects, &counted.body, walked)
            {
                let counter = counted.counter;
                mark(&mut counted.body, |list, index| {
                    list.as_var() == Some(walked) && is_in_stride(index, counter, stride)
                });
            }
        });
        mark(body, |list, index| program.surely_has(list.ty, index));
    });
}

fn mark(block: &mut [Stmt], is_safe: impl Fn(&Expr, &Expr) -> bool) {
    walk_exprs_mut(block, &mut |expr| {
        if let Some((Op::Index, [list, index])) = expr.as_apply_mut()
            && list.ty.is_list()
            && is_safe(list, index)
        {
            index.mark_inside();
        }
    });
}

/// The operands of some arithmetic that cannot overflow, if the second is a literal.
fn with_literal(expr: &Expr, arithmetic: Arithmetic) -> Option<(&Expr, i64)> {
    let (op, [left, right]) = expr.as_apply()? else { return None };
    Some((left, right.as_int()?)).filter(|_| op == Op::Pass(PassOp::Plain(arithmetic)))
}

/// Whether an index is `counter * stride + offset`, with an offset that is less than the stride.
fn is_in_stride(index: &Expr, counter: VarId, stride: i64) -> bool {
    let (start, offset) = with_literal(index, Arithmetic::Add).unwrap_or((index, 0));
    let (round, factor) = with_literal(start, Arithmetic::Multiply).unwrap_or((start, 1));
    round.as_var() == Some(counter) && factor == stride && (0..stride).contains(&offset)
}

/// The variable whose indices a loop's counter keeps to, as long as it does not shrink, and how many elements there
/// are for each round.
fn walked_list(counted: &For) -> Option<(VarId, i64)> {
    let goes_up = counted.step.as_int()? > 0;
    let lowest = if goes_up { &counted.first } else { &counted.last };
    let highest = if goes_up { &counted.last } else { &counted.first };
    let rounds = match with_literal(highest, Arithmetic::Subtract) {
        _ if !counted.includes_last => highest,
        Some((rounds, 1..)) => rounds,
        _ => return None,
    };
    let (length, stride) = with_literal(rounds, Arithmetic::Divide).unwrap_or((rounds, 1));
    let Some((Op::Length, [list])) = length.as_apply() else { return None };
    Some((list.as_var()?, stride)).filter(|_| lowest.as_int() >= Some(0))
}

/// `l = []` may shrink a list, and so may a call. Changing an element, or appending one, does not.
fn may_shrink(program: &Program, effects: &EffectTable, body: &[Stmt], list: VarId) -> bool {
    let variables = effects.aliases.variable(list);
    let mut may_shrink = false;
    walk_stmts(body, &mut |stmt| {
        let only_grows = stmt.written() == Some(list) && stmt.replaced().is_none();
        may_shrink |= !only_grows && effects.of_statement(program, stmt).writes.meets(&variables);
        stmt.each_expr(|expr| may_shrink |= effects.of(program, expr).writes.meets(&variables));
    });
    may_shrink
}
