//! The variable that a loop moves steadily one way, and how far it can get.

use crate::analysis::EffectTable;
use crate::ir::{Arithmetic, Comparison, Expr, ExprKind, Op, Program, Stmt, StmtKind, Ty, VarId, walk_stmts};
use crate::source::Span;

pub struct Induction {
    pub variable: VarId,
    /// The last value that it can have when a round starts, if this does not change.
    pub end: Expr,
    /// In a `while`, what is added to it or taken from it. This must not change either, nor be negative.
    pub step: Option<Expr>,
    /// In a `while` that stops when it meets its bound exactly, what has to hold for it to do so.
    pub is_on_course: Option<(Comparison, Expr)>,
}

impl Induction {
    pub fn of(program: &Program, effects: &EffectTable, repeated: &Stmt) -> Option<Induction> {
        match &repeated.kind {
            StmtKind::For(counted) if program[counted.counter].ty == Ty::Int && counted.step.as_int().is_some() => {
                let end =
                    if counted.includes_last { counted.last.clone() } else { next_to(&counted.last, Op::Subtract) };
                Some(Induction { variable: counted.counter, end, step: None, is_on_course: None })
            }
            StmtKind::While(condition, _) => {
                let (comparison, left, right) = first_comparison(condition, true)?;
                let bounded =
                    |variable, comparison, bound| bounded(program, effects, repeated, variable, comparison, bound);
                bounded(left, comparison, right).or_else(|| bounded(right, comparison.mirrored(), left))
            }
            _ => None,
        }
    }
}

/// The comparison of integers that a condition starts with, if the condition cannot have this truth without it.
fn first_comparison(condition: &Expr, truth: bool) -> Option<(Comparison, &Expr, &Expr)> {
    let ExprKind::Apply(op, operands, _) = &condition.kind else { return None };
    match (*op, truth) {
        (Op::And, true) | (Op::Or, false) => first_comparison(&operands[0], truth),
        (Op::Not, _) => first_comparison(&operands[0], !truth),
        (Op::Compare(comparison), _) if operands.iter().all(|operand| operand.ty == Ty::Int) => {
            Some((if truth { comparison } else { comparison.opposite() }, &operands[0], &operands[1]))
        }
        _ => None,
    }
}

/// For a loop that goes on while a variable compares so with a bound.
fn bounded(
    program: &Program,
    effects: &EffectTable,
    repeated: &Stmt,
    variable: &Expr,
    comparison: Comparison,
    bound: &Expr,
) -> Option<Induction> {
    let variable = variable.as_var().filter(|&variable| !program[variable].may_be_unset)?;
    let (way, step) = only_step(program, effects, repeated, variable)?;
    let (back, before) = match way {
        Arithmetic::Add => (Op::Subtract, Comparison::Less),
        _ => (Op::Add, Comparison::Greater),
    };
    let stops_exactly = comparison == Comparison::Unequal && step.as_int() == Some(1);
    let end = match comparison {
        _ if comparison == before || stops_exactly => next_to(bound, back),
        _ if comparison == before.mirrored().opposite() => bound.clone(),
        _ => return None,
    };
    Some(Induction {
        variable,
        end,
        step: Some(step.clone()),
        is_on_course: stops_exactly.then(|| (before, bound.clone())),
    })
}

/// How a loop changes a variable, if one statement adds to it or takes from it, and nothing else does anything.
fn only_step<'s>(
    program: &Program,
    effects: &EffectTable,
    repeated: &'s Stmt,
    variable: VarId,
) -> Option<(Arithmetic, &'s Expr)> {
    let (variables, mut writers, mut is_changed_unseen) = (effects.aliases.variable(variable), Vec::new(), false);
    walk_stmts(std::slice::from_ref(repeated), &mut |stmt| {
        writers.extend(effects.of_statement(program, stmt).writes.meets(&variables).then_some(stmt));
        stmt.each_expr(|expr| is_changed_unseen |= effects.of(program, expr).writes.meets(&variables));
    });
    let [Stmt { kind: StmtKind::Assign(place, value), .. }] = writers[..] else { return None };
    let ExprKind::Apply(op, operands, _) = &value.kind else { return None };
    let way = Arithmetic::of(*op).filter(|way| matches!(way, Arithmetic::Add | Arithmetic::Subtract))?;
    let is_step = place.whole_variable() == Some(variable) && operands[0].as_var() == Some(variable);
    (is_step && !is_changed_unseen).then_some((way, &operands[1]))
}

fn next_to(bound: &Expr, op: Op) -> Expr {
    Expr::apply(op, [bound.clone(), Expr::int(1, Span::NONE)], Span::NONE).typed(Ty::Int)
}
