//! Gives a new list room for what the next loop appends to it, so that it need not grow.
//!
//! ```text
//! row = [0]                  =>    row = reserve([0], n, -1)        room for n - 1 more
//! for j from 1 to n - 1            for j from 1 to n - 1
//!     append j to row                  append j to row
//! ```
//!
//! The room is only a guess: a wrong one costs time or memory, and nothing else.

use crate::ir::{Block, Effect, Expr, For, Holding, Op, PassOp, Program, Stmt, StmtKind, Ty, VarId};
use crate::ir::{any_stmt, walk_stmts_mut};
use crate::source::Span;

/// How many statements before its loop a list may be made. Looking further would make compiling quadratic.
const FARTHEST: usize = 8;

pub fn in_new_lists(program: &mut Program) {
    program.rewrite_bodies(|program, _, body| {
        reserve_in(program, body);
        walk_stmts_mut(body, &mut |stmt| stmt.each_block_mut(|inner| reserve_in(program, inner)));
    });
}

fn reserve_in(program: &Program, block: &mut Block) {
    for position in 0..block.len() {
        let (earlier, rest) = block.split_at_mut(position);
        let StmtKind::For(counted) = &rest[0].kind else { continue };
        let Some(rounds) = Rounds::of(program, counted) else { continue };
        // The bound is read early, so nothing on the way may give its variable a value.
        let leaves_bound = |stmt: &&mut Stmt| {
            let is_simple = matches!(stmt.kind, StmtKind::Declare(..) | StmtKind::Assign(..));
            is_simple && !rounds.variable.is_some_and(|bound| may_change(stmt, bound))
        };
        for stmt in earlier.iter_mut().rev().take(FARTHEST).take_while(leaves_bound) {
            let Some((list, value)) = stmt.whole_assignment() else { continue };
            if value.op() == Some(Op::List) && is_filled(program, list, counted) {
                stmt.each_expr_mut(|literal| {
                    let (ty, span) = (literal.ty, literal.span);
                    let operands = [literal.take(), rounds.base.clone(), Expr::int(rounds.more.into(), Span::NONE)];
                    *literal = Expr::apply(Op::Pass(PassOp::Reserve), operands, span).typed(ty);
                });
            }
        }
    }
}

/// A call may be what gives a global its value, or what it is passed to by reference.
fn may_change(stmt: &Stmt, variable: VarId) -> bool {
    let mut calls = false;
    stmt.each_expr(|expr| calls |= expr.contains(|part| part.op().map(Op::effect) == Some(Effect::Call)));
    calls || stmt.declared().or(stmt.written()) == Some(variable)
}

/// Whether each round of a loop appends one element to a list. Truth values and characters are packed, so many
/// of them fit in any list's room.
fn is_filled(program: &Program, list: VarId, counted: &For) -> bool {
    let is_one_element = |more: &Expr| !more.ty.may_be_list() || matches!(more.as_apply(), Some((Op::List, [_])));
    let appends =
        |stmt: &Stmt| matches!(&stmt.kind, StmtKind::Append(to, more, _) if *to == list && is_one_element(more));
    !matches!(program[list].ty.element(), Ty::Bool | Ty::Char) && counted.body.iter().any(appends)
}

/// How many rounds a loop has: `base + more`.
struct Rounds {
    /// A literal, a variable or a variable's length. Reading it has no effect, and cannot fail.
    base: Expr,
    variable: Option<VarId>,
    more: i16,
}

impl Rounds {
    /// `None` if that is hard to say, or if a jump may cut the loop or a round short.
    fn of(program: &Program, counted: &For) -> Option<Rounds> {
        let returns = any_stmt(&counted.body, |stmt| matches!(stmt.kind, StmtKind::Return(_)));
        if returns || counted.body.iter().any(Stmt::jumps_out) || counted.step.as_int() != Some(1) {
            return None;
        }
        let (base, offset) = match counted.last.as_apply() {
            Some((Op::Add, [base, offset])) => (base, offset.as_int()?),
            Some((Op::Subtract, [base, offset])) => (base, offset.as_int()?.checked_neg()?),
            _ => (&counted.last, 0),
        };
        let more = offset.checked_sub(counted.first.as_int()?)?.checked_add(counted.includes_last.into())?;
        let variable = match base.as_apply() {
            Some((Op::Length, [whole])) if whole.ty.is_list() || whole.ty == Ty::Text => Some(whole.as_var()?),
            _ if base.is_literal() => None,
            _ => Some(base.as_var()?),
        };
        let is_plain = |variable: VarId| !program[variable].may_be_unset && program[variable].holding == Holding::Owns;
        let rounds = Rounds { base: base.clone(), variable, more: more.try_into().ok()? };
        (base.ty == Ty::Int && variable.is_none_or(is_plain)).then_some(rounds)
    }
}
