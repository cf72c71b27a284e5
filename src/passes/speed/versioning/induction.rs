//! A loop's *induction variable*, which it moves steadily one way, and how far that can get.
//!
//! ```text
//! while i < n        the variable is `i`, its step is 2, and no round starts with more than `n - 1`
//!     i = i + 2
//! ```

use crate::analysis::EffectTable;
use crate::ir::{Arithmetic, Comparison, Expr, Op, Program, Stmt, StmtKind, Ty, VarId, walk_stmts};
use crate::source::Span;

pub struct Induction {
    pub variable: VarId,
    /// The last value that it can have when a round starts, if this does not change.
    pub end: Expr,
    /// In a `while`, what is added to it or taken from it. This must not change either, nor be negative.
    pub step: Option<Expr>,
    /// `while i != n` ends at `n` only if it starts with `i < n`. This is that comparison, and the bound.
    pub precondition: Option<(Comparison, Expr)>,
}

impl Induction {
    pub fn of(program: &Program, effects: &EffectTable, repeated: &Stmt) -> Option<Induction> {
        match &repeated.kind {
            StmtKind::For(counted) if program[counted.counter].ty == Ty::Int && counted.step.as_int().is_some() => {
                let end =
                    if counted.includes_last { counted.last.clone() } else { next_to(&counted.last, Op::Subtract) };
                Some(Induction { variable: counted.counter, end, step: None, precondition: None })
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
    match (condition.as_apply()?, truth) {
        ((Op::And, [first, _]), true) | ((Op::Or, [first, _]), false) => first_comparison(first, truth),
        ((Op::Not, [inner]), _) => first_comparison(inner, !truth),
        ((Op::Compare(comparison), [left, right]), _) if left.ty == Ty::Int && right.ty == Ty::Int => {
            Some((if truth { comparison } else { comparison.opposite() }, left, right))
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
    let (direction, step) = only_step(program, effects, repeated, variable)?;
    let (backwards, short_of, up_to) = match direction {
        Arithmetic::Add => (Op::Subtract, Comparison::Less, Comparison::AtMost),
        _ => (Op::Add, Comparison::Greater, Comparison::AtLeast),
    };
    let stops_exactly = comparison == Comparison::Unequal && step.as_int() == Some(1);
    let end = if comparison == short_of || stops_exactly {
        next_to(bound, backwards)
    } else if comparison == up_to {
        bound.clone()
    } else {
        return None;
    };
    let precondition = stops_exactly.then(|| (short_of, bound.clone()));
    Some(Induction { variable, end, step: Some(step.clone()), precondition })
}

/// How a loop changes a variable, if one statement adds to it or takes from it, and nothing else does anything.
fn only_step<'s>(
    program: &Program,
    effects: &EffectTable,
    repeated: &'s Stmt,
    variable: VarId,
) -> Option<(Arithmetic, &'s Expr)> {
    let aliases = effects.aliases.variable(variable);
    let mut writers = Vec::new();
    let mut is_changed_by_a_call = false;
    walk_stmts(std::slice::from_ref(repeated), &mut |stmt| {
        if effects.of_statement(program, stmt).writes.meets(&aliases) {
            writers.push(stmt);
        }
        stmt.each_expr(|expr| is_changed_by_a_call |= effects.of(program, expr).writes.meets(&aliases));
    });
    let [Stmt { kind: StmtKind::Assign(place, value), .. }] = writers[..] else { return None };
    let (op, [old, step]) = value.as_apply()? else { return None };
    let direction = Arithmetic::of(op).filter(|op| matches!(op, Arithmetic::Add | Arithmetic::Subtract))?;
    let is_step = place.whole_variable() == Some(variable) && old.as_var() == Some(variable);
    (is_step && !is_changed_by_a_call).then_some((direction, step))
}

fn next_to(bound: &Expr, op: Op) -> Expr {
    Expr::apply(op, [bound.clone(), Expr::int(1, Span::NONE)], Span::NONE).typed(Ty::Int)
}
